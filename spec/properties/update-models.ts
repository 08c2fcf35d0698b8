// Random models and records for updates. The descriptions say, without the library, who sees and
// who may write each value.
import { date, number, string } from 'yup';
import * as api from '../../lib/index.js';

export const Public = api.view('Public');
export const Owner = api.view('Owner', { extends: [Public] });

/** Everything about one case comes from its seed. */
export function randomFrom(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return {
    below,
    oneIn: (count) => below(count) === 0,
    pick: (items) => items[below(items.length)],
    times: (most, make) => Array.from({ length: below(most + 1) }, (_, at) => make(at)),
  };
}

class Code {
  constructor(digits) {
    this.digits = digits;
  }
}

const code = api.defineType({
  name: 'code',
  wire: string().matches(/^#\d+$/),
  read: (text) => new Code(Number(text.slice(1))),
  write: ({ digits }) => `#${digits}`,
});

/** For each single value: its type, its `n`th value in a record, and that value on the wire. */
export const LEAVES = {
  text: { type: string, stored: (n) => `t${n}`, wire: (n) => `t${n}` },
  number: { type: number, stored: (n) => n, wire: (n) => n },
  date: { type: date, stored: (n) => new Date(n), wire: (n) => new Date(n).toISOString() },
  decimal: { type: api.decimal, stored: (n) => `${n}.50`, wire: (n) => `${n}.50` },
  bigint: { type: api.bigInt, stored: (n) => BigInt(n), wire: (n) => `${n}` },
  code: { type: () => code, stored: (n) => new Code(n), wire: (n) => `#${n}` },
};

/** A list of `element`, which gets a key. The variants of a union may differ in the key's rules. */
export function describeKeyed(random, element) {
  const key = { kind: random.pick(Object.keys(LEAVES)), isWritable: random.oneIn(2) };
  const field = { key: 'id', wire: random.pick(['id', 'ID']), type: key, view: 'Public', ...key };
  for (const { fields } of element.variants ? Object.values(element.variants) : [element]) {
    fields.unshift({ ...field, isKey: true, isRequired: random.oneIn(2) });
  }
  return { kind: 'keyed', element };
}

function describeType(random, depth) {
  const leaf = () => ({ kind: random.pick(Object.keys(LEAVES)) });
  const model = () => describeModel(random, depth + 1);
  if (depth >= 3 || random.oneIn(2)) return random.oneIn(8) ? { kind: 'json' } : leaf();
  const union = () => ({ kind: 'union', variants: { one: model(), two: model() } });
  const keyed = (element) => describeKeyed(random, element);
  return random.pick([
    model,
    model,
    union,
    () => keyed(model()),
    () => keyed(random.oneIn(2) ? union() : model()),
    () => ({ kind: 'list', element: leaf() }),
    () => ({ kind: 'map', element: random.pick([leaf, model])() }),
  ])();
}

export function describeModel(random, depth = 0) {
  const fields = ['a', 'b', 'c', 'd'].slice(random.below(3)).map((key) => {
    const type = describeType(random, depth);
    const isWritable = !random.oneIn(4);
    return {
      key,
      wire: random.oneIn(4) ? `${key}_` : key,
      type,
      view: random.pick(['Public', 'Public', 'Public', 'Owner', 'Owner', undefined]),
      isWritable,
      isRequired: random.oneIn(3),
      hasAlias: random.oneIn(6),
      hasDefault: type.kind === 'text' && random.oneIn(2),
      isMasked: type.kind === 'text' && isWritable && random.oneIn(2),
    };
  });
  // One field is public, so that no view of the model is empty.
  fields[0].view = 'Public';
  return { kind: 'model', fields, isLimited: random.oneIn(3) };
}

const limit = api.LimitView((record, caller) => (record.owner === caller ? Owner : Public), {
  views: [Public, Owner],
  reads: ['owner'],
});

function buildField(field) {
  const { key, wire, type, view, isWritable } = field;
  const bare = field.hasDefault ? string().default('t0') : build(type);
  const annotations = [
    view && api.JsonView({ Public, Owner }[view]),
    isWritable ? api.Writable() : api.ReadOnly(),
    wire !== key && api.JsonName(wire),
    field.hasAlias && api.JsonAlias(`old_${key}`),
    field.isRequired && api.NotNull(),
    type.kind === 'text' && api.Pattern(/^t/),
    field.isMasked && api.From((record) => record[key] && '****'),
    type.kind === 'keyed' && api.KeyedBy('id'),
    // This message would give stored values away if it quoted the merged list.
    type.kind === 'keyed' && api.Size({ max: 3, message: 'is too long: {value}' }),
  ];
  return [key, api.Field(bare, ...annotations.filter(Boolean))];
}

export function build(type) {
  switch (type.kind) {
    case 'model':
      return api.dto('Model', Object.fromEntries(type.fields.map(buildField)), {
        annotations: type.isLimited ? [limit] : [],
      });
    case 'union':
      return api.union('kind', { one: build(type.variants.one), two: build(type.variants.two) });
    case 'keyed':
    case 'list':
      return [build(type.element)];
    case 'map':
      return api.mapOf(build(type.element));
    case 'json':
      return api.anyJson();
    default:
      return LEAVES[type.kind].type();
  }
}

export const modelOf = (type, record) => type.variants?.[record.kind] ?? type;

/** A valid value, as a record holds it. With `form` 'wire', the same value as a request would. */
export function valueOf(type, random, form = 'stored', id = 0) {
  const inner = (element, at) => valueOf(element, random, form, at);
  switch (type.kind) {
    case 'union': {
      const kind = random.pick(['one', 'two']);
      return { kind, ...inner(type.variants[kind], id) };
    }
    case 'model': {
      const record = { owner: random.pick(['me', 'you']), undeclared: { kept: [1] } };
      for (const field of type.fields) {
        const name = form === 'wire' ? field.wire : field.key;
        if (field.isKey) record[name] = LEAVES[field.type.kind][form](id);
        else if (field.isRequired || !random.oneIn(4)) record[name] = inner(field.type);
        else if (random.oneIn(2)) record[name] = null;
      }
      return record;
    }
    case 'keyed':
    case 'list':
      return random.times(3, (at) => inner(type.element, at));
    case 'map':
      return Object.fromEntries(random.times(2, (at) => [`k${at}`, inner(type.element)]));
    case 'json':
      return { n: random.below(9), none: null, deep: { list: [{ n: 1 }], none: null } };
    default:
      return LEAVES[type.kind][form](1 + random.below(9));
  }
}

/** The fields of one record, each with whether the caller `me` sees it. */
export function fieldsOf(type, record, { view, isShown }) {
  const model = modelOf(type, record);
  const within = model.isLimited && record.owner !== 'me' ? 'Public' : view;
  return model.fields.map((field) => ({
    ...field,
    sight: {
      view: within,
      isShown: isShown && (field.view === 'Public' || field.view === within),
    },
  }));
}

/** Each single value of a record: where it is stored, where it is on the wire, and who may do what. */
export function cellsOf(type, value, place) {
  const at = (inner, key, name, more = {}) =>
    cellsOf(inner, value[key], {
      ...place,
      path: [...place.path, key],
      wirePath: [...place.wirePath, name],
      ...more,
    });
  if (type.kind in LEAVES) return [{ ...place, kind: type.kind, value }];
  if (value === null || value === undefined) return [];
  if (type.kind === 'json') return at({ kind: 'number' }, 'n', 'n');
  if (type.element) return Object.keys(value).flatMap((key) => at(type.element, key, key));
  return fieldsOf(type, value, place.sight).flatMap(({ key, wire, type, sight, ...field }) =>
    at(type, key, wire, {
      sight,
      isWritable: place.isWritable && field.isWritable,
      isKey: field.isKey,
      isMasked: field.isMasked,
    }),
  );
}
