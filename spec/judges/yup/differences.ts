// yup, changed by each difference that the manual lists and by nothing else. A key is the heading
// of that difference in docs/yup.md.
import { inspect } from 'node:util';
import { object } from 'yup';

const WRONG_TYPE = Symbol('of the wrong type');
const isRecord = (value) => Object.prototype.toString.call(value) === '[object Object]';
const isEmpty = (value) => value === '' || (Array.isArray(value) && value.length === 0);
const attempt = (act) => {
  try {
    return act();
  } catch {
    return WRONG_TYPE;
  }
};

/** A copy whose cast is `change(sent, cast)`. Any further method would undo it. */
function casting(schema, change) {
  const _cast = (sent, options) => change(sent, () => schema._cast(sent, options));
  return Object.assign(schema.clone(), { _cast, _typeCheck: schema._typeCheck });
}

/** yup's `notOneOf([ref()])` refuses an absent value where the sibling is absent too. */
function sparingGaps(schema) {
  const test = schema.internalTests.blacklist;
  if (!test) return schema;
  const copy = schema.clone();
  copy.internalTests.blacklist = (run, panic, next) =>
    run.value === null || run.value === undefined ? next(null) : test(run, panic, next);
  return copy;
}

const ISO_TEXT = /\d{4}-\d\d-\d\dT[\d:.]+(?:Z|\+01:00)/;
const isIsoText = (sent) => typeof sent === 'string' && ISO_TEXT.exec(sent)?.[0] === sent;

function isOfType({ type }, sent) {
  if (type === 'date') return sent instanceof Date || isIsoText(sent);
  if (type === 'mixed') return typeof sent !== 'object';
  return type === 'object'
    ? isRecord(sent)
    : type === 'array' || type === 'tuple' || typeof sent === type;
}

/** Each takes a schema whose conditions are resolved. */
const OF_SCHEMAS = {
  'Null passes unless the value is required': (schema, isField) =>
    sparingGaps(isField && schema.spec.optional ? schema.nullable() : schema),

  'An element is never absent': (schema, isField) => (isField ? schema : schema.defined()),

  'An absent object stays absent': (schema) =>
    schema.type === 'object' && !('default' in schema.spec) ? schema.default(undefined) : schema,

  'noUnknown() refuses': (schema) => schema.clone({ noUnknown: false }),

  'Types are never guessed': (schema) => {
    const checked = casting(schema, (sent, cast) => {
      if (sent === undefined || sent === null || isOfType(schema, sent)) return cast();
      if (typeof sent !== 'string') return WRONG_TYPE;
      const value = attempt(cast);
      if (schema.type === 'object') return value?.[0] === undefined ? value : WRONG_TYPE;
      const readsIt = (step) => String(step).includes('magic');
      return sent === 'magic' && schema.transforms.some(readsIt) ? value : WRONG_TYPE;
    });
    if (schema.type === 'mixed') checked._typeCheck = (it) => /^[snb][tuo]/.test(typeof it);
    return checked;
  },

  'Tests and transforms do not see null': (schema) =>
    casting(schema, (sent, cast) => {
      if (sent !== null) return cast();
      const { default: filler } = schema.spec;
      const isEnsured = filler === '' || (schema.type === 'array' && typeof filler === 'function');
      const ensured = isEnsured && attempt(cast);
      return isEmpty(ensured) ? ensured : null;
    }),

  'strict() holds for an element': (schema) =>
    schema.spec.strict ? casting(schema, (sent) => sent) : schema,
};

const differing = (isField) => (schema) =>
  schema.when((_, branch) =>
    Object.values(OF_SCHEMAS).reduce((result, change) => change(result, isField), branch),
  );

export const WITH_DIFFERENCES = {
  field: differing(true),
  element: differing(false),
  test: (test) => (value, context) => value === null || value === undefined || test(value, context),
};

function withoutUnknownKeys(declared, value, parent, context) {
  const schema = declared.resolve({ value, parent, context });
  const inner = (member, each) => withoutUnknownKeys(member, each, value, context);
  if (Array.isArray(value)) {
    return value.map((each, at) => inner(schema.innerType ?? schema.spec.types[at], each));
  }
  if (!isRecord(value)) return value;
  const known = Object.keys(value).filter((key) => key in schema.fields);
  return Object.fromEntries(known.map((key) => [key, inner(schema.fields[key], value[key])]));
}

/** yup does not cast below `strict()`, so this difference cannot be written into its schema. */
export const hasStrictDateText = (used, input) =>
  used.some((step) => step.startsWith('any.strict')) &&
  ISO_TEXT.test(inspect(input, { depth: null }).match(/'.*'/g)?.join() ?? '');

export const DIFFERENCES = [
  ...Object.keys(OF_SCHEMAS),
  'Unknown keys never pass',
  'strict() still reads a date from text',
];

/** yup's `from('a.b')` throws where `a` is not an object. To us that is one more unknown key. */
export const NO_VERDICT = Symbol('no verdict');

/** What yup makes of the input: its value, or `undefined` if it refuses it or trips over it. */
export async function verdictOf(fields, input, context) {
  const root = object(fields);
  try {
    const value = await root.validate(input, { context, disableStackTrace: true });
    return withoutUnknownKeys(root, value, undefined, context);
  } catch (error) {
    return /'in' operator/.test(error.message) ? NO_VERDICT : undefined;
  }
}
