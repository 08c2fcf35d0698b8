import { expect } from 'chai';
import { boolean, date, number, string } from 'yup';
import { dto, validator } from '../../lib/index.js';
import { holding } from '../support/check.js';

function read(type, v, coerce = true) {
  const result = validator(holding(type), { coerce }).check({ v });
  return result.ok
    ? result.value.v
    : result.violations.map(({ code, message }) => `${code}: ${message}`).join();
}

function expectRefused(type, cause, values, coerce) {
  for (const value of values)
    expect(read(type, value, coerce), String(value))
      .to.match(/^Type: /)
      .and.include(cause);
}

describe('reading text as a type', () => {
  it('takes decimal numbers', () => {
    expect(
      ['1', '+2', ' -3.5 ', '1e3', '.5', '007', '9007199254740991', '0e9'].map((text) =>
        read(number(), text),
      ),
    ).to.eql([1, 2, -3.5, 1000, 0.5, 7, 2 ** 53 - 1, 0]);
    expectRefused(number(), 'decimal', [
      '4 2',
      '1,5',
      '0x10',
      'Infinity',
      'NaN',
      '12abc',
      ' ',
      '1_000',
      '٣',
    ]);
    expectRefused(number(), 'exactly', ['9007199254740993', '1e999', '1e-999']);
  });

  it('refuses an integer past 2^53 in JSON too', () => {
    expectRefused(number().integer(), 'exactly', [2 ** 53, -1e300], false);
    expectRefused(number(), 'exactly', [Infinity], false);
    expect(read(number(), 1e300, false)).to.equal(1e300);
  });

  it('takes eight words as booleans', () => {
    expect(
      ['true', '1', 'ON', 'Yes', 'FALSE', '0', 'off', 'no'].map((text) => read(boolean(), text)),
    ).to.eql([true, true, true, true, false, false, false, false]);
    expectRefused(boolean(), 'true or false', ['y', '2', 'null', 'constructor']);
  });

  it('takes ISO 8601 dates that name one instant', () => {
    const instants = {
      '2024-02-29': '2024-02-29T00:00:00.000Z',
      '0050-01-01': '0050-01-01T00:00:00.000Z',
      '2024-03-10T09:30Z': '2024-03-10T09:30:00.000Z',
      '2024-03-10 09:30:15.5+01:00': '2024-03-10T08:30:15.500Z',
      '2024-03-10t23:30:00.123456-0530': '2024-03-11T05:00:00.123Z',
    };
    for (const [text, iso] of Object.entries(instants))
      expect(read(date(), text, false).toISOString()).to.equal(iso);
    expectRefused(date(), 'exists', [
      '2023-02-29',
      '2024-13-01',
      '2024-01-00',
      '2024-01-01T24:00Z',
      '2024-01-01T00:00+24:00',
    ]);
    expectRefused(date(), 'ISO 8601', [
      '01/02/2024',
      '1',
      '2024-1-2',
      1700000000000,
      new Date(NaN),
    ]);
    expectRefused(date(), 'offset', ['2024-03-10T09:30', '2024-03-10 09:30:00']);
  });

  it('takes a space for the + of an offset, in text only', () => {
    expect(read(date(), '2024-03-10T09:30:00 01:00').toISOString()).to.equal(
      '2024-03-10T08:30:00.000Z',
    );
    expectRefused(date(), 'ISO 8601', ['2024-03-10T09:30:00 01:00'], false);
  });

  it('takes empty text as absent, except for a string', () => {
    expect(
      [number(), boolean(), date(), [number()], string(), [string()]].map((type) => read(type, '')),
    ).to.eql([undefined, undefined, undefined, undefined, '', ['']]);
    expect(read(number().default(5), '')).to.equal(5);
    expect(read([number()], ['', '1', '2', ''])).to.eql([1, 2]);
  });

  it('leaves a key with brackets to the field that has that very name', () => {
    const { check } = validator(dto('Model', { a: string(), 'a[0]': string() }), { coerce: true });
    expect(check({ 'a[0]': 'x', stray: '' }).value).to.eql({ 'a[0]': 'x' });
  });

  it('refuses a repeated key for any scalar', () => {
    for (const type of [string(), number(), boolean(), date()])
      expectRefused(type, 'once', [['1', '1']]);
  });
});
