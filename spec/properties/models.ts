// Random models, as plain descriptions that the properties can reason about without the library.
import fc from 'fast-check';
import { boolean, number, string } from 'yup';
import * as api from '../../lib/index.js';
import { runsOf } from '../support/runs.js';
import { ANYWHERE, Known, LEAVES, ON_TAGS, Reporting, RULES, Short } from './parts.js';

export const RUNS = runsOf(400);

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

const groupNames = fc.subarray(['Default', 'A', 'B', 'C'], { maxLength: 2 });
const viewNames = fc.subarray(Object.keys(views), { maxLength: 2 });
const sometimes = (arbitrary) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);
const rules = fc.array(fc.record({ pick: fc.nat(), groups: groupNames }), { maxLength: 2 });
const writers = sometimes(fc.oneof(fc.constant('none'), groupNames));

export const TAGS = ['o"ne', 'two'];
/** What one variant says of its tag. `isBarredIn` are the groups of a `OneOf` that lacks it. */
const tag = fc.option(fc.record({ writers, rules, isBarredIn: sometimes(groupNames) }));

/** The first field becomes the key, and is writable, so that a patch needs no stored record. */
function keyedListOf({ fields: [first, ...others], ...rest }) {
  const key = { ...first, type: { kind: 'string', pick: 0 }, rules: [], writers: undefined };
  const element = { kind: 'model', model: { ...rest, fields: [key, ...others] } };
  return { kind: 'list', element, rules: [], keyedBy: key.key };
}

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
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constantFrom(...Object.keys(LEAVES)),
        pick: fc.nat(),
      }),
    },
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constantFrom('list', 'list', 'map'),
        element: tie('type'),
        isDelimited: fc.boolean(),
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
    {
      weight: 2,
      arbitrary: fc.record({
        kind: fc.constant('union'),
        model: tie('model'),
        tags: fc.tuple(tag, tag),
      }),
    },
    { weight: 1, arbitrary: tie('model').map(keyedListOf) },
    { weight: 1, arbitrary: fc.constant({ kind: 'self' }) },
  ),
  model: fc.record({
    views: sometimes(viewNames),
    rule: sometimes(fc.constantFrom('Short', 'Reporting', 'getter', 'NotEmpty')),
    width: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 50),
    fields: fc.uniqueArray(
      fc.record({
        key: fc.constantFrom(...KEYS),
        isRenamed: sometimes(fc.constant(true)),
        hasAlias: sometimes(sometimes(fc.constant(true))),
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

export const aliasOf = (field) => `${field.key}~`;

const holdsFiles = (type) => (type.element ? holdsFiles(type.element) : type.kind === 'file');

const named = (table, names) => names.map((name) => table[name]);

function constraints(kind, described, extra) {
  const choices = [...(kind === 'tag' ? ON_TAGS : ANYWHERE), ...extra, ...(RULES[kind] ?? [])];
  return described.map(({ pick, groups: names }) =>
    choices[pick % choices.length]({ groups: named(groups, names) }),
  );
}

const writableBy = (names) =>
  names === 'none' ? [api.ReadOnly()] : names ? [api.Writable(...named(groups, names))] : [];

function withTag(model, tag, extra) {
  if (!tag) return model;
  const kind = api.Field(
    string(),
    api.JsonView(...Object.values(views)),
    ...constraints('tag', tag.rules, extra),
    ...writableBy(tag.writers),
    ...(tag.isBarredIn ? [api.OneOf(['other'], { groups: named(groups, tag.isBarredIn) })] : []),
  );
  return api.dto('Variant', { kind }, { extends: model });
}

function buildType(type, self, extra) {
  switch (type.kind) {
    case 'list':
    case 'map': {
      const element = api.Field(
        buildType(type.element, self, extra),
        ...constraints(type.element.kind, type.rules, extra),
      );
      if (type.kind === 'map') return api.mapOf(element);
      if (type.keyedBy !== undefined) return api.Field([element], api.KeyedBy(type.keyedBy));
      const isText = /^(?:string|number|decimal|localDate)$/.test(type.element.kind);
      return type.isDelimited && isText ? api.Field([element], api.Delimited()) : [element];
    }
    case 'model':
      return api.Field(
        buildModel(type.model, extra),
        ...(type.to ? [api.ConvertGroup({ to: groups[type.to] })] : []),
        ...(type.view ? [api.NestedView(views[type.view])] : []),
      );
    case 'union': {
      const model = buildModel(type.model, extra);
      const variants = TAGS.map((name, at) => [name, withTag(model, type.tags[at], extra)]);
      return api.union('kind', Object.fromEntries(variants));
    }
    case 'self':
      return self;
    default:
      return LEAVES[type.kind][type.pick % LEAVES[type.kind].length];
  }
}

export const WITH_LOOKUPS = [Known];

/** `extra` are further constraints to pick from. */
export function buildModel(description, extra = []) {
  const shownIn = (names) => (names ? [api.JsonView(...named(views, names))] : []);
  const fields = description.fields.map((field) => [
    field.key,
    api.Field(
      buildType(field.type, () => model, extra),
      ...constraints(field.type.kind, field.rules, extra),
      ...(holdsFiles(field.type) ? [] : shownIn(field.views)),
      ...writableBy(field.writers),
      ...(field.isRenamed ? [api.JsonName(wireName(field))] : []),
      ...(field.hasAlias ? [api.JsonAlias(aliasOf(field))] : []),
    ),
  ]);
  // Wide models are read in other ways than narrow ones.
  for (let at = 0; at < description.width; at++) {
    fields.push([`wide${at}`, api.Field(number(), api.JsonView())]);
  }
  if (description.rule === 'getter') {
    const hasA = api.From((value) => Object.hasOwn(value, 'a'));
    fields.unshift(['hasA', api.Field(boolean(), hasA, api.AssertFalse(), api.JsonView())]);
  }
  const rule = { Short, Reporting, NotEmpty: api.NotEmpty }[description.rule];
  const annotations = [api.Writable(), ...shownIn(description.views), ...(rule ? [rule()] : [])];
  const model = api.dto('Model', Object.fromEntries(fields), { annotations });
  return model;
}
