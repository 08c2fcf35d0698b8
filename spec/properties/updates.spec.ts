import { expect } from 'chai';
import fc from 'fast-check';
import cloneDeep from 'lodash/cloneDeep.js';
import memoize from 'lodash/memoize.js';
import set from 'lodash/set.js';
import { Field, KeyedBy, projector, validator } from '../../lib/index.js';
import { RUNS } from './models.js';
import * as models from './update-models.js';

const { build, cellsOf, describeModel, fieldsOf, LEAVES, randomFrom, valueOf } = models;

const RECORDS = 5;

const isPlain = (value) => Array.isArray(value) || value?.constructor === Object;

// Planning a model costs far more than checking a record, so the properties share their models.
const routeOf = memoize((seed) => {
  const random = randomFrom(seed);
  const variants = () => ({ one: describeModel(random), two: describeModel(random) });
  const type = random.oneIn(8) ? { kind: 'union', variants: variants() } : describeModel(random);
  const model = build(type);
  const sight = { view: random.pick(['Public', 'Owner']), isShown: true };
  const omitNull = random.oneIn(3);
  const shownBy = projector(model, models[sight.view], { context: 'me', omitNull });
  const partial = random.oneIn(2);
  const checkWith = memoize(
    (options) =>
      validator(model, { partial, ...(!options.merge && { shownBy }), ...options }).check,
    JSON.stringify,
  );
  return { type, sight, shownBy, checkWith };
});

function caseOf(route, random) {
  const { type, sight, shownBy, checkWith } = route;
  const record = valueOf(type, random);
  return {
    ...{ ...route, random, record },
    cells: cellsOf(type, record, { path: [], wirePath: [], sight, isWritable: true }),
    shown: JSON.parse(shownBy.stringify(record)),
    check: (body, unknown, current = record) => checkWith({ unknown })(body, { current }),
  };
}

/** What was shown, with some values left out, some replaced, and some guessed at. */
function disturbed(shown, other, random) {
  if (!isPlain(shown) || !isPlain(other) || Array.isArray(shown) !== Array.isArray(other)) {
    return random.oneIn(3) ? (other ?? null) : shown;
  }
  if (Array.isArray(shown)) {
    const list = shown.map((element, at) => disturbed(element, other[at] ?? element, random));
    if (random.oneIn(4)) list.reverse();
    return random.oneIn(5) ? [...list, ...other.slice(-1)] : list.slice(random.oneIn(6) ? 1 : 0);
  }
  const result = random.oneIn(6) ? JSON.parse('{ "__proto__": { "polluted": true } }') : {};
  for (const key of Object.keys({ ...shown, ...other })) {
    const staysAsShown = /^(?:kind|id)$/i.test(key) && !random.oneIn(10);
    if (!staysAsShown && random.oneIn(key in shown ? 8 : 2)) continue;
    result[key] = staysAsShown ? shown[key] : disturbed(shown[key], other[key], random);
  }
  return result;
}

const requestFor = ({ shown, type, random }) =>
  disturbed(shown, valueOf(type, random, 'wire'), random);

/** Runs a property on each case. It gives how often it had something to assert. */
function forEachCase(property) {
  let asserted = 0;
  const seeds = fc.noBias(fc.noShrink(fc.nat()));
  const forModel = (seed) => {
    const random = randomFrom(seed + 1);
    for (let count = 0; count < RECORDS; count++)
      asserted += property(caseOf(routeOf(seed), random));
  };
  fc.assert(fc.property(seeds, forModel), { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / RECORDS) });
  expect(asserted).to.be.above(RUNS.numRuns / 4);
}

