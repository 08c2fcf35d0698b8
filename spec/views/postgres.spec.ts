import { expect } from 'chai';
import express from 'express';
import fc from 'fast-check';
import pg from 'pg';
import request from 'supertest';
import { date, number } from 'yup';
import {
  bigInt,
  decimal,
  dto,
  Field,
  jsonView,
  localDate,
  localDateTime,
  localTime,
  validate,
  Writable,
} from '../../lib/index.js';
import { RUNS } from '../properties/models.js';
import { pathsOf } from '../properties/view-models.js';
import { database } from './postgres.js';
import { Ensuring, expectRefusal, inZone, Plain, sent, shown } from './sending.js';

const { builtins, getTypeParser } = pg.types;
const parsers = Object.fromEntries(Object.values(builtins).map((oid) => [oid, getTypeParser(oid)]));

/** The rows of a query, as pg would give them. */
async function query(sql, parameters = []) {
  return (await database().query(sql, parameters, { parsers })).rows;
}

describe('rows from PostgreSQL, as pg parses them', function () {
  this.timeout(60_000);

  it('keep every digit', async () => {
    const Row = dto(
      'Row',
      {
        price: decimal(),
        id: bigInt(),
        count: number().integer(),
        rate: number(),
        at: localTime(),
      },
      shown,
    );
    const [row] = await query(
      `select 12.50::numeric(8,2) price, 9007199254740993::bigint id, count(*), 9.50 rate, '09:30'::time as at`,
    );
    expect(sent(Row, Ensuring, row)).to.eql({
      price: '12.50',
      id: '9007199254740993',
      count: 1,
      rate: 9.5,
      at: '09:30:00',
    });
    expect(sent(Row, Plain, row)).to.include({ count: '1', rate: '9.50' });
    expectRefusal(Row, Ensuring, { count: row.id }, 'count', 'bigInt()');
  });

  // Each list runs across the start of summer time, which in São Paulo skipped a midnight.
  for (const [zone, first] of [
    ['Europe/Oslo', '2031-03-28'],
    ['America/New_York', '2031-03-07'],
    ['America/Sao_Paulo', '2018-11-02'],
    ['Europe/London', '2031-03-28'],
    ['Pacific/Auckland', '2031-09-26'],
  ]) {
    inZone(zone, () => {
      const Day = dto('Day', { day: localDate() }, shown);

      it('keep their calendar day', async () => {
        const rows = await query(
          `select day, day::text as text from (select $1::text::date + n as day from generate_series(0, 4) n
           union all values ('1988-06-14'::date), ('1850-01-01'::date)) days`,
          [first],
        );
        expect(new Set(rows.slice(0, 5).map(({ day }) => day.getTimezoneOffset())).size).to.equal(
          2,
        );
        const expected = rows.map(({ text }) => ({ day: text }));
        expect(sent([Day], Plain, rows)).to.eql(expected);
        expect(
          sent(
            [Day],
            Ensuring,
            rows.map(({ text }) => ({ day: new Date(text) })),
          ),
        ).to.eql(expected);
      });

      it('keep their instant, and a timestamp with no zone is sent only from its text', async () => {
        const Row = dto('Row', { at: date(), text: date(), local: localDateTime() }, shown);
        const [{ parsed, ...row }] = await query(
          `select at, at::text as text, local::text as local, local as parsed
           from (select '2031-03-30 01:30Z'::timestamptz as at, '2031-03-30 02:30'::timestamp as local) times`,
        );
        const at = '2031-03-30T01:30:00.000Z';
        expect(sent(Row, Ensuring, row)).to.eql({ at, text: at, local: '2031-03-30T02:30:00' });
        expectRefusal(Row, Plain, { local: parsed }, 'local', 'give the column as text');
      });
    });
  }
});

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
