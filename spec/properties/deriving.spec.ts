// Derives a model in random steps and places it in random containers. Whatever the result sends or
// accepts beyond what the declarations allow must be named by a warning.
import { expect } from 'chai';
import fc from 'fast-check';
import { boolean, string } from 'yup';
import * as lib from '../../lib/index.js';
import { warningsDuring } from '../support/warnings.js';
import { RUNS } from './models.js';

const { Field, JsonView, ReadOnly, Writable, dto } = lib;

const Public = lib.view('Public');
const views = { Public, Owner: lib.view('Owner', { extends: [Public] }) };
const groups = { New: lib.group('New'), Edit: lib.group('Edit') };
const KEYS = ['alpha', 'beta', 'gamma'];

const maybe = (...values) => fc.constantFrom(undefined, undefined, ...values);
const access = {
  views: maybe([], ['Public'], ['Owner']),
  writers: maybe([], ['New'], ['Edit'], 'all'),
};
const baseField = fc.record({
  ...access,
  rule: fc.constantFrom('ours', 'yup'),
  isWrapped: fc.boolean(),
});
const heir = fc.record({
  kind: fc.constantFrom('subclass', 'extends'),
  ...access,
  again: fc.option(fc.record({ key: fc.constantFrom(...KEYS), ...access }), {
    nil: undefined,
    freq: 2,
  }),
});
const selection = fc.record({
  kind: fc.constantFrom('pick', 'omit'),
  keys: fc.subarray([...KEYS, 'agrees']),
});
const chain = fc.record({
  base: fc.record({
    ...access,
    isClass: fc.boolean(),
    isLimited: fc.boolean(),
    fields: fc.tuple(baseField, baseField, baseField),
  }),
  steps: fc.array(fc.oneof(heir, selection), { maxLength: 3 }),
  tag: maybe('kind', 'alpha'),
  places: fc.array(fc.constantFrom('envelope', 'list', 'map', 'Field'), { maxLength: 2 }),
});

function annotationsOf({ views: shown, writers }) {
  const writable = () =>
    writers === 'all' ? Writable() : Writable(...writers.map((name) => groups[name]));
  return [
    ...(shown ? [JsonView(...shown.map((name) => views[name]))] : []),
    ...(writers ? [writers.length === 0 ? ReadOnly() : writable()] : []),
  ];
}

function decorate(Class, fields, annotations) {
  for (const [key, field] of Object.entries(fields)) field(Class.prototype, key);
  for (const annotation of annotations) annotation(Class);
  return Class;
}

const agrees = (record) => record.beta !== 'no';

/** Each field refuses "toolong", and the rule `agrees` refuses a beta of "no". */
function buildBase(base) {
  const fields = { id: Field(string(), ReadOnly(), JsonView(Public)) };
  base.fields.forEach((field, at) => {
    const [type, ...rules] =
      field.rule === 'yup' ? [string().max(3)] : [string(), lib.Size({ max: 3 })];
    const declared = Field(type, ...rules, ...annotationsOf(field));
    fields[KEYS[at]] = field.isWrapped ? Field(declared, lib.Describe('Wrapped')) : declared;
  });
  const limits = base.isLimited ? [lib.LimitView(() => Public, { views: [Public] })] : [];
  const annotations = [...annotationsOf(base), ...limits];
  if (!base.isClass) {
    const rule = Field(boolean(), lib.From(agrees), lib.AssertTrue(), JsonView());
    return dto('Base', { ...fields, agrees: rule }, { annotations });
  }
  class Base {
    get agrees() {
      return agrees(this);
    }
  }
  return decorate(Base, { ...fields, agrees: lib.AssertTrue() }, annotations);
}

function derive(model, { kind, keys, again, ...defaults }) {
  if (keys) return lib[kind](model, keys);
  const fields = again ? { [again.key]: Field(Field(string()), ...annotationsOf(again)) } : {};
  const annotations = annotationsOf(defaults);
  return kind === 'subclass' && typeof model === 'function'
    ? decorate(class Heir extends model {}, fields, annotations)
    : dto('Heir', fields, { extends: model, annotations });
}

