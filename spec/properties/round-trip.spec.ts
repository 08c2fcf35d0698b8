// Both directions of every type agree, in the interpreter and in generated code.
import { deepStrictEqual, ok } from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { boolean, date, mixed, number, string } from 'yup';
import * as api from '../../lib/index.js';
import { resolveTarget } from '../../lib/model/resolve/resolve-model.js';
import { Projection } from '../../lib/projection/projection.js';
import { Checker } from '../../lib/validation/checker.js';
import { settingsFrom } from '../../lib/validation/settings.js';
import { compile } from '../support/ajv.js';
import { RUNS } from './models.js';

const Public = api.view('Public', { ensures: [api.Default] });
const Owner = api.view('Owner', { extends: [Public] });
const open = { annotations: [api.JsonView(Public), api.Writable()] };

const NINES = '9'.repeat(1000);
const SAFE = Number.MAX_SAFE_INTEGER;
const NUMBERS = [0, 19, -1.5, 0.1 + 0.2, 5e-324, 1e21, SAFE, -SAFE, SAFE + 1, Number.MAX_VALUE];
const NUMERALS = [
  ...NUMBERS,
  '19',
  '-0',
  '12.50',
  ' +.5',
  '1e999',
  '1e1000',
  '007',
  NINES,
  `-${NINES}`,
  `${NINES}9`,
];
const DAYS = ['0000-01-01', '9999-12-31', '2000-02-29', '1900-02-29', '2031-04-31'];
const TIMES = ['00:00', '23:59:59', '23:59:59.999999999', '24:00', '09:60'];
const MOMENTS = DAYS.flatMap((day) => TIMES.map((time) => `${day}T${time}`));
const INSTANTS = MOMENTS.flatMap((moment) =>
  ['Z', '+23:59', '-05:00'].map((zone) => moment + zone),
);
const TEXTS = ['', ' ', 'a', '"\n', '\ud800', '😀', 'null'];

/** Each built-in type, with its extremes. */
const BUILT_INS = {
  string: [string(), TEXTS],
  number: [number().max(Infinity), NUMBERS],
  integer: [number().integer(), NUMBERS],
  boolean: [boolean(), [true, false, 0]],
  date: [date(), [...DAYS, ...INSTANTS]],
  mixed: [mixed(), ['a', 1, true, {}]],
  json: [api.anyJson(), [{ a: [1, null] }, ...TEXTS]],
  decimal: [api.decimal(), NUMERALS],
  rate: [api.Field(api.decimal(), api.OneOf([7, 19])), NUMERALS],
  bigint: [api.bigInt(), NUMERALS],
  localDate: [api.localDate(), DAYS],
  localTime: [api.localTime(), TIMES],
  localDateTime: [api.localDateTime(), MOMENTS],
  bytes: [
    api.bytes(),
    [
      '',
      'AA',
      'AA==',
      'AB==',
      'AA=',
      '+/8=',
      '-_8',
      '+_8=',
      '////',
      'A',
      'AAAA\n',
      'QUJD'.repeat(9000),
    ],
  ],
  enumOf: [
    api.enumOf({ None: 0, Off: false, Empty: '', Big: 2n ** 70n, Zero: 0 }),
    ['None', 'Off', 'Empty', 'Big', 'Zero', 0, 'toString'],
  ],
};

/** What a schema allows and the check refuses, because no keyword can say it. */
function isListedException(name, value) {
  if (name === 'date') return /^(?:0000-01-01.*\+|9999-12-31.*-)/.test(value);
  if (name === 'localDateTime') return /^(?:1900-02-29|2031-04-31)/.test(value);
  if (name === 'integer') return Math.abs(value) > SAFE;
  return name === 'decimal' && value === 0.1 + 0.2;
}

class Box {
  constructor(readonly content) {}
}

/** Each gives a type around another, and the input for it around that type's input. */
const WRAPPERS = {
  list: [(type) => [type], (value) => [value]],
  map: [(type) => api.mapOf(type), (value) => ({ k: value })],
  model: [
    (type) => api.dto('Inner', { a: api.Field(type, api.JsonName('b')) }, open),
    (value) => ({ b: value }),
  ],
  boxed: [
    (wire) =>
      api.defineType({
        name: 'boxed',
        wire,
        read: (it) => new Box(it),
        write: (box) => box.content,
      }),
    (value) => value,
  ],
  renamed: [(wire) => api.defineType({ name: 'renamed', wire }), (value) => value],
  jsonText: [(type) => api.jsonText(type), (value) => value],
};