describe('updates of random models', () => {
  it('accept what was shown, and change nothing', () =>
    forEachCase(({ check, shown, record }) => {
      const value = record.kind ? { kind: record.kind } : {};
      expect(check(shown, 'reject')).to.eql({ ok: true, value, ignored: [] });
      return 1;
    }));

  it('change one edited value alone', () =>
    forEachCase(({ check, shown, record, cells }) => {
      const open = cells.filter((cell) => cell.sight.isShown && cell.isWritable && !cell.isKey);
      for (const { kind, path, wirePath } of open.slice(-4)) {
        const result = check(set(cloneDeep(shown), wirePath, LEAVES[kind].wire(77)), 'reject');
        expect(result.violations).to.equal(undefined);
        expect(result.value).to.have.keys(record.kind ? ['kind', path[0]] : [path[0]]);
        const expected = set(cloneDeep(record), path, LEAVES[kind].stored(77));
        expect({ ...record, ...result.value }).to.eql(expected);
      }
      return open.length;
    }));

  it('change nothing that may not be written, nor what is hidden and was not sent', () => {
    function compare(type, before, after, sent, sight) {
      if (!isPlain(before) || !isPlain(after) || !isPlain(sent) || type.kind === 'json') return 0;
      if (type.element) {
        const idOf = ({ id }) => id?.digits ?? id?.valueOf();
        const counts = Object.keys(after).map((at) => {
          const isKeyed = type.kind === 'keyed';
          const old = isKeyed ? before.find((it) => idOf(it) === idOf(after[at])) : before[at];
          return compare(type.element, old, after[at], sent[at] ?? {}, sight);
        });
        return counts.reduce((sum, count) => sum + count, 0);
      }
      if (before.kind !== after.kind) return 0;
      expect([after.owner, after.undeclared]).to.eql([before.owner, before.undeclared]);
      let count = 0;
      for (const { key, wire, ...field } of fieldsOf(type, before, sight)) {
        if (field.isWritable && (field.sight.isShown || sent[wire] !== undefined)) {
          count += compare(field.type, before[key], after[key], sent[wire], field.sight);
        } else {
          expect(after[key]).to.eql(before[key]);
          count++;
        }
      }
      return count;
    }
    forEachCase((given) => {
      const { check, type, record, sight } = given;
      const sent = requestFor(given);
      const result = check(sent, 'strip');
      return result.ok ? compare(type, record, { ...record, ...result.value }, sent, sight) : 0;
    });
  });

  it('keep the key of an element, whichever variant it is given', () => {
    const forList = (seed) => {
      const random = randomFrom(seed);
      const variants = { one: describeModel(random, 3), two: describeModel(random, 3) };
      const type = models.describeKeyed(random, { kind: 'union', variants });
      const [stored, sent] = ['stored', 'wire'].map((form) => valueOf(type.element, random, form));
      const { check } = validator(Field(build(type), KeyedBy('id')), { merge: true });
      const result = check([sent], { current: [stored] });
      expect(result.violations).to.equal(undefined);
      expect(result.value[0]).to.deep.include({ id: stored.id, kind: sent.kind });
    };
    fc.assert(fc.property(fc.noBias(fc.nat()), forList), { ...RUNS, numRuns: 60 });
  });

  it('answer alike for records that differ only in what the caller cannot see', () =>
    forEachCase((given) => {
      const { check, record, cells, random, shownBy } = given;
      const isSecret = ({ sight, isMasked, isKey, value }) =>
        !isKey && (isMasked ? (value ?? null) !== null : !sight.isShown);
      const secrets = cells.filter(isSecret);
      const sent = requestFor(given);
      const [one, other] = [cloneDeep(record), cloneDeep(record)];
      for (const { kind, path, wirePath } of secrets) {
        set(one, path, LEAVES[kind].stored(88));
        set(other, path, LEAVES[kind].stored(99));
        const holder = wirePath.slice(0, -1).reduce((inner, key) => inner?.[key], sent);
        if (isPlain(holder) && random.oneIn(2)) holder[wirePath.at(-1)] = LEAVES[kind].wire(88);
      }
      expect(shownBy(one)).to.eql(shownBy(other));
      for (const unknown of ['strip', 'reject']) {
        const [first, second] = [one, other].map((current) => {
          const { value = {}, ...answer } = check(sent, unknown, current);
          return { ...answer, changed: Object.keys(value) };
        });
        expect(first).to.eql(second);
      }
      return secrets.length;
    }));

  it('leave current as it is, share nothing with it, and never make __proto__ a key', () => {
    const objectsIn = (value) =>
      isPlain(value) ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
    forEachCase((given) => {
      const { record, checkWith } = given;
      const before = cloneDeep(record);
      const stored = new Set(objectsIn(record));
      const results = [{}, { merge: true }].map((options) =>
        checkWith({ ...options, freeze: true })(requestFor(given), {
          current: record,
        }),
      );
      const made = results.flatMap(({ value }) => objectsIn(value));
      expect(record).to.eql(before);
      expect([...stored].filter(Object.isFrozen)).to.eql([]);
      expect(made.filter((object) => stored.has(object))).to.eql([]);
      expect(
        made.filter((object) => Object.hasOwn(object, '__proto__') || 'polluted' in object),
      ).to.eql([]);
      return made.length;
    });
  });
});
