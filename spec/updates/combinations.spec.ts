import { expect } from 'chai';
import { boolean, date, number, object, ref, string } from 'yup';
import * as api from '../../lib/index.js';
import { expectDefinitionError, faults } from '../support/check.js';

const { Field, From, JsonView, jsonText, KeyedBy, NotNull, ReadOnly, Unique, Writable } = api;

const Shown = api.view('Shown');
const model = (fields, ...more) =>
  api.dto('Model', fields, { annotations: [JsonView(Shown), Writable(), ...more] });
const readOnly = (type, ...more) => Field(type, ReadOnly(), ...more);
const keyed = (element) => Field([element], KeyedBy('id'));

/** The value, or the violations as `path code`. */
function outcome(target, options, body, current?) {
  const result = api.validator(target, options).check(body, { current });
  return result.ok ? result.value : faults(result);
}
const patch = (target, current, body) =>
  outcome(target, { partial: true, merge: true }, body, current);
const put = (target, current, body, options = {}) => {
  const shownBy = api.projector(target, Shown);
  return outcome(target, { shownBy, unknown: 'reject', ...options }, body, current);
};

describe('the key of a list', () => {
  it('refuses an object that poses as a number of a driver', () => {
    const body = [{ id: { _bsontype: 'Long', toString: 1 } }];
    for (const type of [number(), api.decimal(), api.bigInt()]) {
      const [stripped, written] = [readOnly(type), type].map((id) => keyed(model({ id })));
      expect(patch(stripped, [], body)).to.eql(['[0].id NotWritable']);
      expect(patch(written, [], body)).to.eql(['[0].id Type']);
    }
  });

  it('stays when its element changes variant', () => {
    const listOf = (id) =>
      keyed(api.union('kind', { a: model({ id, x: string() }), b: model({ id, y: string() }) }));
    const differing = api.union('kind', {
      a: model({ id: Field(string(), NotNull()) }),
      b: model({ id: Field(string(), NotNull()), y: string() }),
    });
    const sent = { kind: 'b', id: '1', y: 'new' };
    expect(patch(keyed(differing), [{ kind: 'a', id: '1' }], [sent])).to.eql([sent]);
    const renamed = listOf(Field(string(), From('_id')));
    expect(patch(renamed, [{ kind: 'a', _id: '1', x: 'old' }], [sent])).to.eql([
      { kind: 'b', _id: '1', y: 'new' },
    ]);
  });

  it('is demanded of a bulk patch as it is read, and not as it is sent', () => {
    const id = string().transform((text) => (text === 'none' ? undefined : text));
    const options = { partial: true, emptyAsNull: true };
    expect(outcome(keyed(model({ id })), options, [{ id: '' }, { id: 'none' }])).to.eql([
      '[0].id Missing',
      '[1].id Missing',
    ]);
  });

  it('counts when a default or a transform of the record gives it', () => {
    const Text = model({ id: string().default('en'), text: string(), by: readOnly(string()) });
    expect(outcome(keyed(Text), {}, [{ id: 'en' }, {}])).to.eql(['[1].id Unique']);
    expect(patch(keyed(Text), [{ id: 'en', by: 'Ann' }], [{ text: 'Hi' }])).to.eql([
      { id: 'en', text: 'Hi', by: 'Ann' },
    ]);
    const renaming = object({ id: string() }).camelCase();
    expect(outcome(keyed(renaming), {}, [{ Id: '1' }, { Id: '1' }])).to.eql(['[1].id Unique']);
  });

  it('finds its element inside a map, without merge too', () => {
    const Board = model({
      columns: api.mapOf(keyed(model({ id: readOnly(number()), n: number() }))),
    });
    const current = { columns: { todo: [{ id: 1, n: 1 }], done: [] } };
    expect(outcome(Board, {}, { columns: { todo: [{ id: 1, n: 2 }] } }, current)).to.eql({
      columns: { todo: [{ id: 1, n: 2 }] },
    });
  });

  it('is no change to NotEmpty', () => {
    const Changes = keyed(model({ id: number(), n: number() }, api.NotEmpty()));
    const body = [{ id: 1 }, { id: 2, n: 1 }];
    expect(outcome(Changes, { partial: true }, body)).to.eql(['[0] NotEmpty']);
  });
});