/** `jsonText` refuses to hold a type with a `write` of the user's. */
const wrappings = fc
  .array(fc.constantFrom(...Object.keys(WRAPPERS)), { maxLength: 3 })
  .filter((names) => !/boxed.*jsonText/.test(names.join()));

const around = (names, side, inner) => names.reduce((it, name) => WRAPPERS[name][side](it), inner);

function pathsOf(model, chosen) {
  const type = resolveTarget('spec', model);
  return [true, false].map((generates) => {
    const checker = new Checker(type, [], settingsFrom({}), generates);
    const projection = new Projection(type, chosen, { generates });
    return {
      check: (input) => checker.check(input, {}),
      send: (record) => JSON.parse(JSON.stringify(projection.project(record, {}))),
    };
  });
}

describe('the two directions of generated types', () => {
  for (const [name, [leaf, extremes]] of Object.entries(BUILT_INS)) {
    it(`agree on ${name}`, () => {
      const agree = (names) => {
        const Model = api.dto('Model', { v: around(names, 0, leaf) }, open);
        const allows = compile(api.jsonSchema(Model));
        const describes = compile(api.jsonSchema(Model, { view: Public }));
        for (const { check, send } of pathsOf(Model, Public)) {
          let accepted = 0;
          for (const value of extremes) {
            const input = { v: around(names, 1, value) };
            const result = check(input);
            const shown = inspect(value).slice(0, 60);
            ok(result.ok || !allows(input) || isListedException(name, value), `refused ${shown}`);
            if (!result.ok) continue;
            accepted++;
            const sent = send(result.value);
            ok(describes(sent), `the view's schema refuses what is sent for ${shown}`);
            deepStrictEqual(check(sent).value, result.value);
          }
          ok(accepted > 0);
        }
      };
      fc.assert(fc.property(wrappings, agree), {
        ...RUNS,
        numRuns: Math.ceil(RUNS.numRuns / 25) + 1,
        examples: [[[]]],
      });
    });
  }

  it('let nothing that write gives get round a view or a limit', () => {
    const cases = fc.record({
      inside: fc.array(fc.constantFrom('list', 'map', 'renamed', 'jsonText'), { maxLength: 2 }),
      outside: fc.array(fc.constantFrom('list', 'map', 'renamed', 'jsonText'), { maxLength: 2 }),
      hiddenBy: fc.constantFrom('view', 'nestedView', 'ownLimit', 'outerLimit', 'nothing'),
    });
    const hides = ({ inside, outside, hiddenBy }) => {
      const limited = (when) => ({
        annotations:
          hiddenBy === when
            ? [api.LimitView(() => Public, { views: [Public, Owner], reads: [] })]
            : [],
      });
      const only = (type, shown) => api.Field(type, api.JsonView(shown), api.ReadOnly());
      const User = api.dto(
        'User',
        { name: only(string(), Public), email: only(string(), Owner), hash: string() },
        limited('ownLimit'),
      );
      const write = () =>
        around(inside, 1, { name: 'NAME', email: 'EMAIL', hash: 'SECRET', more: 'SECRET' });
      const user = around(
        outside,
        0,
        api.defineType({ name: 'user', wire: number(), sent: around(inside, 0, User), write }),
      );
      const v = only(
        hiddenBy === 'nestedView' ? api.Field(user, api.NestedView(Public)) : user,
        Public,
      );
      const Model = api.dto('Model', { v }, limited('outerLimit'));
      for (const { send } of pathsOf(Model, hiddenBy === 'view' ? Public : Owner)) {
        const found = JSON.stringify(send({ v: around(outside, 1, 1) })).match(
          /NAME|EMAIL|SECRET/g,
        );
        deepStrictEqual(found, hiddenBy === 'nothing' ? ['NAME', 'EMAIL'] : ['NAME']);
      }
    };
    fc.assert(fc.property(cases, hides), RUNS);
  });
});
