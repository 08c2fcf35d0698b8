// Data for a random model: mostly of the right shape, so that it gets deep, and sometimes anything.
import fc from 'fast-check';
import { aliasOf, KEYS, modelDescription, TAGS, wireName } from './models.js';

export const MARKER = 'MARKER';

const key = fc.constantFrom(...KEYS, '__proto__', 'kind', 'a[]', 'a[b]', 'a~', '\uFFFD', '\0');
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, '', MARKER, 0, 1.5, 1e300, Infinity, true),
    fc.jsonValue({ maxDepth: 1 }),
    fc.array(tie('json'), { maxLength: 2 }),
    fc.array(fc.tuple(key, tie('json')), { maxLength: 3 }).map(Object.fromEntries),
  ),
}));
export const anyJson = json;

const upload = (mimetype, size) => ({ mimetype, size, buffer: new Uint8Array(size) });

const VALUES = {
  string: [
    'ab',
    'abc',
    ' Ab ',
    '',
    ' ',
    '😀',
    '😀😀',
    '"',
    '\\',
    '\n',
    '\ud800',
    'a\0',
    '\uFFFD',
    'a@b.de',
    MARKER,
  ],
  number: [1, 2, 3, 4, 0, -0, -1, 1.5, 2 ** 53, 1e21],
  boolean: [true, false],
  date: ['2020-01-02', '1960-01-01T00:00:00Z', '2999-01-01T00:00+01:00'],
  mixed: ['a', '', 1, true],
  json: [{ a: [1, null] }, 'a'],
  yupList: [[1], [1, 2, 3], [0, null]],
  yupObject: [{ n: 1 }, {}, { n: 1, m: 1 }],
  decimal: ['12.50', '1', ' -0.125 ', 3, '1e3', '12,50', ''],
  bigint: ['1', '9007199254740993', '-4', 7, 1.5],
  localDate: ['1988-06-14', '2999-01-01', ' 2020-02-29', '2031-02-30', ''],
  localTime: ['09:30', '23:59:59', '24:00'],
  localDateTime: ['1988-06-14T09:30', '2999-01-01 00:00:01', '2031-04-05T09:30Z'],
  file: [upload('image/png', 1), upload('text/plain', 3)],
  bytes: ['AA==', '-_8', '', 'A'],
  enumOf: ['ab', 'abc', '', 0],
  ownText: ['ab', 'abc', ' Ab ', '', 'a', 1],
  ownObject: [{ n: 1 }, {}, { n: 1, m: 1 }],
  tuple: [[1, ' a '], [0, null], [2, ''], [1], ['a', 1]],
};
const AS_TEXT = {
  number: ['1', '2', '1.5', ' 4 ', '', '1,5'],
  boolean: ['on', 'false', '', ['0', '1']],
  list: ['1', '', '1,2,,ab', ['', '1'], ['1', '', '2'], '[{"a":1}]', { 1: '2', 0: '1' }],
  tuple: [['1', 'a'], ['', ''], '1'],
  model: ['{"a":"ab"}', '{', ''],
};

function valueFor(type, owner, options, depth) {
  const inner = (each) => valueFor(each, owner, options, depth + 1);
  const shaped = () => {
    switch (type.kind) {
      case 'list':
        return fc.array(inner(type.element), { maxLength: 3 });
      case 'map':
        return fc
          .array(fc.tuple(key, inner(type.element)), { maxLength: 2 })
          .map(Object.fromEntries);
      case 'model':
        return objectFor(type.model, options, depth + 1);
      case 'union':
        return fc
          .tuple(objectFor(type.model, options, depth + 1), fc.constantFrom(...TAGS))
          .map(([value, kind]) => ({ ...value, kind }));
      case 'self':
        return depth < 2 ? objectFor(owner, options, depth + 1) : fc.constant(null);
      default:
        return fc.constantFrom(...VALUES[type.kind]);
    }
  };
  const text =
    options.coerce && AS_TEXT[type.kind]
      ? [{ weight: 20, arbitrary: fc.constantFrom(...AS_TEXT[type.kind]) }]
      : [];
  return fc.oneof(
    { weight: 30, arbitrary: shaped() },
    { weight: 2, arbitrary: fc.constant(null) },
    json,
    ...text,
  );
}

export function objectFor(model, options, depth = 0) {
  const members = model.fields.map((field) =>
    fc.option(
      fc.tuple(
        options.stored
          ? fc.constant(field.key)
          : fc.constantFrom(wireName(field), ...(field.hasAlias ? [aliasOf(field)] : [])),
        valueFor(field.type, model, options, depth),
      ),
      { freq: 5 },
    ),
  );
  const stray = fc.oneof({ weight: 9, arbitrary: fc.constant(null) }, fc.tuple(key, json));
  const wide = fc.constantFrom(null, ['wide1', 1], ['wide11', 2]);
  if (model.width > 0 && !options.stored) members.push(wide);
  return fc.tuple(stray, ...members).map((entries) => Object.fromEntries(entries.filter(Boolean)));
}

const inputOptions = fc.record({
  group: fc.constantFrom('Default', 'A', 'B', 'C', 'Steps'),
  partial: fc.boolean(),
  coerce: fc.boolean(),
  emptyAsNull: fc.constantFrom(false, false, true),
  storableText: fc.constantFrom(false, false, true),
  unknown: fc.constantFrom('strip', 'strip', 'reject'),
  maxDepth: fc.constantFrom(64, 64, 64, 1, 2, 3),
  maxErrors: fc.constantFrom(100, 100, 1, 2),
});

/** A model, options, and several inputs for it. */
export const validationCase = fc
  .tuple(modelDescription, inputOptions)
  .chain(([description, options]) =>
    fc.record({
      description: fc.constant(description),
      options: fc.constant(options),
      inputs: fc.array(fc.oneof({ weight: 9, arbitrary: objectFor(description, options) }, json), {
        minLength: 8,
        maxLength: 8,
      }),
    }),
  );

/** A model, a view, and several stored records for it. */
export const projectionCase = modelDescription.chain((description) =>
  fc.record({
    description: fc.constant(description),
    view: fc.constantFrom('V', 'W', 'X'),
    omitNull: fc.boolean(),
    records: fc.array(objectFor(description, { stored: true }), { minLength: 4, maxLength: 4 }),
  }),
);
