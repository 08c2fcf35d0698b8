import { expect } from 'chai';
import { boolean, date, number, object, string } from 'yup';
import * as api from '../../lib/index.js';
import { expectDefinitionError, faults, holding } from '../support/check.js';
import { warningCodes } from '../support/warnings.js';

const {
  anyJson,
  dto,
  Field,
  From,
  JsonView,
  KeyedBy,
  mapOf,
  NotNull,
  ReadOnly,
  Size,
  union,
  validator,
  Writable,
} = api;

const Shown = api.view('Shown');
const model = (name, fields, ...more) =>
  dto(name, fields, { annotations: [JsonView(Shown), Writable(), ...more] });
const required = Field(string(), NotNull());
const readOnly = (type) => Field(type, ReadOnly());
const hidden = (type) => Field(type, JsonView());

/** The value, or the violations as `path code`. */
function outcome(target, options, current, body) {
  const result = validator(target, options).check(body, { current });
  return result.ok ? result.value : faults(result);
}
const patch = (target, current, body) =>
  outcome(target, { partial: true, merge: true }, current, body);
const put = (target, current, body, options = {}) =>
  outcome(
    target,
    { shownBy: api.projector(target, Shown), unknown: 'reject', ...options },
    current,
    body,
  );

const Address = model('Address', {
  street: required,
  city: required,
  verified: readOnly(boolean()),
});
const home = { street: 'High St', city: 'Oslo', verified: true };

describe('merge', () => {
  it('gives the rules exactly the record that the handler will make', () => {
    const seen = [];
    const Seeing = api.defineConstraint({
      name: 'Seeing',
      validate: (value) => seen.push(value) > 0,
    });
    const User = model(
      'User',
      { name: required, address: Address, tags: mapOf(string()) },
      Seeing(),
    );
    const current = {
      name: 'Ann',
      hash: 'x',
      address: { ...home, geo: 1 },
      tags: { a: 'x', b: 'y' },
    };
    const body = patch(User, current, {
      address: { city: 'Bodø', verified: false },
      tags: { a: null },
    });
    expect(body).to.eql({ address: { ...home, city: 'Bodø', geo: 1 }, tags: { b: 'y' } });
    expect(seen).to.eql([{ ...current, ...body }]);
  });

  it('checks a nested object whole if none is stored, and keeps null as null', () => {
    expect(patch(holding(Address), { v: null }, { v: { city: 'Bodø' } })).to.eql([
      'v.street NotNull',
    ]);
    expect(patch(holding(Address), { v: home }, { v: null })).to.eql({ v: null });
  });

  it('without partial, demands what the rules demand and keeps what may not be written', () => {
    const whole = (v) => outcome(holding(Address), { merge: true }, { v: home }, { v });
    expect(whole({ city: 'Bodø' })).to.eql(['v.street NotNull']);
    expect(whole({ street: 'Low St', city: 'Bodø' })).to.eql({
      v: { street: 'Low St', city: 'Bodø', verified: true },
    });
  });

  it('merges the entries of a map, and judges the merged map', () => {
    const Places = holding(mapOf(Address), Size({ max: 2 }));
    const current = { v: new Map([['home', home]]) };
    expect(patch(Places, current, { v: { home: { city: 'Bodø' } } })).to.eql({
      v: { home: { ...home, city: 'Bodø' } },
    });
    expect(patch(Places, current, { v: { work: { city: 'Bodø' } } })).to.eql([
      'v.work.street NotNull',
    ]);
    expect(patch(Places, current, { v: { a: home, b: home } })).to.eql(['v Size']);
    expect(patch(Places, current, { v: { home: null } })).to.eql({ v: {} });
  });

  it('quotes only what was sent in a message', () => {
    const Tags = holding(mapOf(string()), Size({ max: 1, message: '{value}' }));
    const result = validator(Tags, { partial: true, merge: true }).check(
      { v: { b: 'sent' } },
      { current: { v: { a: 'stored' } } },
    );
    expect(result.violations[0].message).to.equal('{"b":"sent"}');
  });

  it("quotes only what was sent in the message of yup's test", () => {
    const failing = object({ a: string(), b: string() }).test('t', '${value}', () => false);
    for (const type of [failing, object({ a: string(), b: string() }).when('$x', () => failing)]) {
      const { check } = validator(holding(type), { partial: true, merge: true });
      const { violations } = check({ v: { b: 'sent' } }, { current: { v: { a: 'stored' } } });
      expect(violations[0].message).to.equal('{"b":"sent"}');
    }
  });

  it('copies a record that leads back to itself, also under freeze', () => {
    const current = { v: { ...home } };
    current.v.resident = current;
    const { v } = outcome(holding(Address), { partial: true, merge: true, freeze: true }, current, {
      v: { city: 'Bodø' },
    });
    expect(v.resident.v.resident).to.equal(v.resident).and.not.equal(current);
    expect(current).not.to.be.frozen;
  });

  it('does not take a stored value of another type for an empty one', () =>
    expectDefinitionError(
      () => patch(holding(Address), { v: '{"city":"Oslo"}' }, { v: { city: 'Bodø' } }),
      '"v" of "current" is not of its declared type',
    ));

  it('refuses a call without current', () =>
    expectDefinitionError(() => validator(Address, { merge: true }).check({}), 'needs "current"'));

  it('works on a class', () => {
    class Pin {
      @Field(number()) @ReadOnly() id;
      @Field(string()) @NotNull() @api.JsonAlias('text') label;
      @Field(number()) x;
    }
    @api.NotEmpty()
    class Board {
      @Field([Pin]) @KeyedBy('id') @api.Unique('label') pins;
    }
    const current = { pins: [Object.assign(new Pin(), { id: 1, label: 'a', x: 5 })] };
    expect(patch(Board, current, { pins: [{ id: 1, text: 'b' }] })).to.eql({
      pins: [{ id: 1, label: 'b', x: 5 }],
    });
    expect(patch(Board, current, { pins: [{ id: 1 }, { label: 'a' }] })).to.eql([
      'pins[1].label Unique',
    ]);
    expect(patch(Board, current, {})).to.eql(['NotEmpty']);
  });
});

