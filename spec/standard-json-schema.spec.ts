import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { number, string, tuple } from 'yup';
import {
  DefinitionError,
  defineConstraint,
  Describe,
  dto,
  Field,
  group,
  JsonAlias,
  JsonName,
  jsonSchema,
  mapOf,
  NotBlank,
  NotNull,
  ReadOnly,
  union,
  validator,
  Writable,
} from '../lib/index.js';

const New = group('New');
const Paired = defineConstraint({
  name: 'Paired',
  validate: (it: { low?: number; high?: number }) => it.low === undefined || it.high !== undefined,
  jsonSchema: { dependentRequired: { low: ['high'] } },
});
const Range = dto('Range', { low: number(), high: number() }, { annotations: [Paired()] });
const Card = dto('Card', { lastFour: Field(string(), NotBlank(), JsonName('last_four')) });
const Order = dto('Order', {
  id: Field(number(), ReadOnly()),
  fullName: Field(string().trim(), NotBlank(), JsonName('full_name')),
  code: Field(string(), NotNull({ groups: [New] }), Writable(New)),
  count: Field(number().default(1), NotNull()),
  point: tuple([number().required(), string().required()]),
  range: Field(Range, NotNull(), Describe('The prices')),
  payments: mapOf(union('kind', { card: Card })),
  parts: [() => Order],
  prefixItems: string(),
});

const good = { full_name: ' Ann ', code: 'a', range: {} };
const inputs = [
  [good, true],
  [{ ...good, point: [1, 'a'], parts: [good], prefixItems: 'a' }, true],
  [{ ...good, payments: { a: { kind: 'card', last_four: '1234' } } }, true],
  [{ ...good, range: { low: 1, high: 2 } }, true],
  [{ ...good, range: { low: 1 } }, false],
  [{ ...good, code: undefined }, false],
  [{ ...good, point: ['a', 1] }, false],
  [{ ...good, parts: [{}] }, false],
  [{ ...good, prefixItems: 1 }, false],
  [{ ...good, payments: { a: { kind: 'card', lastFour: '1234' } } }, false],
  [42, false],
] as const;

describe('a validator as a Standard JSON Schema', () => {
  const { check, '~standard': standard } = validator(Order, { groups: [New] });

  for (const [target, Compiler] of [
    ['draft-2020-12', Ajv2020],
    ['draft-07', Ajv],
  ] as const) {
    // Ajv's strict mode refuses a keyword of the other draft.
    const compile = (schema: object) => new Compiler({ strictTypes: false }).compile(schema);

    it(`accepts what the validator accepts, in ${target}`, () => {
      const accepts = compile(standard.jsonSchema.input({ target }));
      for (const [input, isGood] of inputs) {
        expect([check(input).ok, accepts(input)], JSON.stringify(input)).to.eql([isGood, isGood]);
      }
    });

    it(`describes the clean value, in ${target}`, () => {
      const schema = standard.jsonSchema.output({ target });
      expect(schema.required).to.eql(['fullName', 'code', 'count', 'range']);
      expect(JSON.stringify(schema)).not.to.match(/full_name|last_four|"id"/);
      const accepts = compile(schema);
      for (const [input] of inputs) {
        const result = check(input);
        if (result.ok) expect(accepts(result.value), JSON.stringify(input)).to.equal(true);
      }
      expect(accepts(good)).to.equal(false);
    });
  }

  it('gives what jsonSchema() gives under the same options', () => {
    const options = { partial: true, unknown: 'reject', emptyAsNull: true } as const;
    const { input } = validator(Order, options)['~standard'].jsonSchema;
    expect(input({ target: 'draft-2020-12' })).to.eql(jsonSchema(Order, options));
  });

  it('puts no keyword beside a $ref in draft 7, which would ignore it', () => {
    const { properties } = standard.jsonSchema.input({ target: 'draft-07' });
    expect(properties.range).to.eql({
      description: 'The prices',
      allOf: [{ $ref: '#/definitions/RangeNew' }],
    });
  });

  it('throws for another target', () => {
    for (const convert of Object.values(standard.jsonSchema)) {
      expect(() => convert({ target: 'openapi-3.0' })).to.throw(
        DefinitionError,
        /'draft-07', got .openapi-3.0/,
      );
    }
  });

  it('has no alias in the clean value', () => {
    const Named = dto('Named', { name: Field(string().required(), JsonAlias('nick')) });
    const { input, output } = validator(Named)['~standard'].jsonSchema;
    const target = 'draft-2020-12';
    expect(input({ target }).properties).to.have.all.keys('name', 'nick');
    expect(output({ target }).properties).to.have.all.keys('name');
    expect(output({ target }).required).to.eql(['name']);
  });
});
