import { expect } from 'chai';
import { boolean, date, number, string } from 'yup';
import * as api from '../../lib/index.js';
import { faultsOf, holding, INTERPRETED } from '../support/check.js';

const NOW = Date.UTC(2030, 0, 1);
const [before, now, after] = [-1, 0, 1].map((offset) => new Date(NOW + offset));
const gaps = [null, undefined];

// name, its arguments, the field's type, what passes, what fails
const cases = [
  ['NotNull', [], string(), [''], gaps],
  ['Null', [], string(), gaps, ['']],
  ['NotBlank', [], string(), ['a', ' a', 'é'], ['', ' \t\n', '\u00a0\u3000', ...gaps]],
  ['NotEmpty', [], string(), [' '], ['', ...gaps]],
  ['NotEmpty', [], [number()], [[0]], [[], ...gaps]],
  ['NotEmpty', [], api.mapOf(number()), [{ a: 0 }], [{}]],
  [
    'Size',
    [{ min: 2, max: 3 }],
    string(),
    ['ab', '😀😀😀', '\ud800\ud800', ...gaps],
    ['a', '😀', 'abcd'],
  ],
  ['Size', [{ max: 1 }], [number()], [[], [1]], [[1, 2]]],
  ['Size', [{ min: 1 }], api.mapOf(number()), [{ a: 1 }], [{}]],
  ['Min', [-1.5], number(), [-1.5, 0, ...gaps], [-1.6]],
  ['Max', [2], number(), [2], [2.1]],
  ['Positive', [], number(), [0.1], [0, -0, -1]],
  ['PositiveOrZero', [], number(), [0, -0, 1], [-0.1]],
  ['Negative', [], number(), [-0.1], [0, -0, 1]],
  ['NegativeOrZero', [], number(), [0, -1], [0.1]],
  [
    'Digits',
    [{ integer: 3, fraction: 2 }],
    number(),
    [0, 0.07, -999.99, 100, 1.1],
    [1000, 0.001, 1e-7, 1e21, 0.1 + 0.2],
  ],
  ['Pattern', [/^a+$/g], string(), ['a', 'a', 'aa'], ['', 'ab', 'a\n']],
  ['Pattern', [/b/y], string(), ['b', 'ba'], ['ab']],
  [
    'Email',
    [],
    string(),
    ['a@b.co', "o'x+y.z@a-b.example", 'иван@пример.рф'],
    ['', 'x', 'a@b', 'a..b@c.de', 'a@-b.de', 'a b@c.de', 'a@b.de\n', `${'a'.repeat(65)}@b.de`],
  ],
  [
    'Url',
    [],
    string(),
    ['http://localhost:3000', 'https://münchen.example/a?b#c'],
    [
      '',
      '//a.example',
      'javascript:alert(1)',
      'http:a.example',
      'http://a b',
      ' http://a',
      'http://a:99999',
    ],
  ],
  [
    'Uuid',
    [],
    string(),
    ['018F3C5E-7B1A-7C3D-9E4F-0123456789ab'],
    ['', '018f3c5e7b1a7c3d9e4f0123456789ab'],
  ],
  ['OneOf', [['a', 'b']], string(), ['a'], ['', 'A']],
  ['Past', [], date(), [before], [now, after]],
  ['PastOrPresent', [], date(), [before, now], [after]],
  ['Future', [], date(), [after], [before, now]],
  ['FutureOrPresent', [], date(), [now, after], [before]],
  ['AssertTrue', [], boolean(), [true, ...gaps], [false]],
  ['AssertFalse', [], boolean(), [false], [true]],
];

describe('built-in constraints', () => {
  const realNow = Date.now;
  const at = (act) => {
    Date.now = () => NOW;
    try {
      return act();
    } finally {
      Date.now = realNow;
    }
  };

  for (const [name, args, type, good, bad] of cases) {
    it(`${name}(${args.map((arg) => (arg instanceof RegExp ? arg : JSON.stringify(arg)))})`, () => {
      const model = holding(type, api[name](...args));
      for (const extra of [{}, INTERPRETED]) {
        for (const v of good)
          expect(
            at(() => faultsOf(model, { v, ...extra })),
            String(v),
          ).to.eql([]);
        for (const v of bad)
          expect(
            at(() => faultsOf(model, { v, ...extra })),
            String(v),
          ).to.eql([`v ${name}`]);
      }
    });

    it(`${name} takes groups, a message and a payload last`, () => {
      const Group = api.group('Group');
      const options = { groups: [Group], message: 'own', payload: 7 };
      const takesOneObject = name === 'Size' || name === 'Digits';
      const model = holding(
        type,
        takesOneObject ? api[name]({ ...args[0], ...options }) : api[name](...args, options),
      );
      const input = { v: bad[0] };
      expect(faultsOf(model, input)).to.eql([]);
      const { violations } = at(() => api.validator(model, { groups: [Group] }).check(input));
      expect(violations[0]).to.include({ message: 'own', payload: 7 });
    });
  }

  it('finish on a megabyte of near misses', () => {
    const model = holding([api.Field(string(), api.Email(), api.Url(), api.Uuid())]);
    const v = ['a.', 'a@', '-', 'é'].flatMap((unit) =>
      ['', 'http://', 'a@'].map((start) => `${start}${unit.repeat(500_000)} `),
    );
    expect(faultsOf(model, { v })).to.have.length(3 * v.length);
  });
});
