// Random chains of yup's methods, and input for them.
import fc from 'fast-check';
import { array, boolean, date, mixed, number, object, string, tuple } from 'yup';
import { HONOURED } from './methods.js';

const TYPES = ['string', 'string', 'number', 'number', 'boolean', 'date', 'mixed'];
const CONTAINERS = ['array', 'array', 'object', 'object', 'tuple'];
const choice = fc.noBias(fc.nat(9999));

/** A type and the numbers that choose its methods. `spare` is for the steps that take a schema. */
function chain(depth) {
  const steps = fc.array(choice, { maxLength: 4 });
  if (depth === 0) return fc.record({ type: fc.constantFrom(...TYPES), steps });
  const below = chain(depth - 1);
  const type = fc.constantFrom(...TYPES, ...CONTAINERS);
  return fc.record({ type, steps, inner: below, spare: below });
}

export const chains = chain(2);
export const choices = fc.array(choice, { minLength: 24, maxLength: 24 });

const SAMPLES = {
  string: 'ab',
  number: 1,
  boolean: true,
  date: new Date(1),
  mixed: 'a',
  array: [],
  object: { k: 1 },
  tuple: ['a', 1],
};

function waysFor(type) {
  return Object.entries(HONOURED).flatMap(([key, ways]) => {
    const weight = key.startsWith(`${type}.`) || key === 'any.when' ? 3 : +key.startsWith('any.');
    return Array.from({ length: weight }, () => ways.map((way) => ({ key, way }))).flat();
  });
}

const WAYS = Object.fromEntries(Object.keys(SAMPLES).map((type) => [type, waysFor(type)]));
const LEAF = { type: 'string', steps: [] };

/** yup refuses some steps, such as `concat()` of lists whose elements differ. */
function orUnchanged(schema, way, place) {
  try {
    return way(schema, place);
  } catch {
    return schema;
  }
}

export const AS_WRITTEN = { field: (it) => it, element: (it) => it, test: (it) => it };

/** The field `v` of a root that also has `k`. `hooks` see each finished member and each test. */
export function build(description, hooks, used = []) {
  // The sibling is converted, so that a condition that reads it as sent goes wrong.
  const k = () => hooks.field(number().round().default(2));

  const start = ({ type, inner = LEAF }) => {
    if (type === 'array') return array(element(inner));
    if (type === 'tuple') return tuple([element(inner), hooks.element(number())]);
    if (type === 'object') return object({ a: field(inner), k: k() });
    return { string, number, boolean, date, mixed }[type]();
  };

  const extend = (first, { steps, spare = LEAF }, sibling) =>
    steps.reduce((schema, step) => {
      const { type } = schema;
      const { key, way } = WAYS[type][step % WAYS[type].length];
      used.push(`${key}: ${way}`);
      return orUnchanged(schema, way, {
        sibling,
        sample: SAMPLES[type],
        test: hooks.test,
        other: () => whole({ ...spare, type }, sibling),
        // A branch that names no type keeps the declared one, which the examples cover.
        any: () => whole(spare.type === 'mixed' ? { ...spare, type } : spare, sibling),
        member: () => (type === 'array' ? element(spare) : field(spare)),
        more: (it) => extend(it, spare, sibling),
      });
    }, first);

  const whole = (each, sibling) => extend(start(each), each, sibling);
  const field = (each) => hooks.field(whole(each, 'k'));
  const element = (each) => hooks.element(whole(each, '$k'));
  return { v: field(description), k: k() };
}

const VALUES = {
  string: [
    ...['', 'a', 'b', 'ab', ' aB ', 'ABC', 'a@b.de', 'https://a.example', 'magic'],
    ...['00000000-0000-0000-0000-000000000000', '2024-01-02T03:04:05.678+01:00'],
  ],
  number: [0, 1, 2, -1, 1.5, 0.6, 3],
  boolean: [true, false],
  date: [new Date(-1), new Date(0), new Date(1), '1970-01-01T00:00:00.002Z'],
  mixed: ['a', '', 1, 2, true],
};
const STRAYS = [undefined, undefined, null, null, 'magic', 'a', '', '1', 1, true, [], ['a'], {}];

/** Mostly of the type. `strays` are what it is otherwise. */
export function inputFor(description, numbers, strays = STRAYS) {
  let at = 0;
  const pick = (list) => list[(numbers[at % numbers.length] + at++) % list.length];
  const rarely = () => pick([true, false, false, false, false]);
  const valueFor = ({ type, inner = LEAF, spare }) => {
    if (rarely()) return spare && pick([true, false]) ? valueFor(spare) : pick(strays);
    if (type in VALUES) return pick(VALUES[type]);
    const element = () => valueFor(inner) ?? null;
    let value;
    if (type === 'array') value = Array.from({ length: pick([0, 1, 1, 2]) }, element);
    else if (type === 'tuple') value = [element(), 1];
    else {
      value = withSibling('a', valueFor(inner));
      if (rarely()) value[pick(['stray', 'a_b', 'A'])] = pick(['a', 1, { c: 1 }]);
    }
    return strays === STRAYS && rarely() ? JSON.stringify(value) : value;
  };
  const withSibling = (key, value) =>
    Object.fromEntries(
      Object.entries({ [key]: value, k: pick([undefined, 0, 1, 1, 0.6, 2, 3]) }).filter(
        ([, member]) => member !== undefined,
      ),
    );
  const input = withSibling('v', valueFor(description));
  return { input, context: { on: pick([true, false]), k: pick([1, 2]) } };
}
