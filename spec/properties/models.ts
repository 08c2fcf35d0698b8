// Random models, as plain descriptions that the properties can reason about without the library.
import fc from 'fast-check';
import { array, boolean, date, mixed, number, object, string } from 'yup';
import * as api from '../../lib/index.js';

export const RUNS = {
  seed: Number(process.env.SEED ?? 20261220),
  numRuns: Number(process.env.RUNS ?? 400),
};

const A = api.group('A');
const B = api.group('B', { extends: [] });
const C = api.group('C', { extends: [A, B] });
export const groups = { Default: api.Default, A, B, C, Steps: api.sequence('Steps', [B, A]) };
export const ACTIVE = {
  Default: ['Default'],
  A: ['A', 'Default'],
  B: ['B'],
  C: ['A', 'B', 'C', 'Default'],
  Steps: ['A', 'B', 'Default'],
};

const V = api.view('V');
export const views = { V, W: api.view('W', { extends: [V] }), X: api.view('X') };
export const SHOWN = { V: ['V'], W: ['V', 'W'], X: ['X'] };

export const KEYS = [
  'a',
  'b',
  'id',
  '0',
  '10',
  'constructor',
  'toString',
  'hasOwnProperty',
  'toJSON',
  'length',
  'then',
  'a.b',
  'a b',
  "it's",
  '"',
  '\\',
  '");throw 1;//',
  '${x}',
  '`',
  '\n',
  '\u2028',
  '*/',
  'x',
  'room',
  'unread',
  'ключ',
  '😀',
  'a[0]',
];

/** Calls to user code, which both paths must make alike. */
export const calls = [];
const logged = (name, act) => (value, ctx) => (
  calls.push([name, value, ctx?.params && ctx.path]),
  act(value)
);

const Short = api.defineConstraint({
  name: 'Short',
  validate: logged('rule', (value) => JSON.stringify(value).length < 40),
});
const Present = api.defineConstraint({
  name: 'Present',
  checksNull: true,
  validate: logged('gap', (value) => value !== null),
});

const LEAVES = {
  string: [
    string(),
    string().trim(),
    string().required(),
    string().trim().lowercase().min(2).max(4),
    string().default('d'),
    string().trim().default(' d'),
    string().nullable(),
    string().defined().nullable(),
    string().oneOf(['ab', '"']),
    string().matches(/^a/),
    string().transform(logged('transform', (text) => text.slice(1) || undefined)),
  ],
  number: [
    number(),
    number().integer(),
    number().required().min(1).max(5),
    number().positive().lessThan(9),
    number().default(() => calls.push(['default']) && 2),
    number()
      .integer()
      .transform(logged('transform', (n) => n / 2)),
    number().test(
      'min',
      logged('test', (n) => n !== 3),
    ),
  ],
  boolean: [boolean(), boolean().default(false), boolean().isTrue()],
  date: [date(), date().min(new Date(0))],
  mixed: [mixed()],
};

const ANYWHERE = [(o) => api.NotNull(o), (o) => api.Null(o), Short, Present];
const SIZED = [
  (o) => api.NotEmpty(o),
  (o) => api.Size({ min: 2, ...o }),
  (o) => api.Size({ min: 1, max: 2, ...o }),
];
const RULES = {
  string: [
    ...SIZED,
    (o) => api.NotBlank(o),
    (o) => api.Pattern(/b/, o),
    (o) => api.OneOf(['ab', '\\'], o),
    (o) => api.Email(o),
    (o) => api.Rule(string().trim(), o),
  ],
  number: [
    (o) => api.Min(2, o),
    (o) => api.Max(-0, o),
    (o) => api.Positive(o),
    (o) => api.NegativeOrZero(o),
    (o) => api.OneOf([1, 2], o),
    (o) => api.Rule(number().integer(), o),
  ],
  boolean: [(o) => api.AssertTrue(o)],
  date: [(o) => api.Past(o)],
  list: SIZED,
  map: SIZED,
};

