import { expect } from 'chai';
import Decimal from 'decimal.js';
import mongoose from 'mongoose';
import { Temporal } from 'temporal-polyfill';
import { boolean, date, number, object, tuple } from 'yup';
import {
  bigInt,
  decimal,
  dto,
  envelope,
  Field,
  file,
  localDate,
  localDateTime,
  localTime,
  mapOf,
  OneOf,
} from '../../lib/index.js';
import { query } from './postgres.js';
import { Ensuring, expectRefusal, fieldIn, inZone, Plain, sent, shown } from './sending.js';

const { Decimal128, ObjectId } = mongoose.Types;

for (const chosen of [Plain, Ensuring]) {
  describe(`everyday values in the view ${chosen.name}`, () => {
    const { sends, refuses } = fieldIn(chosen);

    it('sends a decimal as text with its zeros, and never with an exponent', () => {
      const given = [
        '12.50',
        '-0.000',
        '1e3',
        0.1,
        1e21,
        1.5e-7,
        2n ** 64n,
        new Decimal('1e-9'),
        Decimal128.fromString('1.50E+4'),
        Decimal128.fromString('9.50'),
      ];
      expect(sends([decimal()], given)).to.eql([
        '12.50',
        '0.000',
        '1000',
        '0.1',
        '1000000000000000000000',
        '0.00000015',
        '18446744073709551616',
        '0.000000001',
        '15000',
        '9.50',
      ]);
      for (const v of [
        'NaN',
        '',
        '12,50',
        '$1.00',
        'SECRET',
        '1e9999',
        '1'.repeat(1001),
        NaN,
        true,
        new Decimal(Infinity),
        new ObjectId('1'.repeat(24)),
        new Date(0),
        {},
      ])
        refuses(decimal(), v, 'expected a decimal');
    });

    it('sends a big integer as its digits', () => {
      const given = [
        -(2n ** 70n),
        '9007199254740993',
        42,
        mongoose.mongo.Long.fromString('9007199254740993'),
      ];
      expect(sends([bigInt()], given)).to.eql([
        '-1180591620717411303424',
        '9007199254740993',
        '42',
        '9007199254740993',
      ]);
      for (const v of [2 ** 53, 1.5, '1.5', 'SECRET', 10n ** 1000n])
        refuses(bigInt(), v, 'big integer');
    });

    it('sends calendar values from text and from Temporal', () => {
      expect(sends([localDate()], ['2032-02-29', Temporal.PlainDate.from('0099-04-05')])).to.eql([
        '2032-02-29',
        '0099-04-05',
      ]);
      expect(
        sends([localTime()], ['09:30', '09:30:15.123456', Temporal.PlainTime.from('09:30')]),
      ).to.eql(['09:30', '09:30:15.123456', '09:30:00']);
      expect(
        sends(
          [localDateTime()],
          [
            '2031-04-05T09:30',
            '2031-04-05 09:30:00',
            Temporal.PlainDateTime.from('2031-04-05T09:30'),
          ],
        ),
      ).to.eql(['2031-04-05T09:30', '2031-04-05T09:30:00', '2031-04-05T09:30:00']);
    });

    it('guesses no day, time or zone', () => {
      for (const v of [
        '2031-02-29',
        '05/04/2031',
        '2031-04-05T00:00Z',
        0,
        new Date(NaN),
        new Date('2031-04-05T09:31Z'),
      ])
        refuses(localDate(), v, 'expected a local date');
      refuses(localDate(), new Date('2031-04-05T09:31:07Z'), 'a Date that is not at midnight');
      for (const v of ['24:00', '9:30', '09:30+02', new Date(0), 930])
        refuses(localTime(), v, 'as text');
      for (const v of [
        '2031-04-05',
        '2031-04-05T09:30Z',
        '2031-04-31T09:30',
        new Date(0),
        Temporal.Instant.from('2031-04-05T09:30Z'),
      ])
        refuses(localDateTime(), v, 'date() for an instant');
    });

    it('sends a tuple by position, and refuses another length', () => {
      const Pair = tuple([decimal(), object({ n: number() })]);
      expect(sends(mapOf([Pair]), { a: [[1, { n: 1, hash: 'SECRET' }]] })).to.eql({
        a: [['1', { n: 1 }]],
      });
      refuses(Pair, [1, {}, 'SECRET'], 'a list of 2');
      refuses(Pair, [1], 'a list of 2');
      refuses(Pair, { 0: 1, 1: {} }, 'expected a list');
    });

    it('never sends a file', () => {
      const upload = { path: 'SECRET', size: 1 };
      const fields = { one: file(), many: [file()] };
      for (const model of [dto('Upload', fields, shown), envelope(fields)])
        expect(sent(model, chosen, { one: upload, many: [upload] })).to.eql({});
    });
  });
}

describe('everyday values in a view that ensures', () => {
  const { sends, refuses, refusesAt } = fieldIn(Ensuring);

  it('are members of a OneOf by their value', () => {
    expect(sends(Field(decimal(), OneOf(['1.5'])), '1.50')).to.equal('1.50');
    expect(sends(Field(bigInt(), OneOf([2n ** 64n])), 2n ** 64n)).to.equal('18446744073709551616');
    refuses(Field(decimal(), OneOf(['1.5'])), '1.51', 'one of 1.5');
    refuses(Field(bigInt(), OneOf([2n ** 64n])), 2n ** 64n + 1n, 'one of');
  });

  it('fill each place of a tuple with its type', () => {
    const Place = tuple([number(), boolean().nullable()]);
    expect(sends(Place, ['1.5', null])).to.eql([1.5, null]);
    refusesAt(Place, [null, true], 'v[0]');
    refusesAt(Place, [1, 'SECRET'], 'v[1]');
  });
});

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
