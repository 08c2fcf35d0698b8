// Random models with presence rules and limits, and stored records for them.
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { boolean, date, mixed, number, object, string, tuple } from 'yup';
import * as api from '../../lib/index.js';
import { resolveTarget } from '../../lib/model/resolve/resolve-model.js';
import { Projection } from '../../lib/projection/projection.js';

const Saved = api.group('Saved');
const V = api.view('V', { ensures: [api.Default] });
const W = api.view('W', { extends: [V], ensures: [Saved] });
const X = api.view('X', { ensures: [] });
export const views = { V, W, X, All: api.view('All', { extends: [W, X] }) };
export const SHOWN = { V: ['V'], W: ['V', 'W'], X: ['X'], All: ['V', 'W', 'X', 'All'] };

/** Calls to user code, which every path must make alike. */
export const calls = [];

/** For each leaf: its type, and values that it takes. */
const LEAVES = {
  string: [string(), ['a', '', '"\n', '\ud800', new URL('a:b')]],
  required: [string().required(), ['a']],
  defined: [string().nullable().defined(), ['a', null]],
  choice: [api.Field(string(), api.OneOf(['a', 'b'])), ['a', 'b']],
  number: [number(), [1.5, -0, '9.50', 7n, new Decimal('1e21')]],
  integer: [number().integer().nullable(), [1, '41']],
  level: [number().oneOf([1, 2]), [1, '2']],
  boolean: [boolean(), [true, false, 0, 1n]],
  date: [date(), [new Date(0), '2031-04-05 09:30:00+02']],
  mixed: [mixed(), ['a', 1, true, new Date(0)]],
  json: [api.anyJson(), [{ a: [1, null] }, 'a']],
  decimal: [api.decimal(), ['12.50', 1e-7, 5n]],
  price: [api.Field(api.decimal(), api.OneOf(['1.5'])), ['1.50', 1.5]],
  bigint: [api.bigInt(), [2n ** 70n, '-12', 3]],
  big: [api.Field(api.bigInt(), api.OneOf([1n, 2n])), [1n, '2']],
  localDate: [api.localDate(), ['2032-02-29', new Date(0)]],
  localTime: [api.localTime(), ['09:30', '09:30:00.5']],
  localDateTime: [api.localDateTime(), ['2031-04-05 09:30:00']],
  bytes: [api.bytes(), [Uint8Array.of(255), Buffer.from('ab')]],
  enumOf: [api.enumOf({ Low: 0, High: 1 }), [0, 1n]],
  jsonText: [api.jsonText(object({ n: number().required() })), ['{"n":1,"m":2}', { n: 1 }]],
  own: [
    api.defineType({ name: 'own', wire: number().integer(), write: (it) => it.n }),
    [{ n: 1 }, { n: '2' }],
  ],
  yupObject: [object({ n: number().required() }), [{ n: 1 }, { n: '1', m: 2 }]],
};

const STRAYS = [
  null,
  undefined,
  NaN,
  Infinity,
  1.5,
  2,
  'z',
  '1e400',
  '2031-02-30',
  2n ** 70n,
  true,
  [],
  {},
  new Date(8e15),
  { toJSON: () => null },
];

/** Values that a careless check would let through. */
const NEAR_MISSES = {
  string: [1, 1n],
  choice: ['z'],
  number: [NaN, '1e400'],
  integer: [1.5, '1.5'],
  level: [3, '3'],
  boolean: [2, '1'],
  date: [0, '2031-04-05T09:30', new Date(8e15)],
  decimal: ['NaN', '1,5'],
  big: [3n],
  bigint: [1.5],
  bytes: ['YQ=='],
  enumOf: [2, 'Low'],
  jsonText: ['{', '{}'],
  own: [{ n: 1.5 }, { n: null }, {}],
  localDate: ['2031-02-30'],
  localTime: ['24:00'],
};

const RULES = [[], [], [api.NotNull()], [api.NeverNull()], [api.NotNull({ groups: [Saved] })]];

const viewName = fc.constantFrom(...Object.keys(views));
const sometimes = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);

const { model: description } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'type' },
    {
      weight: 6,
      arbitrary: fc.record({ kind: fc.constantFrom('string', ...Object.keys(LEAVES)) }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        kind: fc.constantFrom('list', 'map', 'tuple', 'envelope'),
        element: tie('type'),
      }),
    },
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constantFrom('model', 'model', 'union'),
        model: tie('model'),
        view: rarely(viewName),
      }),
    },
    { weight: 1, arbitrary: fc.constant({ kind: 'self' }) },
  ),
  model: fc.record({
    limits: sometimes(
      fc.array(fc.uniqueArray(viewName, { minLength: 1, maxLength: 3 }), {
        minLength: 1,
        maxLength: 2,
      }),
    ),
    fields: fc.uniqueArray(
      fc.record({
        key: fc.constantFrom('a', 'b', 'c', 'd', 'next', '7', '"', 'last', 'text'),
        type: tie('type'),
        rule: fc.nat(RULES.length - 1),
        views: fc.constantFrom(['V'], ['V'], ['V', 'X'], ['V', 'X'], ['W'], ['X'], ['All'], []),
        isComputed: rarely(fc.constant(true)),
      }),
      { minLength: 1, maxLength: 4, selector: (field) => field.key },
    ),
  }),
}));

