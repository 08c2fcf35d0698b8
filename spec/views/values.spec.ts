import { expect } from 'chai';
import Decimal from 'decimal.js';
import mongoose from 'mongoose';
import { Temporal } from 'temporal-polyfill';
import { boolean, number, object, tuple } from 'yup';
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
import { Ensuring, fieldIn, Plain, sent, shown } from './sending.js';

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
      for (const v of ['24:00', '9:30', '09:30+02', new Date(864e5), 930])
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
