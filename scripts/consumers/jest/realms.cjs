// Values that one realm makes and a copy of the package in another realm reads.
const { deepStrictEqual, throws } = require('node:assert');

const MAKE = `({
  object: { a: 1 }, list: [1, 2], date: new Date(0), map: new Map([['k', 1]]), set: new Set([3]),
  pattern: /^a$/, resolved: (value) => Promise.resolve(value), copy: (value) => JSON.parse(JSON.stringify(value)),
})`;
const EPOCH = '1970-01-01T00:00:00.000Z';

const same = (actual, expected) => deepStrictEqual(JSON.parse(JSON.stringify(actual)), expected);
const codes = (result) => result.violations?.map(({ code }) => code) ?? [];

/** `load` is the `require` of the package's realm, and `evaluate` runs code in the other one. */
exports.casesFor = (load, evaluate) => {
  const views = load('express-dto-views');
  const { anyJson, dto, Field, JsonView, mapOf, projector, validator, Writable } = views;
  const { date, number, string } = load('yup');
  const foreign = evaluate(MAKE);
  const Public = views.view('Public');
  const shown = (type, ...more) => Field(type, JsonView(Public), Writable(), ...more);
  const Inner = dto('Inner', { a: shown(number()) });
  const holding = (type, ...more) => dto('Holder', { v: shown(type, ...more) });
  const read = (type, v) => validator(holding(type)).check({ v });
  const sent = (type, v) => projector(holding(type), Public)({ v }).v;

  return {
    'the realms differ'() {
      const Native = Object.getPrototypeOf(Object.getPrototypeOf(views.DefinitionError.prototype));
      deepStrictEqual(Object.getPrototypeOf(foreign.object) === Native, false);
    },
    'a plain object'() {
      for (const type of [Inner, mapOf(number()), anyJson()]) {
        same(read(type, foreign.object).value, { v: { a: 1 } });
        same(sent(type, foreign.object), { a: 1 });
      }
      same(validator(Inner, foreign.copy({ partial: true })).check(foreign.object).value, { a: 1 });
    },
    'an array'() {
      for (const type of [[number()], anyJson()]) {
        same(read(type, foreign.list).value, { v: [1, 2] });
        same(sent(type, foreign.list), [1, 2]);
      }
    },
    'a Date'() {
      same(read(date(), foreign.date).value, { v: EPOCH });
      same(codes(validator(holding(date(), views.Future())).check({ v: foreign.date })), [
        'Future',
      ]);
      same(codes(read(Inner, foreign.date)), ['Type']);
      same([sent(date(), foreign.date), sent(anyJson(), foreign.date)], [EPOCH, EPOCH]);
    },
    'a Map'() {
      same(
        [sent(mapOf(number()), foreign.map), sent(anyJson(), foreign.map)],
        [{ k: 1 }, { k: 1 }],
      );
      same(codes(read(Inner, foreign.map)), ['Type']);
    },
    'a Set'() {
      same([sent([number()], foreign.set), sent(anyJson(), foreign.set)], [[3], [3]]);
      throws(() => sent(Inner, foreign.set), views.ProjectionError);
    },
    'a RegExp'() {
      const { check } = validator(holding(string(), views.Pattern(foreign.pattern)));
      same([codes(check({ v: 'a' })), codes(check({ v: 'b' }))], [[], ['Pattern']]);
    },
    async 'a promise'() {
      const Free = views.defineConstraint({
        name: 'Free',
        async: true,
        validate: (name) => foreign.resolved(name !== 'taken'),
      });
      const { checkAsync } = validator(holding(string(), Free()));
      same(codes(await checkAsync({ v: 'taken' })), ['Free']);
      same(codes(await checkAsync({ v: 'new' })), []);
      throws(() => sent(Inner, foreign.resolved({ a: 1 })), /promise/i);
    },
  };
};
