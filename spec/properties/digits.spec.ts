import { expect } from 'chai';
import express from 'express';
import fc from 'fast-check';
import request from 'supertest';
import { bigInt, decimal, dto, Field, jsonView, validate, Writable } from '../../lib/index.js';
import { query } from '../views/postgres.js';
import { Ensuring, Plain, shown } from '../views/sending.js';
import { RUNS } from './models.js';
import { pathsOf } from './view-models.js';

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' });
const whole = (most) =>
  fc
    .tuple(fc.constantFrom('', '-'), fc.integer({ min: 1, max: 9 }), digits(most - 1))
    .map((parts) => parts.join(''));

const amounts = fc.record({
  price: fc.oneof(
    fc.tuple(whole(20), digits(20)).map((parts) => parts.join('.')),
    fc.tuple(whole(500), digits(500)).map((parts) => parts.join('.')),
    digits(30).map((fraction) => `0.${fraction}`),
    whole(1000),
  ),
  id: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String),
  huge: whole(1000),
});

describe('a decimal or a big integer', () => {
  it('survives a request, PostgreSQL and a response with every digit', async function () {
    this.timeout(0);
    const open = (type) => Field(type, Writable());
    const Amounts = dto(
      'Amounts',
      { price: open(decimal()), id: open(bigInt()), huge: open(bigInt()) },
      shown,
    );
    await query('create table amounts (price numeric, id bigint, huge numeric)');
    let rows;
    const app = express().post(
      '/',
      express.json(),
      validate([Amounts]),
      jsonView([Amounts], Ensuring),
      async (req, res) => {
        rows = [];
        for (const { price, id, huge } of req.body)
          rows.push(
            ...(await query('insert into amounts values ($1, $2, $3) returning *', [
              price,
              id,
              huge,
            ])),
          );
        res.json(rows);
      },
    );
    const paths = [Plain, Ensuring].flatMap((view) => pathsOf([Amounts], view, {}));
    const property = fc.asyncProperty(
      fc.array(amounts, { minLength: 1, maxLength: 10 }),
      async (list) => {
        const text = JSON.stringify(list);
        await request(app).post('/').send(list).expect(200, text);
        for (const send of paths) expect(send(rows)).to.equal(text);
      },
    );
    // Shrinking a thousand digits, a request at a time, would take minutes.
    await fc.assert(property, {
      ...RUNS,
      endOnFailure: true,
      numRuns: Math.ceil(RUNS.numRuns / 8),
    });
  });
});
