import { expect } from 'chai';
import { array, date, mixed, number, object, string } from 'yup';
import {
  anyJson,
  dto,
  Field,
  JsonName,
  JsonView,
  mapOf,
  Min,
  NotBlank,
  NotNull,
  omit,
  pick,
  projector,
  ReadOnly,
  Size,
  union,
  validator,
  Writable,
} from '../../lib/index.js';
import { faultsOf, holding, valueOf } from '../support/check.js';
import { Admin, New, Public, row, User } from '../support/user.js';

describe('model inheritance', () => {
  class Parent {
    @Field(string().trim().max(5)) @NotBlank() @JsonView(Public) @Writable(New) name;
    @Field(number().integer()) size;
  }
  @JsonView(Public)
  class Child extends Parent {
    @Field(string()) @Size({ min: 3 }) @JsonView(Admin) @Writable() name;
    @Field(number().integer()) size;
  }
  class Undecorated extends Child {}

  it('adds rules, and keeps the inherited type’s rules and transforms', () => {
    expect(faultsOf(Child, { name: ' a ', size: 1.5 })).to.eql(['name Size', 'size integer']);
    expect(faultsOf(Undecorated, { name: 'abcdef' })).to.eql(['name max']);
    expect(faultsOf(Child, {})).to.eql(['name NotBlank']);
  });

  it('replaces views and writers, and never changes the parent', () => {
    const record = { name: 'a', size: 1 };
    expect(projector(Child, Public)(record)).to.eql({ size: 1 });
    expect(projector(Parent, Public)(record)).to.eql({ name: 'a' });
    expect(valueOf(Parent, record)).to.eql({ size: 1 });
    expect(valueOf(Parent, record, { groups: [New] })).to.eql(record);
  });

  it('takes the default of the nearest model', () => {
    const Locked = dto(
      'Locked',
      { note: Field(string(), Writable()) },
      { extends: Child, annotations: [ReadOnly(), JsonView(Admin)] },
    );
    expect(valueOf(Locked, { name: 'abc', size: 1, note: 'n' })).to.eql({ name: 'abc', note: 'n' });
    expect(projector(Locked, Public)({ size: 1, note: 'n' })).to.eql({});
  });

  it('derives models with pick and omit', () => {
    expect(faultsOf(pick(User, ['id', 'email']), { id: 1, email: 'x' }, { groups: [New] })).to.eql([
      'id Null',
      'email Email',
    ]);
    expect(projector(omit(User, ['email', 'id']), Admin)(row)).to.eql({
      name: 'Ann',
      login: 'ann',
    });
  });
});

describe('JsonName', () => {
  const Model = holding(
    [dto('Inner', { at: Field(date(), NotNull(), JsonName('created/at'), JsonView(Public)) })],
    Writable(),
    JsonView(Public),
  );

  it('is the name on the wire in both directions and in error paths', () => {
    expect(valueOf(Model, { v: [{ 'created/at': '1970-01-01' }] })).to.eql({
      v: [{ at: new Date(0) }],
    });
    expect(projector(Model, Public)({ v: [{ at: new Date(0) }] })).to.eql({
      v: [{ 'created/at': '1970-01-01T00:00:00.000Z' }],
    });
    const [violation] = validator(Model).check({ v: [{ at: '1970-01-01' }] }).violations;
    expect(violation).to.include({
      path: 'v[0].created/at',
      pointer: '/v/0/created~1at',
      code: 'NotNull',
    });
  });
});

