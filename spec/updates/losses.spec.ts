import { expect } from 'chai';
import { number, string, tuple, object } from 'yup';
import * as api from '../../lib/index.js';
import { faults } from '../support/check.js';

const { anyJson, defineType, Field, From, JsonView, NotNull, ReadOnly, Writable } = api;

const Shown = api.view('Shown');
const model = (fields) => api.dto('Model', fields, { annotations: [JsonView(Shown), Writable()] });

/** The value, or the violations as `path code`. */
function outcome(target, options, current, body) {
  const result = api.validator(target, options).check(body, { current });
  return result.ok ? result.value : faults(result);
}
const patch = (target, current, body) =>
  outcome(target, { partial: true, merge: true }, current, body);
const put = (target, current, body) =>
  outcome(target, { shownBy: api.projector(target, Shown), unknown: 'reject' }, current, body);
const computed = (type, show) =>
  model({
    v: Field(
      type,
      From(({ v }) => show(v)),
      Writable(),
    ),
  });

describe('an edited list of masks', () => {
  const mask = (text) => `*${text.slice(-1)}`;
  const maskAll = (list) => list.map(mask);
  const digits = string().matches(/^\d+$/);
  const own = (definition) => defineType({ name: 'own', ...definition });
  const models = {
    From: computed([digits], maskAll),
    'From on anyJson()': computed(anyJson(), maskAll),
    "the element's write": model({ v: [own({ wire: digits, sent: string(), write: mask })] }),
    "the list's write": model({ v: own({ wire: [digits], write: maskAll }) }),
    "the list's write, with a read": model({
      v: own({ wire: [digits], read: (list) => list.map((it) => it.trim()), write: maskAll }),
    }),
  };
  for (const [name, Model] of Object.entries(models)) {
    it(`keeps what ${name} masks`, () => {
      const edited = (v) => put(Model, { v: ['11', '21', '32'] }, { v });
      expect(edited(['*1', '*1', '*2'])).to.eql({});
      expect(edited(['*1', '*1', '99'])).to.eql({ v: ['11', '21', '99'] });
      expect(edited(['99', '*1', '*2'])).to.eql({ v: ['99', '21', '32'] });
      expect(edited(['*2', '*1', '*1', '99'])).to.eql({ v: ['32', '11', '21', '99'] });
      expect(edited(['*2'])).to.eql({ v: ['32'] });
    });
  }

  it('is refused if the place of a mask is unknown', () => {
    const show = (list) => maskAll(list.slice(1));
    const edited = (type) => put(computed(type, show), { v: ['11', '22'] }, { v: ['*2', '9'] });
    expect(edited([digits])).to.eql(['v[0] NotWritable']);
    expect(edited(anyJson())).to.eql(['v NotWritable']);
  });

  it('keeps a mask inside an edited element of free-form data', () => {
    const Model = computed(anyJson(), ({ hooks }) => ({
      hooks: hooks.map((hook) => ({ ...hook, key: '***' })),
    }));
    const [a, b] = ['a', 'b'].map((url) => ({ url, key: `key ${url}` }));
    const edited = (...urls) =>
      put(
        Model,
        { v: { hooks: [a, b] } },
        { v: { hooks: urls.map((url) => ({ url, key: '***' })) } },
      );
    expect(edited('a', 'c')).to.eql({ v: { hooks: [a, { ...b, url: 'c' }] } });
    expect(edited('b')).to.eql({ v: { hooks: [b] } });
    expect(edited('c')).to.eql(['v NotWritable']);
  });

  it('keeps the masks of an edited list inside it', () => {
    const written = model({ v: [[own({ wire: digits, sent: string(), write: mask })]] });
    const Computed = computed([[string()]], (v) => v.map(maskAll));
    const current = { v: [['11', '22'], ['33']] };
    for (const Model of [written, Computed]) {
      expect(put(Model, current, { v: [['*1', '9'], ['*3']] })).to.eql({
        v: [['11', '9'], ['33']],
      });
    }
    expect(put(Computed, current, { v: [['*1', '9']] })).to.eql(['v[0] NotWritable']);
  });

  it('is not one that a function only sorts, or takes from records', () => {
    const body = { v: ['a', 'c'] };
    expect(
      put(
        computed([string()], (v) => v.toSorted()),
        { v: ['b', 'a'] },
        body,
      ),
    ).to.eql(body);
    const names = computed([string()], (v) => v.map(({ name }) => name));
    const write = (list) => list.map(({ name }) => name);
    for (const Model of [names, model({ v: own({ wire: [string()], write }) })]) {
      expect(put(Model, { v: [{ name: 'a' }, { name: 'b' }] }, body)).to.eql(body);
    }
  });
});

describe('an update', () => {
  it("leaves no read-only value in a writable field of the body's new variant", () => {
    const Account = api.union('kind', {
      a: model({ note: Field(string(), ReadOnly(), JsonView()) }),
      b: model({ note: string() }),
    });
    for (const update of [patch, put]) {
      const edited = (body) => update(Account, { kind: 'a', note: 'secret' }, body);
      expect(edited({ kind: 'b' })).to.eql({ kind: 'b', note: null });
      expect(edited({ kind: 'b', note: 'new' })).to.eql({ kind: 'b', note: 'new' });
    }
  });

  it('keeps every digit of the numbers in JSON text', () => {
    const Row = model({ v: api.jsonText(model({ n: number(), sum: number() })) });
    const text = (n) =>
      `{"n":${n},"sum":9007199254740993,"ids":[-12345678901234567891,0.12345678901234567891],` +
      '"more":[1234567890.12345678,9007199254740993.5,1e400,1000000000000000000000,1.5],' +
      '"text":"\\"9007199254740993"}';
    expect(patch(Row, { v: text(1) }, { v: { n: 2 } })).to.eql({ v: text(2) });
    expect(put(Row, { v: text(1) }, { v: { n: 2, sum: 2 ** 53 } })).to.eql({ v: text(2) });
  });

  it('merges free-form data that is stored as a Map', () => {
    const v = new Map().set('a', 1).set('b', new Map().set('c', 2));
    expect(patch(model({ v: anyJson() }), { v }, { v: { b: { d: 3 } } })).to.eql({
      v: { a: 1, b: { c: 2, d: 3 } },
    });
  });

  it('keeps the undeclared keys of the objects in a tuple', () => {
    const point = object({ x: number() });
    const Line = model({ v: tuple([point, point, string()]) });
    const current = { v: [{ x: 1, z: 1 }, { x: 2, z: 2 }, 'a'] };
    for (const update of [patch, put]) {
      expect(update(Line, current, { v: [{ x: 1 }, { x: 5 }, 'b'] })).to.eql({
        v: [{ x: 1, z: 1 }, { x: 5, z: 2 }, 'b'],
      });
    }
  });

  it('checks a nested union whole if only its id is stored', () => {
    const Order = model({ v: api.union('kind', { a: model({ x: Field(string(), NotNull()) }) }) });
    const edited = (v) => outcome(Order, { partial: true }, { v }, { v: { kind: 'a' } });
    expect(edited(7)).to.eql(['v.x NotNull']);
    expect(edited({ kind: 'a', x: 'old' })).to.eql({ v: { kind: 'a' } });
  });
});
