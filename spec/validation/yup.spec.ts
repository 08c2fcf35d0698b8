import { expect } from 'chai';
import { array, boolean, date, mixed, number, object, ref, string, ValidationError } from 'yup';
import { dto, Field, group, Rule, validator } from '../../lib/index.js';
import { faults, faultsOf, holding, valueOf } from '../support/check.js';

const said = (model, input, options) =>
  validator(model)
    .check(input, options)
    .violations?.map(({ code, message }) => `${code}: ${message}`);

describe('yup types', () => {
  const own = [
    [string().required(), 'a', '', 'required: is required'],
    [number().required(), 0, null, 'required: is required'],
    [number().defined().nullable(), null, undefined, 'defined: is required'],
    [string().min(2), 'ab', 'a', 'min: length must be at least 2'],
    [string().max(1), 'a', 'ab', 'max: length must be at most 1'],
    [string().length(1), 'a', '', 'length: length must be exactly 1'],
    [string().matches(/a/).matches(/b/), 'ab', 'a', 'matches: must match b'],
    [string().email(), 'a@b.de', 'a', 'email: must be an email address'],
    [string().strict().trim(), 'a', ' a', 'trim: must not start or end with white space'],
    [string().oneOf(['a', 'b']), 'a', 'c', 'oneOf: must be one of: a, b'],
    [mixed().notOneOf([1]), '1', 1, 'notOneOf: must not be one of: 1'],
    [number().min(1), 1, 0, 'min: must be at least 1'],
    [number().max(1), 1, 2, 'max: must be at most 1'],
    [number().positive(), 1, 0, 'min: must be greater than 0'],
    [number().lessThan(1), 0, 1, 'max: must be less than 1'],
    [boolean().isTrue(), true, false, 'is-value: must be true'],
    [
      date().min(new Date(0)),
      '1970-01-01',
      '1969-12-31',
      'min: must not be before 1970-01-01T00:00:00.000Z',
    ],
    [array(number()).min(1), [1], [], 'min: length must be at least 1'],
    [number().min(1, '${path} is below ${min}'), 1, 0, 'min: v is below 1'],
    [number().label('Age').min(1, '${path} is low'), 1, 0, 'min: Age is low'],
    [number().min(1, ({ min }) => `{below} ${min}`), 1, 0, 'min: {below} 1'],
  ];
  for (const [schema, good, bad, expected] of own) {
    it(`give "${expected}"`, () => {
      expect(said(holding(schema), { v: good })).to.equal(undefined);
      expect(said(holding(schema), { v: bad })).to.eql([expected]);
    });
  }

  it('are never given a value of another type to cast', () => {
    const model = dto('Model', { s: string().trim(), n: number(), b: boolean(), d: date() });
    for (const value of [[5], { toString: 1 }, Object.create(null)]) {
      expect(faultsOf(model, { s: value, n: value, b: value, d: value })).to.eql([
        's Type',
        'n Type',
        'b Type',
        'd Type',
      ]);
    }
    expect(faultsOf(model, { s: 1, n: '1', b: 'true', d: 0 })).to.have.length(4);
  });

  it('transform a value, and fill in a fresh default only where there is none', () => {
    const blankToAbsent = string()
      .trim()
      .transform((text) => text || undefined)
      .default('none');
    const model = dto('Model', {
      a: string().trim().uppercase(),
      b: blankToAbsent,
      c: number()
        .transform((n) => n * 100)
        .default(5),
      d: array(number()).default([1]),
    });
    expect(valueOf(model, { a: ' x ', b: ' ' })).to.eql({ a: 'X', b: 'none', c: 5, d: [1] });
    expect(valueOf(model, { b: null, c: 1 })).to.eql({ b: null, c: 100, d: [1] });
    expect(valueOf(model, {}).d).not.to.equal(valueOf(model, {}).d);
    expect(faultsOf(holding(number().transform(String)), { v: 1 })).to.eql(['v Type']);
    expect(valueOf(holding(array(string()).compact()), { v: ['a', ''] })).to.eql({ v: ['a'] });
  });

  it('run a user’s test that shares the name and parameters of a built-in', () => {
    const odd = number().test({ name: 'min', params: { min: 0 }, test: (n) => n % 2 === 1 });
    expect(faultsOf(holding(odd), { v: 2 })).to.eql(['v min']);
    expect(faultsOf(holding(number().test('integer', (n) => n > 1)), { v: 1.5 })).to.eql([]);
  });

  it('resolve references and conditions against converted siblings, and quote none of them', () => {
    const model = dto('Model', {
      again: string().oneOf([ref('password')]),
      note: string().when('kind', { is: 1, then: (schema) => schema.required().min(2) }),
      size: number().max(ref('$most')),
      password: string(),
      kind: number(),
    });
    const { check } = validator(model, { coerce: true });
    const result = check(
      { again: 'x', password: 'SECRET', kind: '1', size: '3' },
      { context: { most: 2 } },
    );
    expect(result.violations.map(({ path, code }) => `${path} ${code}`)).to.eql([
      'again oneOf',
      'note required',
      'size max',
    ]);
    expect(JSON.stringify(result)).not.to.include('SECRET');
    expect(check({ again: 'a', password: 'a', kind: '2' }).ok).to.equal(true);
    expect(said(model, { kind: 1, note: 'a' })).to.eql(['min: length must be at least 2']);
  });

  it('take a condition that changes the value or the types inside it', () => {
    const changes = [
      [string(), (schema) => schema.default('a'), undefined, { v: 'a' }],
      [string().default('b'), (schema) => schema.default('a'), undefined, { v: 'a' }],
      [string(), (schema) => schema.trim(), ' a', { v: 'a' }],
      [array(string()), (schema) => schema.of(string().email()), ['a'], ['v[0] email']],
      [object({ a: string() }), (it) => it.shape({ a: string().required() }), {}, ['v.a required']],
      [object({ a: string() }), (schema) => schema.noUnknown(), { b: 1 }, ['v.b Unknown']],
    ];
    const when = (schema, then) => holding(schema.when('$on', { is: undefined, then }));
    for (const [schema, then, v, expected] of changes) {
      const result = validator(when(schema, then)).check({ v });
      expect(result.value ?? faults(result)).to.eql(expected);
      expect(
        faultsOf(
          when(schema, (same) => same.required()),
          { v: null },
        ),
      ).to.eql(['v required']);
    }
  });

  it('keep integer() as the type beside a condition', () => {
    const model = holding(
      number()
        .integer()
        .when('$on', (_, schema) => schema.min(0)),
    );
    expect(faultsOf(model, { v: 2 ** 60 })).to.eql(['v Type']);
    expect(faultsOf(model, { v: -1.5 })).to.eql(['v integer', 'v min']);
    expect(faultsOf(model, { v: 1.5 }, { groups: [group('Bare', { extends: [] })] })).to.eql([
      'v integer',
    ]);
  });

  it('report the element that a list’s transform tripped over', () => {
    const model = holding(array(string()).transform((list) => list.map((text) => text.trim())));
    expect(faultsOf(model, { v: ['a', 1] })).to.eql(['v[1] Type']);
    expect(() => faultsOf(holding(array(string()).transform(() => null.x)), { v: [] })).to.throw(
      TypeError,
    );
  });

  it('take the errors that a test creates, returns or throws', () => {
    const created = object({ a: number() }).test('pair', (_, { createError, path }) =>
      createError({ path: `${path}.a`, message: 'not ${n}', params: { n: 1 } }),
    );
    expect(validator(holding(created)).check({ v: {} }).violations[0]).to.include({
      path: 'v.a',
      code: 'pair',
      message: 'not 1',
    });
    expect(
      said(holding(string().test('t', () => new ValidationError('own words'))), { v: '' }),
    ).to.eql(['t: own words']);
    const quoting = string().test('t', (text) => number().validateSync(text));
    expect(said(holding(quoting), { v: 'SECRET' })).to.eql(['typeError: is not valid']);
  });
});

describe('Rule', () => {
  it('applies yup rules in chosen groups, under the names of the tests', () => {
    const Strict = group('Strict');
    const model = dto('Model', {
      v: Field(string(), Rule(string().required().min(3), { groups: [Strict] })),
    });
    expect(faultsOf(model, { v: 'a' })).to.eql([]);
    expect(faultsOf(model, { v: 'a' }, { groups: [Strict] })).to.eql(['v min']);
    expect(faultsOf(model, {}, { groups: [Strict] })).to.eql(['v required']);
  });
});