/** The view that a limit gives, which depends on both the record and the context. */
export const limitFor = (names, record, context) => names[(record.rank + context) % names.length];

function buildType(type, self, reads) {
  const element = () => buildType(type.element, self, reads);
  switch (type.kind) {
    case 'list':
      return [element()];
    case 'map':
      return api.mapOf(element());
    case 'tuple':
      return tuple([number(), element()]);
    case 'envelope':
      return api.envelope({ data: element() });
    case 'model':
    case 'union': {
      const model = buildModel(type.model, reads);
      const held = type.kind === 'union' ? api.union('kind', { one: model }) : model;
      return type.view ? api.Field(held, api.NestedView(views[type.view])) : held;
    }
    default:
      return type.kind === 'self' ? self : LEAVES[type.kind][0];
  }
}

/** `reads` is what each limit says that it reads. With `false`, the model has no limits. */
export function buildModel({ fields, limits = [] }, reads = ['rank?']) {
  const named = (names) => names.map((name) => views[name]);
  const entries = fields.map(({ key, type, rule, views: names, isComputed }) => {
    const from = (record, context) => (calls.push([key, context]), record[key]);
    const annotations = [
      ...RULES[rule],
      api.JsonView(...named(names)),
      ...(isComputed ? [api.From(from), api.Reads(`${key}?`)] : []),
    ];
    return [
      key,
      api.Field(
        buildType(type, () => model, reads),
        ...annotations,
      ),
    ];
  });
  const annotations = (reads ? limits : []).map((names) => {
    const choose = (record, context) => (
      calls.push([record.rank, context]),
      views[limitFor(names, { rank: record.rank ?? 0 }, context)]
    );
    return api.LimitView(choose, { views: named(names), reads });
  });
  const model = api.dto('Model', Object.fromEntries(entries), { annotations });
  return model;
}

/** A record that is not a literal, as ORMs give them. */
class Row {}

function valueFor(type, owner, strays, depth) {
  const inner = () => valueFor(type.element, owner, strays, depth);
  const fitting = () => {
    switch (type.kind) {
      case 'list':
        return fc.array(inner(), { minLength: 0, maxLength: 2 });
      case 'map':
        return inner().map((value) => ({ k: value }));
      case 'tuple':
        return inner().map((value) => [1, value]);
      case 'envelope':
        return inner().map((data) => ({ data }));
      case 'model':
      case 'union':
        return recordFor(type.model, strays, depth);
      case 'self':
        return depth < 2 ? recordFor(owner, strays, depth + 1) : fc.constant(undefined);
      default:
        return fc.constantFrom(...LEAVES[type.kind][1]);
    }
  };
  if (!strays) return fitting();
  return fc.oneof(
    { weight: 12, arbitrary: fitting() },
    fc.constantFrom(null, undefined),
    fc.constantFrom(...STRAYS),
    {
      weight: 3,
      arbitrary: NEAR_MISSES[type.kind] ? fc.constantFrom(...NEAR_MISSES[type.kind]) : fitting(),
    },
  );
}

function recordFor(model, strays, depth = 0) {
  const members = model.fields.map(({ key, type }) => [key, valueFor(type, model, strays, depth)]);
  return fc
    .tuple(fc.record({ ...Object.fromEntries(members), rank: fc.nat(5) }), fc.boolean())
    .map(([record, isRow]) => Object.assign(isRow ? new Row() : {}, record, { kind: 'one' }));
}

/** A model, a view and records for it. With `strays`, some values are missing or of another type. */
export const viewCase = (strays) =>
  description.chain((model) =>
    fc.record({
      description: fc.constant(model),
      view: viewName,
      omitNull: fc.boolean(),
      context: fc.nat(2),
      records: fc.array(recordFor(model, strays), { minLength: 4, maxLength: 4 }),
    }),
  );

/** Every way from data to JSON text, generated and interpreted. */
export function pathsOf(model, audience, { omitNull, ...call }) {
  const [fast, slow] = [true, false].map(
    (generates) => new Projection(resolveTarget('', model), audience, { omitNull, generates }),
  );
  return [
    (data) => JSON.stringify(fast.project(data, call)),
    (data) => JSON.stringify(fast.project(data, { ...call, keepsDates: true })),
    (data) => JSON.stringify(slow.project(data, call)),
  ];
}

/** The text, or `undefined` if the data was refused. */
export function attempt(send, data) {
  try {
    return send(data);
  } catch (error) {
    if (error instanceof api.ProjectionError) return undefined;
    throw error;
  }
}
