// Every method of yup's schemas, and what becomes of it. A key is `type.method`, with `any` for
// the methods of `Schema`.
import { number, ref } from 'yup';

const EPOCH = new Date(0);
const bump = (v) => (typeof v === 'number' ? v + 1 : typeof v === 'string' ? `${v}b` : v);
const size = (value) => JSON.stringify(value).length;

/**
 * Ways to call each method that builds a schema. The second argument holds what depends on the
 * place: `sibling`, a key for `ref()`; `sample`, a value of the type; `other()`, another schema of
 * the type; `any()`, one of any type; `member()`, one to put inside; `more(schema)`, the schema
 * with further steps; and `test(fn)`, a user's test.
 */
export const HONOURED = {
  'any.clone': [(s) => s.clone()],
  'any.label': [(s) => s.label('It')],
  'any.meta': [(s) => s.meta({ a: 1 })],
  'any.withMutation': [(s) => s.clone().withMutation((it) => it.required())],
  'any.concat': [(s, x) => s.concat(x.other())],
  'any.default': [
    (s, x) => s.default(x.sample),
    (s, x) => s.default(() => x.sample),
    (s, x) => s.default(({ context }) => (context.on ? x.sample : undefined)),
    (s) => s.default(null),
    (s) => s.default(undefined),
  ],
  'any.strict': [(s) => s.strict(), (s) => s.strict(false)],
  'any.optional': [(s) => s.optional()],
  'any.defined': [(s) => s.defined()],
  'any.nullable': [(s) => s.nullable()],
  'any.nonNullable': [(s) => s.nonNullable()],
  'any.required': [(s) => s.required(), (s) => s.required(({ path }) => path)],
  'any.notRequired': [(s) => s.notRequired()],
  'any.typeError': [(s) => s.typeError('${value}'), (s) => s.typeError(({ value }) => `${value}`)],
  'any.transform': [
    (s) => s.transform((v) => (v === '' || v === 0 ? undefined : v)),
    (s) => s.transform(bump).transform(bump),
    (s) => s.transform((v) => (v === 'b' || v === 2 ? null : v)),
    (s, x) => s.transform((v, sent) => (sent === 'magic' ? x.sample : v)),
    (s, x) =>
      s.transform((v, _, it, { context }) =>
        context.on && v !== null && it.isType(v) ? x.sample : v,
      ),
  ],
  'any.test': [
    (s, x) => s.test(x.test((v) => size(v) !== 3)),
    (s, x) =>
      s.test(
        'min',
        x.test((v) => size(v) !== 1),
      ),
    (s, x) =>
      s.test(
        'exact',
        x.test((v) => !('k' in Object(v))),
      ),
    (s, x) =>
      s.test(
        'e',
        x.test((v, { createError }) => v !== 1 || createError({ message: 'e' })),
      ),
    (s, x) =>
      s.test(
        'k',
        x.test((v, { createError }) => v !== 0 || createError({ path: 'k' })),
      ),
    (s, x) =>
      s.test(
        'c',
        x.test((v, { options }) => options.context.on || v !== 'a'),
      ),
    (s, x) =>
      s.test(
        'a',
        x.test(async (v) => v !== 2 && v !== 'ab'),
      ),
    (s, x) =>
      s.test(
        'p',
        x.test((v) => Promise.resolve(v !== true && v !== 'a')),
      ),
  ],
  'any.when': [
    (s, x) => s.when(x.sibling, { is: 1, then: x.more }),
    (s, x) =>
      s.when(x.sibling, { is: (k) => k === 2 || k === 3, then: x.other, otherwise: x.more }),
    (s, x) => s.when([x.sibling, '$on'], ([k, on], it) => (on && k ? x.any() : x.more(it))),
    (s, x) => s.when(x.sibling, { is: 2, then: (it) => it.strip() }),
  ],
  'any.oneOf': [
    (s) => s.oneOf(['a', 'ab', 1, 2, true]),
    (s, x) => s.oneOf([ref(x.sibling), 'a', null]),
  ],
  'any.notOneOf': [(s) => s.notOneOf(['a', 1, false]), (s, x) => s.notOneOf([ref(x.sibling)])],
  'any.equals': [(s) => s.equals(['b', 0, false])],
  'any.is': [(s) => s.is(['', 1.5])],
  'any.not': [(s) => s.not(['', 0])],
  'any.nope': [(s) => s.nope(['b', true])],

  'boolean.isTrue': [(s) => s.isTrue()],
  'boolean.isFalse': [(s) => s.isFalse()],

  'string.length': [(s) => s.length(1), (s, x) => s.length(ref(x.sibling))],
  'string.min': [(s) => s.min(2), (s, x) => s.min(ref(x.sibling))],
  'string.max': [(s) => s.max(2), (s, x) => s.max(ref(x.sibling))],
  'string.matches': [(s) => s.matches(/a/g), (s) => s.matches(/^a/, { excludeEmptyString: true })],
  'string.email': [(s) => s.email()],
  'string.url': [(s) => s.url()],
  'string.uuid': [(s) => s.uuid()],
  'string.datetime': [(s) => s.datetime(), (s) => s.datetime({ allowOffset: true, precision: 3 })],
  'string.ensure': [(s) => s.ensure()],
  'string.trim': [(s) => s.trim()],
  'string.lowercase': [(s) => s.lowercase()],
  'string.uppercase': [(s) => s.uppercase()],

  'number.min': [(s) => s.min(1), (s, x) => s.min(ref(x.sibling))],
  'number.max': [(s) => s.max(1), (s, x) => s.max(ref(x.sibling))],
  'number.lessThan': [(s) => s.lessThan(2), (s, x) => s.lessThan(ref(x.sibling))],
  'number.moreThan': [(s) => s.moreThan(1), (s, x) => s.moreThan(ref(x.sibling))],
  'number.positive': [(s) => s.positive()],
  'number.negative': [(s) => s.negative()],
  'number.integer': [(s) => s.integer()],
  'number.truncate': [(s) => s.truncate()],
  'number.round': [(s) => s.round(), (s) => s.round('floor')],

  'date.min': [(s) => s.min(EPOCH), (s) => s.min('1970-01-01T00:00:00Z')],
  'date.max': [(s) => s.max(EPOCH), (s, x) => s.max(ref(x.sibling))],

  'object.shape': [(s, x) => s.shape({ a: x.member() }), (s) => s.shape({ A_B: number() })],
  'object.partial': [(s) => s.partial()],
  'object.deepPartial': [(s) => s.deepPartial()],
  'object.pick': [(s) => s.pick(['a', 'k'])],
  'object.omit': [(s) => s.omit(['a'])],
  'object.from': [(s) => s.from('stray', 'a'), (s) => s.from('a_b.c', 'k', true)],
  'object.json': [(s) => s.json()],
  'object.exact': [(s) => s.exact(), (s) => s.exact('${properties}')],
  'object.stripUnknown': [(s) => s.stripUnknown()],
  'object.noUnknown': [(s) => s.noUnknown(), (s) => s.noUnknown(false)],
  'object.unknown': [(s) => s.unknown(), (s) => s.unknown(false)],
  'object.transformKeys': [(s) => s.transformKeys((key) => key.replace('stray', 'a'))],
  'object.camelCase': [(s) => s.camelCase()],
  'object.snakeCase': [(s) => s.snakeCase()],
  'object.constantCase': [(s) => s.constantCase()],

  'array.json': [(s) => s.json()],
  'array.of': [(s, x) => s.of(x.member())],
  'array.length': [(s) => s.length(1)],
  'array.min': [(s) => s.min(1), (s, x) => s.min(ref(x.sibling))],
  'array.max': [(s) => s.max(1)],
  'array.ensure': [(s) => s.ensure()],
  'array.compact': [(s) => s.compact(), (s) => s.compact((v) => v === null)],
};

/** With the way that its `DefinitionError` names. */
export const REFUSED = { 'any.strip': [(s) => s.strip(), 'ReadOnly()'] };

/** These run or describe a schema, and leave nothing in it for a model to honour. */
export const READERS = [
  'isType resolve cast asNestedTest getDefault describe',
  'validate validateSync validateAt validateSyncAt isValid isValidSync',
].flatMap((line) => line.split(' ').map((name) => `any.${name}`));