describe('what is sent back under shownBy', () => {
  const vat = string().when('isFirm', { is: true, then: (schema) => schema.required() });
  const Party = model({ name: string(), isFirm: boolean(), vat });

  it('meets a when() once the sibling that it names changes', () => {
    for (const unset of [{}, { vat: null }]) {
      expect(put(Party, { isFirm: false, ...unset }, { isFirm: true, ...unset })).to.eql([
        'vat required',
      ]);
    }
    const valid = { isFirm: true, vat: 'NO1' };
    expect(put(Party, { ...valid, isFirm: false }, valid)).to.eql({ isFirm: true });
  });

  it('is not held to a when() while that sibling stays, or if a patch leaves it out', () => {
    expect(put(Party, { isFirm: true }, { isFirm: true, name: 'A' })).to.eql({ name: 'A' });
    expect(put(Party, {}, { isFirm: true }, { partial: true })).to.eql({ isFirm: true });
  });

  it('meets a ref() to a changed sibling, and none of its other rules', () => {
    const Span = model({ from: date(), to: Field(date().min(ref('from')), api.Future()) });
    const current = { from: new Date('2001-01-01'), to: '2003-01-01T00:00:00.000Z' };
    expect(put(Span, current, { from: '2004-01-01', to: current.to })).to.eql(['to min']);
    expect(put(Span, current, { from: '2002-01-01', to: current.to })).to.have.keys('from');
  });

  it('lets no ref() test a hidden or masked value', () => {
    const limit = number().min(ref('bid'));
    for (const cover of [JsonView(), From(() => 0)]) {
      const Lot = model({ bid: number(), limit: Field(limit, cover, Writable()) });
      const current = { bid: 1, limit: 5 };
      const shown = api.projector(Lot, Shown)(current);
      expect(put(Lot, current, { ...shown, bid: 9 })).to.eql({ bid: 9 });
    }
  });

  it('may spell a read-only value in another way, or use its alias', () => {
    const Sale = model({
      at: readOnly(date()),
      sum: readOnly(api.decimal(), api.JsonAlias('old')),
    });
    const current = { at: new Date(0), sum: '1.50' };
    expect(put(Sale, current, { at: '1970-01-01T01:00:00+01:00', old: 1.5 })).to.eql({});
    expect(put(Sale, current, { at: '1970-01-01T01:00:00Z', old: 1.6 })).to.eql([
      'at NotWritable',
      'old NotWritable',
    ]);
  });

  it('may lack what is empty in a form, and only there', () => {
    const tags = Field([string()], NotNull());
    const Post = model({ tags, meta: Field(model({ tags }), NotNull()), title: string() });
    const current = { tags: [], meta: { tags: [] } };
    expect(put(Post, current, { title: 'A' }, { coerce: true })).to.eql({ title: 'A' });
    expect(put(Post, current, { title: 'A' })).to.eql(['tags NotNull', 'meta NotNull']);
    expect(put(Post, { ...current, tags: ['a'] }, {}, { coerce: true })).to.eql(['tags NotNull']);
  });

  it('cannot be a list of records that a function masks', () => {
    const masked = From(({ cards }) => cards.map((card) => ({ ...card, number: '****' })));
    const Card = model({ number: string(), label: string() });
    const walletWith = (access) => model({ cards: Field([Card], masked, access) });
    const current = { cards: [{ number: '4000', label: 'Work' }] };
    const shown = { cards: [{ number: '****', label: 'Work' }] };
    expectDefinitionError(() => put(walletWith(Writable()), current, shown), 'masks included');
    expect(put(walletWith(ReadOnly()), current, shown)).to.eql({});
  });

  it("gives a hidden field no default when its form's input is blank", () => {
    const Card = model({ name: string(), pin: Field(number().default(0), JsonView()) });
    expect(put(Card, { pin: 7391 }, { name: 'A', pin: '' }, { coerce: true })).to.eql({
      name: 'A',
    });
  });
});

describe('jsonText in an update', () => {
  it('shows rules its stored values as a check gives them, and stores them as they were', () => {
    const seen = [];
    const Seeing = api.defineConstraint({ name: 'Seeing', validate: (it) => seen.push(it) > 0 });
    const fields = { at: [date()], day: date(), sums: api.mapOf(api.bigInt()), key: api.bytes() };
    const Row = model({ data: jsonText(model({ ...fields, n: number() }, Seeing())) });
    const stored = {
      at: [new Date(5).toJSON()],
      day: '2031-04-05',
      sums: { a: '7' },
      key: { type: 'Buffer', data: [1] },
      other: '7',
    };
    expect(patch(Row, { data: JSON.stringify(stored) }, { data: { n: 1 } })).to.eql({
      data: JSON.stringify({ ...stored, n: 1 }),
    });
    expect(seen).to.eql([
      { ...stored, at: [new Date(5)], sums: { a: 7n }, key: Uint8Array.of(1), n: 1 },
    ]);
  });

  it('refuses a field that it would store under one name and read from another', () => {
    const holding = (...more) =>
      model({ data: jsonText(model({ a: Field(string(), From('_a'), ...more) })) });
    expectDefinitionError(() => api.validator(holding(Writable())), 'read it from "_a"');
    expect(outcome(holding(), {}, { data: { a: 'x' } })).to.eql({ data: '{}' });
  });
});

describe('Unique', () => {
  const repeats = (element, list) => {
    const result = api.validator(Field([element], Unique())).check(list);
    return result.ok ? [] : faults(result);
  };

  it('compares the values inside a record by their types', () => {
    class Id {
      #text;
      constructor(text) {
        this.#text = text;
      }
      static write = (id) => id.#text;
    }
    const read = (text) => new Id(text);
    const id = api.defineType({ name: 'id', wire: string(), read, write: Id.write });
    const Line = model({ ids: [id], price: api.decimal(), note: string() });
    const lines = [
      { ids: ['a'], price: '1' },
      { ids: ['b'], price: '1' },
      { ids: ['a'], price: '1.0' },
      { ids: ['a'], price: '1', note: null },
      { ids: ['a'], price: '1', note: 'null' },
    ];
    expect(repeats(Line, lines)).to.eql(['[2] Unique']);
  });

  it('does not give input to a write that takes a stored record', () => {
    const write = ({ row }) => ({ label: row.label });
    const shelf = api.defineType({
      name: 'shelf',
      wire: number(),
      sent: model({ label: string() }),
      write,
    });
    expect(repeats(shelf, [1, 2, 1])).to.eql(['[2] Unique']);
  });
});
