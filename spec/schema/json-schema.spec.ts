import { expect } from 'chai';
import { date, mixed, number, string } from 'yup';
import {
  anyJson,
  defineConstraint,
  Describe,
  Digits,
  dto,
  Field,
  JsonName,
  jsonSchema,
  JsonView,
  mapOf,
  Max,
  NotNull,
  OneOf,
  Pattern,
  Size,
  union,
  validator,
  Writable,
} from '../../lib/index.js';
import { compile } from '../support/ajv.js';
import { holding } from '../support/check.js';
import { Admin, New, Public, Rename, User } from '../support/user.js';

const of = (...field) => jsonSchema(holding(...field)).properties.v;

describe('jsonSchema', () => {
  it('requires and refuses fields by group', () => {
    expect(jsonSchema(User, { groups: [New] })).to.deep.include({
      title: 'UserNew',
      required: ['name', 'login', 'password', 'email'],
    });
    const renaming = jsonSchema(User, { groups: [Rename] });
    expect([renaming.required, renaming.properties.email.type]).to.eql([['id', 'name'], 'null']);
    expect(jsonSchema(User, { groups: [New], partial: true })).not.to.have.property('required');
    expect(jsonSchema(User, { unknown: 'reject' })).to.include({ additionalProperties: false });
  });

  it('lists a view’s fields and no others', () => {
    expect(jsonSchema(User, { view: Public })).to.eql({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      title: 'UserPublic',
      type: 'object',
      properties: { id: { type: ['integer', 'null'] }, name: { type: ['string', 'null'] } },
      additionalProperties: false,
    });
    expect(jsonSchema(User, { view: Admin, omitNull: true }).properties)
      .to.have.keys('id', 'name', 'login', 'email')
      .and.deep.include({ id: { type: 'integer' } });
  });

  it('carries descriptions, examples, defaults and wire names', () => {
    const field = Field(
      number().default(2),
      NotNull(),
      JsonName('n'),
      Describe('A count', { example: 3, deprecated: true }),
    );
    const schema = jsonSchema(dto('M', { v: field }, { annotations: [Describe('A model')] }));
    expect(schema).to.deep.include({
      description: 'A model',
      properties: {
        n: { type: 'number', default: 2, description: 'A count', examples: [3], deprecated: true },
      },
    });
    expect(schema).not.to.have.property('required');
  });

  it('names in the description what it cannot express', () => {
    const Even = defineConstraint({ name: 'Even', validate: () => true });
    expect(
      of(number(), NotNull(), Even(), Digits({ integer: 1, fraction: 0 }), Describe('Text.')),
    ).to.eql({ type: 'number', description: 'Text.\n\nAlso checked: Even, Digits.' });
    expect(of(string(), NotNull(), Pattern(/a/i))).to.eql({
      type: 'string',
      description: 'Also checked: Pattern.',
    });
  });

  it('takes the keywords that a custom constraint supplies', () => {
    const Step = defineConstraint({
      name: 'Step',
      validate: () => true,
      jsonSchema: ({ by }) => ({ multipleOf: by }),
    });
    expect(of(number(), NotNull(), Step({ by: 5 }))).to.eql({ type: 'number', multipleOf: 5 });
  });

  it('agrees with the validator on recursion, unions, maps, null and stacked rules', () => {
    const Tree = dto('Tree / 木', {
      children: Field([() => Tree], Size({ max: 1 })),
      pay: union('kind', {
        card: dto('Card', { pan: Field(string(), NotNull()) }),
        cash: dto('Cash', {}),
      }),
      scores: mapOf(number().max(9).nullable()),
      level: Field(number().max(5), Max(3), OneOf([1, 4])),
      code: Field(string().matches(/a/, { excludeEmptyString: true }), Pattern(/^.?.?$/)),
      on: date(),
      extra: Field(anyJson()),
      any: mixed().notOneOf([0]),
    });
    const fits = compile(jsonSchema(Tree));
    const samples = {
      children: [[{}], [{}, {}], [{ level: 2 }], [null]],
      pay: [{ kind: 'cash' }, { kind: 'card' }, { kind: 'card', pan: '' }, { kind: 'x' }, {}],
      scores: [{ a: null }, { a: 10 }],
      level: [1, 2, 4],
      code: ['', 'a', 'b', 'aaa'],
      on: ['2024-03-10', '2024-03-10T00:00:00Z', '2023-02-30', 5],
      extra: [{ a: [1] }],
      any: [0, 'a', {}],
    };
    for (const [key, values] of Object.entries(samples)) {
      for (const value of [...values, null]) {
        expect(fits({ [key]: value }), `${key} ${JSON.stringify(value)}`).to.equal(
          validator(Tree).check({ [key]: value }).ok,
        );
      }
    }
  });

  it('keeps apart two models with one name', () => {
    const [a, b] = [string(), number()].map((type) =>
      dto('Same', { v: Field(type, JsonView(Public), Writable()) }),
    );
    expect(jsonSchema(dto('Both', { a, b })).$defs).to.have.keys('Same', 'SameInput');
  });
});