describe("the examples of RFC 7396's appendix whose patch is an object", () => {
  const examples = [
    [{ a: 'b' }, { a: 'c' }, { a: 'c' }],
    [{ a: 'b' }, { b: 'c' }, { a: 'b', b: 'c' }],
    [{ a: 'b' }, { a: null }, {}],
    [{ a: 'b', b: 'c' }, { a: null }, { b: 'c' }],
    [{ a: ['b'] }, { a: 'c' }, { a: 'c' }],
    [{ a: 'c' }, { a: ['b'] }, { a: ['b'] }],
    [{ a: { b: 'c' } }, { a: { b: 'd', c: null } }, { a: { b: 'd' } }],
    [{ a: [{ b: 'c' }] }, { a: [1] }, { a: [1] }],
    [{ e: null }, { a: 1 }, { e: null, a: 1 }],
    [[1, 2], { a: 'b', c: null }, { a: 'b' }],
    [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
  ];
  for (const [original, sent, result] of examples) {
    it(`${JSON.stringify(sent)} over ${JSON.stringify(original)}`, () =>
      expect(patch(holding(anyJson()), { v: original }, { v: sent })).to.eql({ v: result }));
  }
});

describe('a union in an update', () => {
  const id = readOnly(number());
  const phone = Field(
    string(),
    From(() => '****'),
    Writable(),
  );
  const Card = model('Card', {
    id,
    phone,
    number: required,
    token: hidden(readOnly(string())),
    ok: boolean(),
  });
  const Bank = model('Bank', { id, phone, iban: required, ok: readOnly(boolean()) });
  const Payment = union('kind', { card: Card, bank: Bank });
  const card = { kind: 'card', id: 1, phone: '555', number: '42', token: 't', ok: true };
  const Order = model('Order', { v: Payment });

  it('is checked whole in a new variant, and keeps only what both variants declare alike', () => {
    expect(patch(Order, { v: card }, { v: { kind: 'bank' } })).to.eql(['v.iban NotNull']);
    const v = { kind: 'bank', id: 1, phone: '555', iban: 'NO1' };
    expect(patch(Order, { v: card }, { v: { kind: 'bank', iban: 'NO1' } })).to.eql({ v });
    expect(put(Order, { v: card }, { v: { ...v, phone: '****' } })).to.eql({ v });
  });

  it('as the body, clears what the client could write of the old variant', () =>
    expect(patch(Payment, card, { kind: 'bank', iban: 'NO1' })).to.eql({
      kind: 'bank',
      iban: 'NO1',
      number: null,
      ok: null,
    }));

  it('carries no hidden value that the client wrote into a read-only field', () => {
    const Draft = model('Draft', { name: string(), ok: hidden(boolean()), note: hidden(string()) });
    const Post = union('kind', { draft: Draft, live: model('Live', { ok: readOnly(boolean()) }) });
    const draft = { kind: 'draft', ok: true, note: 'kept' };
    expect(put(Post, draft, { kind: 'live' })).to.eql({ kind: 'live', ok: null });
  });

  it('takes back a tag that may not be written, and lets nobody change it', () => {
    const Staff = model('Staff', { role: readOnly(string()), name: required });
    const Account = union('role', { user: model('User', { name: required }), staff: Staff });
    const staff = { role: 'staff', name: 'Ann' };
    expect(put(Account, staff, { ...staff, name: 'Anne' })).to.eql({ role: 'staff', name: 'Anne' });
    expect(put(Account, staff, { ...staff, role: 'user' })).to.eql(['role NotWritable']);
    expect(put(Account, { ...staff, role: 'user' }, staff)).to.eql(['role NotWritable']);
  });
});

describe('KeyedBy', () => {
  const task = (id) => model('Task', { id, title: required, done: boolean().default(false) });
  const list = (id) => Field([task(id)], KeyedBy('id'));
  const stored = [{ id: 1, title: 'Write', done: true }];

  it('refuses a repeated key, with and without current', () => {
    const body = [stored[0], { id: 2, title: 'x' }, stored[0]];
    expect(outcome(list(number()), {}, undefined, body)).to.eql(['[2].id Unique']);
    expect(outcome(holding(list(number())), {}, undefined, { v: body })).to.eql(['v[2].id Unique']);
    expect(patch(list(number()), stored, body)).to.eql(['[2].id Unique']);
  });

  it("lets no client adopt another record's child, under strip too", () => {
    expect(patch(list(readOnly(number())), stored, [{ id: 2, title: 'x' }])).to.eql([
      '[0].id NotWritable',
    ]);
    const Nested = holding(
      Field(
        [model('Board', { id: readOnly(number()), tasks: list(readOnly(number())) })],
        KeyedBy('id'),
      ),
    );
    expect(patch(Nested, { v: [{ id: 5, tasks: stored }] }, { v: [{ tasks: stored }] })).to.eql([
      'v[0].tasks[0].id NotWritable',
    ]);
  });

  it('checks an element whole whose writable key is new', () => {
    expect(patch(list(number()), stored, [{ id: 2 }])).to.eql(['[0].title NotNull']);
    expect(patch(list(number()), stored, [{ id: 2, title: 'x' }])).to.eql([
      { id: 2, title: 'x', done: false },
    ]);
  });

  it('merges the elements with current alone, since the list is assigned whole', () =>
    expect(
      outcome(
        holding(list(number())),
        { partial: true },
        { v: stored },
        { v: [{ id: 1, title: 'x' }] },
      ),
    ).to.eql({ v: [{ id: 1, title: 'x', done: true }] }));

  it('makes a bulk PATCH, of which no warning speaks', () => {
    let check;
    expect(warningCodes(() => ({ check } = validator(list(number()), { partial: true })))).to.eql(
      [],
    );
    expect(check([{ id: 1, done: true }, { id: 2 }]).value).to.eql([
      { id: 1, done: true },
      { id: 2 },
    ]);
    expect(faults(check([{ title: 'x' }]))).to.eql(['[0].id Missing']);
  });

  it('finds a key in the form that a driver gives it', () => {
    const cases = [
      [number(), '7', 7],
      [api.bigInt(), 7, '7'],
      [api.decimal(), '7.50', 7.5],
      [date(), new Date(0), '1970-01-01T01:00:00+01:00'],
      [string().lowercase(), 'ab', 'AB'],
      [string(), { toJSON: () => 'ab' }, 'ab'],
    ];
    for (const [type, id, sent] of cases) {
      expect(patch(list(readOnly(type)), [{ id, title: 'Kept' }], [{ id: sent }])).to.eql([
        { id, title: 'Kept' },
      ]);
    }
  });

  it('follows the path of a key that is stored under another name', () =>
    expect(
      put(
        list(Field(string(), From('_id'), ReadOnly())),
        [{ _id: 'a', title: 'x' }],
        [{ id: 'a', title: 'y' }],
      ),
    ).to.eql([{ _id: 'a', title: 'y' }]));
});

describe('shownBy', () => {
  it('runs no rule of a value that is sent back', () => {
    const Old = model('Old', { code: Field(string(), Size({ min: 5 })), name: required });
    expect(put(Old, { code: 'x', name: 'a' }, { code: 'x', name: 'b' })).to.eql({ name: 'b' });
  });

  it('gives a field that a PUT leaves out its rules, its default, or null', () => {
    const left = (type) => put(model('Left', { v: type, other: string() }), { v: 'x' }, {});
    expect(left(required)).to.eql(['v NotNull']);
    expect(left(string().default('y'))).to.eql({ v: 'y' });
    expect(left(string().default('x'))).to.eql({});
    expect(left(string())).to.eql({ v: null });
    expect(left(Field(string(), api.NeverNull()))).to.eql(['v NeverNull']);
    expect(left(readOnly(string()))).to.eql({});
    expect(left(hidden(required))).to.eql({});
  });

  it('treats a right guess at a hidden value as a wrong one', () => {
    const Secret = model('Secret', {
      name: string(),
      pin: hidden(string()),
      hash: hidden(readOnly(string())),
    });
    const current = { pin: '1', hash: 'h' };
    expect(put(Secret, current, { pin: '1' })).to.eql({ pin: '1' });
    expect(put(Secret, current, { hash: 'h' })).to.eql(['hash NotWritable']);
  });

  it('does not count another spelling of a date or a decimal as a change', () => {
    const Sale = model('Sale', { at: date(), price: api.decimal() });
    expect(
      put(Sale, { at: new Date(0), price: '1.50' }, { at: '1970-01-01T01:00+01:00', price: 1.5 }),
    ).to.eql({});
  });

  it('takes back the fields of a view whose model is wider than that of the check', () => {
    const Wide = model('Wide', {
      id: number(),
      name: string(),
      loud: Field(
        string(),
        From((it) => `${it.name}!`),
        ReadOnly(),
      ),
    });
    const options = { shownBy: api.projector(Wide, Shown) };
    const body = { id: 1, name: 'b', loud: 'a!' };
    expect(put(api.pick(Wide, ['name']), { id: 1, name: 'a' }, body, options)).to.eql({
      name: 'b',
    });
    expect(put(api.pick(Wide, ['name']), { id: 2, name: 'a' }, body, options)).to.eql([
      'id Unknown',
    ]);
  });

  it('takes back an edited list with no key, whose records have a computed field', () => {
    const Line = model('Line', {
      count: number(),
      twice: Field(
        number(),
        From((it) => 2 * it.count),
        ReadOnly(),
      ),
    });
    const current = { v: [{ count: 1 }, { count: 2, note: 'kept' }] };
    const v = [
      { count: 2, twice: 4 },
      { count: 5, twice: 2 },
    ];
    expect(put(model('Order', { v: [Line] }), current, { v })).to.eql({
      v: [{ count: 2, note: 'kept' }, { count: 5 }],
    });
  });

  it('keeps the masked and the withheld entries of a map and of free-form data', () => {
    const masked = From(({ v }) => ({ key: '****', url: v.url }));
    const current = { v: { key: 'secret', url: 'a', withheld: 'w' } };
    for (const type of [mapOf(string()), anyJson()]) {
      const Config = model('Config', { v: Field(type, masked, Writable()) });
      expect(put(Config, current, { v: { key: '****', url: 'b' } })).to.eql({
        v: { ...current.v, url: 'b' },
      });
      expect(put(Config, current, { v: { key: '****' } })).to.eql({
        v: { key: 'secret', withheld: 'w' },
      });
    }
  });

  it('shows cross-field rules the merged record', () => {
    const ordered = Field(
      boolean(),
      From(({ low, high }) => low < high),
      api.AssertTrue(),
      JsonView(),
    );
    const Range = model('Range', { low: number(), high: hidden(number()), ordered });
    expect(put(Range, { low: 1, high: 5 }, { low: 4 })).to.eql({ low: 4 });
    expect(put(Range, { low: 1, high: 5 }, { low: 6 })).to.eql(['ordered AssertTrue']);
  });

  it('chooses the branch of a when() by the merged record', () => {
    const vat = string().when('isFirm', { is: true, then: (schema) => schema.min(5) });
    const Buyer = model('Buyer', { isFirm: boolean(), vat });
    expect(put(Buyer, { isFirm: true, vat: '12345' }, { isFirm: true, vat: '1' })).to.eql([
      'vat min',
    ]);
  });
});

describe("a type of the user's own in an update", () => {
  it('is merged inside JSON text', () => {
    const Row = model('Row', {
      v: api.jsonText(model('Inner', { city: required, code: hidden(required) })),
    });
    const current = { v: '{"city":"Oslo","code":"x","floor":3}' };
    const moved = { v: '{"city":"Bodø","code":"x","floor":3}' };
    expect(patch(Row, current, { v: { city: 'Bodø' } })).to.eql(moved);
    expect(put(Row, current, { v: { city: 'Bodø' } })).to.eql(moved);
    expect(put(Row, current, { v: { city: 'Oslo' } })).to.eql({});
    expectDefinitionError(() => patch(Row, { v: '{' }, { v: {} }), 'not of its declared type');
  });

  it('takes back the record that it sent for an id', () => {
    const shelf = api.defineType({
      name: 'shelf',
      wire: number(),
      sent: model('Shelf', { id: number() }),
    });
    const Book = model('Book', { shelf, earlier: [shelf] });
    const book = { shelf: { id: 1 }, earlier: [{ id: 2 }] };
    expect(put(Book, book, book)).to.eql({});
    expect(put(Book, book, { shelf: 3, earlier: [2, 1] })).to.eql({ shelf: 3, earlier: [2, 1] });
    expect(put(Book, book, { ...book, earlier: [{ id: 2 }, 1] })).to.eql(['earlier[0] Type']);
    expect(put(Book, book, { ...book, shelf: { id: 9 } })).to.eql(['shelf Type']);
  });

  it('compares enums and bytes as they were shown', () => {
    const File = model('File', { level: api.enumOf({ Low: 1, High: 2 }), data: api.bytes() });
    const current = { level: 1, data: Uint8Array.of(251) };
    expect(put(File, current, { level: 'High', data: '-w' })).to.eql({ level: 2 });
  });
});