describe('field types on input', () => {
  it('checks the elements of a list, which are null only if their schema says so', () => {
    expect(
      faultsOf(holding([Field(string(), NotBlank())], Size({ max: 2 })), { v: [' ', null, 1] }),
    ).to.eql(['v Size', 'v[0] NotBlank', 'v[1] Type', 'v[2] Type']);
    expect(valueOf(holding([string().nullable()]), { v: [null] })).to.eql({ v: [null] });
    expect(faultsOf([User], [{ name: 'a' }, {}, 3])).to.eql(['[1].name NotBlank', '[2] Type']);
  });

  it('checks the values of a map, and drops a __proto__ key', () => {
    const { check } = validator(holding(mapOf(Field(number(), Min(1)))));
    expect(check({ v: { 'a.b': 0 } }).violations[0].path).to.equal('v["a.b"]');
    expect(check(JSON.parse('{"v":{"constructor":1,"__proto__":2}}'))).to.eql({
      ok: true,
      value: { v: { constructor: 1 } },
      ignored: ['v.__proto__'],
    });
  });

  it('picks a union’s variant by its tag, and keeps the tag', () => {
    const Model = holding(
      union('kind', {
        card: dto('Card', { pan: Field(string(), NotNull()) }),
        bank: () => dto('Bank', { iban: string() }),
      }),
    );
    expect(valueOf(Model, { v: { kind: 'bank', iban: 'i', pan: 'p' } })).to.eql({
      v: { kind: 'bank', iban: 'i' },
    });
    expect(faultsOf(Model, { v: { kind: 'card' } })).to.eql(['v.pan NotNull']);
    for (const kind of ['cash', 'constructor', undefined, ['card']])
      expect(faultsOf(Model, { v: { kind } })).to.eql(['v.kind OneOf']);
  });

  it('copies free-form JSON, and refuses what is not JSON', () => {
    const v = { a: [1, { b: null }] };
    const value = valueOf(holding(anyJson()), { v });
    expect(value).to.eql({ v });
    expect(value.v.a).not.to.equal(v.a);
    expect(faultsOf(holding(anyJson()), { v: { a: [Infinity, new Map()] } })).to.eql([
      'v.a[0] Type',
      'v.a[1] Type',
    ]);
  });

  it('walks a yup object or array itself', () => {
    const Model = holding(
      array(object({ n: number().required(), tag: string().default('t') })).max(1),
    );
    expect(valueOf(Model, { v: [{ n: 1, constructor: 1 }] })).to.eql({ v: [{ n: 1, tag: 't' }] });
    expect(faultsOf(Model, { v: [{}, { n: '1' }] })).to.eql([
      'v max',
      'v[0].n required',
      'v[1].n Type',
    ]);
    expect(valueOf(holding(object({ n: number().required() })), {})).to.eql({});
    expect(faultsOf(holding(object({ n: number() }).noUnknown()), { v: { x: 1 } })).to.eql([
      'v.x Unknown',
    ]);
  });

  it('takes a single value for mixed(), and an instance only if its check does', () => {
    expect(faultsOf(holding([mixed()]), { v: ['a', 1, true, {}, [], new Date()] })).to.eql([
      'v[3] Type',
      'v[4] Type',
      'v[5] Type',
    ]);
    expect(
      faultsOf(holding([mixed((v) => v instanceof URL)]), { v: [new URL('a:b'), 'a:b'] }),
    ).to.eql(['v[1] Type']);
  });

  it('reads only own keys, and gives a fresh plain object', () => {
    const Model = dto('Model', { a: string(), toString: string() });
    expect(valueOf(Model, Object.create({ a: 'inherited' }))).to.eql({});
    const input = { a: 'a' };
    expect(valueOf(Model, input)).to.eql(input).and.not.equal(input);
    for (const other of [[], new Date(), new Map(), 'text', null])
      expect(faultsOf(Model, other)).to.eql(['Type']);
    Object.prototype.a = 'polluted';
    try {
      expect(Object.keys(validator(Model).check({}).value)).to.have.length(0);
    } finally {
      delete Object.prototype.a;
    }
  });

  it('freezes the value deeply on request, and never the input', () => {
    const input = { v: [{ name: 'a' }] };
    const value = valueOf(holding([User]), input, { freeze: true });
    expect([value, value.v, value.v[0], input.v[0]].map(Object.isFrozen)).to.eql([
      true,
      true,
      true,
      false,
    ]);
  });
});