/** Drops from each step the keys that an earlier step has removed. */
function possible(steps) {
  let left = [...KEYS, 'agrees'];
  const kept = steps.map((step) => {
    if (!step.keys) return left.includes(step.again?.key) ? step : { ...step, again: undefined };
    const keys = step.keys.filter((key) => left.includes(key));
    left = left.filter((key) => keys.includes(key) === (step.kind === 'pick'));
    return { ...step, keys };
  });
  return { steps: kept, left };
}

// Each place has its type, how a value is put into it, and how the value is taken out again.
const PLACES = {
  envelope: [
    (type) => lib.envelope({ item: Field(type, Writable()) }),
    (item) => ({ item }),
    (it) => it.item,
  ],
  list: [(type) => [type], (item) => [item], (it) => it[0]],
  map: [(type) => lib.mapOf(type), (item) => ({ item }), (it) => it.item],
  Field: [(type) => Field(Field(type), lib.Describe('Placed')), (item) => item, (it) => it],
};

/** The oracle. A field's last own annotation decides; without one, every default so far must agree. */
function allows({ base, steps }, key, side, audience) {
  const own = [
    base.fields[KEYS.indexOf(key)],
    ...steps.map(({ again }) => again?.key === key && again),
  ]
    .map((declared) => declared[side])
    .findLast(Boolean);
  const first = base[side] ?? (side === 'views' ? [] : 'all');
  const decisions = own
    ? [own]
    : [first, ...steps.flatMap((step) => (step[side] ? [step[side]] : []))];
  return decisions.every(
    (names) => names === 'all' || names.some((name) => audience.includes(name)),
  );
}

function silentWidenings(given) {
  const { base, places } = given;
  const { steps, left } = possible(given.steps);
  const tag = given.tag && (left.includes(given.tag) ? given.tag : 'kind');
  const model = steps.reduce(derive, buildBase(base));
  const inner = tag ? lib.union(tag, { ok: model, toolong: model }) : model;
  const type = places.reduce((it, place) => PLACES[place][0](it), inner);
  const put = (value) => places.reduce((it, place) => PLACES[place][1](it), value);
  const take = (value) => places.reduceRight((it, place) => PLACES[place][2](it), value);
  const record = { id: '1', kind: 'ok', alpha: 'ok', beta: 'ok', gamma: 'ok' };
  const isOmitted = steps.some(({ kind, keys }) => kind === 'omit' && keys.includes('agrees'));

  function sending(found) {
    for (const [name, view] of Object.entries(views)) {
      const sent = take(lib.projector(type, view, { context: undefined })(put(record)));
      const audience = name === 'Owner' && !base.isLimited ? ['Public', 'Owner'] : ['Public'];
      for (const key of KEYS.filter((each) => each in sent)) {
        const isAllowed = left.includes(key) && allows({ base, steps }, key, 'views', audience);
        if (!isAllowed) found(key, `is sent in ${name}`);
      }
    }
  }

  function accepting(found) {
    for (const [name, group] of Object.entries(groups)) {
      const { check } = lib.validator(type, { groups: [group] });
      const accepted = take(check(put(record)).value);
      for (const key of KEYS.filter((each) => each in accepted)) {
        const isAllowed = left.includes(key) && allows({ base, steps }, key, 'writers', [name]);
        if (!isAllowed) found(key, `is written in ${name}`);
        if (check(put({ ...record, [key]: 'toolong' })).ok) found(key, 'has lost its rule');
      }
      const isChecked = 'beta' in accepted && !isOmitted;
      if (isChecked && check(put({ ...record, beta: 'no' })).ok) found('agrees', 'is lost');
    }
  }

  return [sending, accepting].flatMap((use) => {
    const widenings = [];
    const warnings = warningsDuring(() => use((key, what) => widenings.push({ key, what })));
    return widenings.filter(({ key }) => !warnings.some(({ message }) => message.includes(key)));
  });
}

describe('deriving and placing a model', () => {
  it('never widens it in silence', () => {
    fc.assert(
      fc.property(chain, (given) => {
        expect(silentWidenings(given)).to.eql([]);
      }),
      { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 2) },
    );
  });
});