const groupNames = fc.subarray(['Default', 'A', 'B', 'C'], { maxLength: 2 });
const viewNames = fc.subarray(Object.keys(views), { maxLength: 2 });
const sometimes = (arbitrary) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);
const rules = fc.array(fc.record({ pick: fc.nat(), groups: groupNames }), { maxLength: 1 });
const writers = sometimes(fc.oneof(fc.constant('none'), groupNames));

export const modelDescription = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'type' },
    {
      weight: 12,
      arbitrary: fc.record({
        kind: fc.constantFrom('string', 'string', 'number', 'number', 'boolean', 'date', 'mixed'),
        pick: fc.nat(),
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        kind: fc.constantFrom('list', 'list', 'map'),
        element: tie('type'),
        rules,
      }),
    },
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constant('model'),
        model: tie('model'),
        to: sometimes(fc.constantFrom(...Object.keys(groups))),
        view: sometimes(fc.constantFrom(...Object.keys(views))),
      }),
    },
    { weight: 1, arbitrary: fc.record({ kind: fc.constant('union'), model: tie('model') }) },
    {
      weight: 1,
      arbitrary: fc.record({
        kind: fc.constantFrom('self', 'self', 'yupList', 'yupObject', 'json'),
      }),
    },
  ),
  model: fc.record({
    views: sometimes(viewNames),
    hasRule: sometimes(fc.constant(true)),
    fields: fc.uniqueArray(
      fc.record({
        key: fc.constantFrom(...KEYS),
        isRenamed: sometimes(fc.constant(true)),
        type: tie('type'),
        rules,
        views: sometimes(viewNames),
        writers,
      }),
      { minLength: 1, maxLength: 4, selector: (field) => field.key },
    ),
  }),
})).model;

export const wireName = (field) => (field.isRenamed ? `${field.key}_` : field.key);

const named = (table, names) => names.map((name) => table[name]);

function constraints(kind, described) {
  const choices = [...ANYWHERE, ...(RULES[kind] ?? [])];
  return described.map(({ pick, groups: names }) =>
    choices[pick % choices.length]({ groups: named(groups, names) }),
  );
}

function buildType(type, self) {
  switch (type.kind) {
    case 'list':
    case 'map': {
      const element = api.Field(
        buildType(type.element, self),
        ...constraints(type.element.kind, type.rules),
      );
      return type.kind === 'list' ? [element] : api.mapOf(element);
    }
    case 'model':
      return api.Field(
        buildModel(type.model),
        ...(type.to ? [api.ConvertGroup({ to: groups[type.to] })] : []),
        ...(type.view ? [api.NestedView(views[type.view])] : []),
      );
    case 'union':
      return api.union('kind', { 'o"ne': buildModel(type.model) });
    case 'self':
      return self;
    case 'json':
      return api.anyJson();
    case 'yupList':
      return array(number()).max(2).default([1]);
    case 'yupObject':
      return object({ n: number().required() });
    default:
      return LEAVES[type.kind][type.pick % LEAVES[type.kind].length];
  }
}

export function buildModel(description) {
  const shownIn = (names) => (names ? [api.JsonView(...named(views, names))] : []);
  const writableBy = (names) =>
    names === 'none' ? [api.ReadOnly()] : names ? [api.Writable(...named(groups, names))] : [];
  const fields = description.fields.map((field) => [
    field.key,
    api.Field(
      buildType(field.type, () => model),
      ...constraints(field.type.kind, field.rules),
      ...shownIn(field.views),
      ...writableBy(field.writers),
      ...(field.isRenamed ? [api.JsonName(wireName(field))] : []),
    ),
  ]);
  const annotations = [
    api.Writable(),
    ...shownIn(description.views),
    ...(description.hasRule ? [Short()] : []),
  ];
  const model = api.dto('Model', Object.fromEntries(fields), { annotations });
  return model;
}
