import { expect } from 'chai';
import { object, string } from 'yup';
import {
  Delimited,
  dto,
  Field,
  From,
  JsonName,
  JsonNaming,
  jsonSchema,
  JsonView,
  LimitView,
  ModelName,
  NotNull,
  omit,
  pick,
  projector,
  union,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import { expectDefinitionError, faultsOf, holding, valueOf } from '../support/check.js';

const Public = view('Public');
const open = [JsonView(Public), Writable()];

function wireNameOf(key, style) {
  const model = dto('M', { [key]: string() }, { annotations: [JsonNaming(style), ...open] });
  return Object.keys(projector(model, Public)({ [key]: 'x' }))[0];
}

describe('JsonNaming', () => {
  const names = [
    ['addressLine1', 'address_line1', 'address-line1'],
    ['name', 'name', 'name'],
    ['UserName', 'user_name', 'user-name'],
    ['userID', 'user_id', 'user-id'],
    ['theWWWAddress', 'the_wwwaddress', 'the-www-address'],
    ['line1Text', 'line1_text', 'line1-text'],
    ['user_Name', 'user_name', 'user_-name'],
    ['_id', 'id', '_id'],
    ['größeÄnderung', 'größe_änderung', 'größe-änderung'],
  ];
  for (const [key, snake, kebab] of names) {
    it(`names ${key} as Jackson does`, () => {
      expect([wireNameOf(key, 'snake_case'), wireNameOf(key, 'kebab-case')]).to.eql([snake, kebab]);
    });
  }

  it('takes a function of either form', () => {
    expect(wireNameOf('a', (key) => key.toUpperCase())).to.equal('A');
    expect(
      wireNameOf('a', function (key) {
        return `x-${key}`;
      }),
    ).to.equal('x-a');
  });

  class Person {
    @Field(string()) @NotNull() firstName;
  }

  @JsonNaming('snake_case')
  @JsonView(Public)
  @Writable()
  class Customer extends Person {
    @Field(string()) @JsonName('VAT') vatNumber;
    @Field(object({ zipCode: string() })) homeAddress;
  }

  it('renames inherited fields in both directions and in error paths, and yields to JsonName', () => {
    const wire = { first_name: 'Ann', VAT: '1', home_address: { zipCode: '2' } };
    const record = { firstName: 'Ann', vatNumber: '1', homeAddress: { zipCode: '2' } };
    expect(valueOf(Customer, wire)).to.eql(record);
    expect(projector(Customer, Public)(record)).to.eql(wire);
    expect(faultsOf(Customer, { firstName: 'Ann' })).to.eql(['first_name NotNull']);
    expect(valueOf(Person, { firstName: 'Ann' })).to.eql({ firstName: 'Ann' });
  });

  it('passes to a subclass and to a pick, and the nearest one wins', () => {
    class Member extends Customer {
      @Field(string()) cardNumber;
    }
    const Dashed = dto('Dashed', {}, { extends: Member, annotations: [JsonNaming('kebab-case')] });
    const record = { firstName: 'Ann', cardNumber: '1' };
    expect(projector(Member, Public)(record)).to.eql({ first_name: 'Ann', card_number: '1' });
    expect(projector(pick(Member, ['cardNumber']), Public)(record)).to.eql({ card_number: '1' });
    expect(projector(Dashed, Public)(record)).to.eql({ 'first-name': 'Ann', 'card-number': '1' });
  });

  const named = (style, fields) => () =>
    validator(dto('M', fields, { annotations: [JsonNaming(style)] }));
  const Card = dto('Card', { payKind: string() }, { annotations: [JsonNaming('snake_case')] });
  const mistakes = {
    'an unknown style': [() => JsonNaming('toString'), 'snake_case'],
    'two keys with one name': [named('snake_case', { aB: string(), a_b: string() }), 'M.a_b', 'aB'],
    'a function that gives no name': [named(() => undefined, { a: string() }), 'M.a', 'JsonNaming'],
    'a function that gives __proto__': [
      named(() => '__proto__', { a: string() }),
      'M.a',
      '__proto__',
    ],
    'a place on a field': [
      () => validator(holding(string(), JsonNaming('snake_case'))),
      'Holder.v',
      'to the model',
    ],
    'a renamed tag': [() => validator(union('payKind', { card: Card })), 'payKind', 'JsonNaming'],
    'no parentheses': [() => JsonNaming(Person), '@JsonNaming()'],
  };
  for (const [name, [act, ...parts]] of Object.entries(mistakes)) {
    it(`refuses ${name}`, () => expectDefinitionError(act, ...parts));
  }
});

describe('ModelName', () => {
  @ModelName('Address')
  class a {
    @Field(string()) city;
    @Field(string()) street;
  }
  class Depot extends a {}

  it('names a class and what is derived from it, but not a subclass', () => {
    const titles = [a, omit(a, ['city']), Depot].map((model) => jsonSchema(model).title);
    expect(titles).to.eql(['Address', 'AddressWithoutCity', 'Depot']);
  });
});

describe('From on an inherited field', () => {
  const Stored = dto('Stored', { role: Field(string(), Writable()) });

  it('makes it read-only, unless Writable is said again', () => {
    const computed = (...more) =>
      dto('C', { role: Field(string(), From('kind'), ...more) }, { extends: Stored });
    expect(valueOf(computed(), { role: 'admin' })).to.eql({});
    expect(valueOf(computed(Writable()), { role: 'admin' })).to.eql({ role: 'admin' });
  });

  it("is not opened by the model's own Writable", () => {
    const model = dto('C', { role: Field(string(), From('kind')) }, { annotations: [Writable()] });
    expect(valueOf(model, { role: 'admin' })).to.eql({});
  });
});

describe('a misplaced or malformed declaration', () => {
  const limit = LimitView(() => Public, { views: [Public] });
  const mistakes = {
    'LimitView on a field': [() => validator(holding(string(), limit)), 'Holder.v', 'to the model'],
    'LimitView on an element': [() => validator(holding([Field(string(), limit)])), 'to the model'],
    'an async LimitView': [() => LimitView(async () => Public, { views: [Public] }), 'synchronous'],
    'LimitView with no options': [() => LimitView(() => Public), 'views'],
    'LimitView with no views': [() => LimitView(() => Public, { views: [] }), 'views'],
    'a view to ensure': [() => view('V', { ensures: [Public] }), 'expected a group'],
    'Delimited on text': [() => validator(holding(string(), Delimited())), 'Holder.v', 'list'],
    'Delimited on lists of lists': [
      () => validator(holding([[string()]], Delimited())),
      'single values',
    ],
    'an empty separator': [() => Delimited(''), 'separator'],
  };
  for (const [name, [act, ...parts]] of Object.entries(mistakes)) {
    it(`is refused: ${name}`, () => expectDefinitionError(act, ...parts));
  }

  it('is refused: Writable on a getter', () => {
    class Person {
      @Field(string()) @Writable() get name() {
        return 'Ann';
      }
    }
    expectDefinitionError(() => validator(Person), 'Person.name', 'read-only');
  });
});
