import { DefinitionError } from '../support/definition-error.js';
import { isDate, isList, isObject } from '../support/objects.js';
import { notPromise } from '../support/synchronous.js';
import { isConditional } from './conditions.js';
import { hasDefault, hasTypeCheck } from './inspect.js';
import { insidesOf } from './schema.js';
import type { Transform, YupSchema } from './schema.js';
import { hasCast, methodsOf } from './stock-transforms.js';
import type { StringMethod } from './stock-transforms.js';

/** The options that a user's transform receives, and a callback for an error that it throws. */
export interface TransformScope {
  readonly options: { readonly context: unknown; readonly parent: unknown };
  readonly hold: (error: unknown) => void;
}

export interface Transformation {
  /** The equivalent string methods; `undefined` if any transform is the user's. */
  readonly methods: readonly StringMethod[] | undefined;
  /** `value` was read from the input `sent`. A transform that throws is skipped. */
  readonly apply: (value: unknown, sent?: unknown, scope?: TransformScope) => unknown;
  /** Lets the transforms convert input of the wrong type. Returns `sent` if none converts it. */
  readonly adopt: (sent: unknown, scope: TransformScope) => unknown;
}

export interface Fallback {
  /** A fresh default; `undefined` if its function gave none. */
  readonly make: (options?: TransformScope['options']) => unknown;
  /** Holds the default, unless the default is a function. */
  readonly fixed: { readonly value: unknown } | undefined;
}

const NO_SCOPE: TransformScope = {
  options: { context: undefined, parent: undefined },
  hold(error) {
    throw error;
  },
};

// As in yup, a strict schema applies no transform and no default.
function lenient(schemas: readonly YupSchema[]): YupSchema[] {
  return schemas.filter(({ spec }) => !spec.strict);
}

interface BoundTransform {
  readonly schema: YupSchema;
  readonly transform: Transform;
  readonly method: StringMethod | undefined;
  /** The transform takes the original value as its second argument, and is not yup's cast. */
  readonly readsSent: boolean;
}

function transformsOf(schema: YupSchema): BoundTransform[] {
  const methods = methodsOf(schema);
  // The value already has its type, so yup's cast is left out where it can be identified.
  return [...(methods?.keys() ?? insidesOf(schema).transforms)].map((transform, index) => ({
    schema,
    transform,
    method: methods?.get(transform),
    readsSent: transform.length > 1 && !(index === 0 && hasCast(schema)),
  }));
}

function run(
  bound: BoundTransform,
  value: unknown,
  sent: unknown,
  { options }: TransformScope,
): unknown {
  const result = bound.transform.call(bound.schema, value, sent, bound.schema, options);
  // A promise that came as input is no mistake of the transform.
  return result === value ? result : notPromise('A transform', result);
}

/** Returns `sent` if `act` throws, so that the input is refused and causes no server error. */
function attempt(sent: unknown, act: () => unknown): unknown {
  try {
    return act();
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    return sent;
  }
}

/**
 * `from('a.b', …)` evaluates `'b' in a`, which throws if the client sent text as `a`. Only V8's
 * wording identifies that error: the transform of from() is an unmarked closure, and a TypeError
 * from a user's transform must still be reported. On other engines this error is reported too.
 */
function isFromPathError({ schema }: BoundTransform, error: unknown): boolean {
  return schema.type === 'object' && /cannot use 'in' operator/i.test(String(error));
}

function applyTransforms(
  chain: BoundTransform[],
  start: unknown,
  sent: unknown,
  scope: TransformScope,
): unknown {
  // A single query value was wrapped in a list. If a transform leaves that list unchanged, it is
  // also tried on the bare text, which it may split.
  const isLoneText = (value: unknown): boolean =>
    value === start && isList(value) && value.length === 1 && value[0] === sent;
  let value = start;
  for (const bound of chain) {
    try {
      value = run(bound, value, sent, scope);
    } catch (error) {
      if (error instanceof DefinitionError) throw error;
      if (!isFromPathError(bound, error)) scope.hold(error);
    }
    if (!isLoneText(value)) continue;
    const ofText = attempt(sent, () => run(bound, sent, sent, scope));
    if (isList(ofText)) value = ofText;
  }
  return value;
}

/** `ensure()` sets no flag, so this looks for its default and its transform. */
function mayBeEnsured(schema: YupSchema): boolean {
  const { type, spec } = schema;
  if (type === 'string') return spec.default === '' && !methodsOf(schema);
  const { transforms } = insidesOf(schema);
  const hasItsTransform = transforms.some(({ length }) => length === 2);
  return type === 'array' && typeof spec.default === 'function' && hasItsTransform;
}

function isSame(a: unknown, b: unknown): boolean {
  return isDate(a) && isDate(b) ? Object.is(+a, +b) : Object.is(a, b);
}

/**
 * Accepts text only if a user's transform converts it. yup's cast is too lenient to be trusted, so
 * the result must not depend on what the cast returns.
 */
function adoptText(
  [cast, ...chain]: BoundTransform[],
  sent: string,
  scope: TransformScope,
): unknown {
  if (!cast || !chain.some((bound) => bound.readsSent)) return sent;
  const runFrom = (start: unknown): unknown => {
    let value = start;
    let isRead = false;
    for (const bound of chain) {
      // Skipped until the text has been converted, because `truncate()` would turn NaN into 0.
      if (!isRead && !bound.readsSent) continue;
      const before = value;
      value = run(bound, value, sent, scope);
      isRead ||= !isSame(value, before);
    }
    return isRead ? value : sent;
  };
  const { type } = cast.schema;
  const unread = type === 'number' ? NaN : type === 'date' ? new Date(NaN) : sent;
  const castValue = run(cast, sent, sent, scope);
  const result = runFrom(unread);
  return result === sent || isSame(castValue, unread) || isSame(runFrom(castValue), result)
    ? result
    : sent;
}

function adoptBy(chain: BoundTransform[], sent: unknown, scope: TransformScope): unknown {
  const { type } = (chain[0] as BoundTransform).schema;
  const runAll = (): unknown =>
    chain.reduce((value, bound) => run(bound, value, sent, scope), sent);
  if (sent === null) {
    const ensured = chain.find(({ schema }) => mayBeEnsured(schema))?.schema;
    if (!ensured) return null;
    // A later transform may drop the empty value, and then the default puts it back.
    const transformed = runAll();
    const result =
      transformed === undefined ? fallbackOf([ensured])?.make(scope.options) : transformed;
    return result === '' || (isList(result) && result.length === 0) ? result : null;
  }
  if (type === 'array' || type === 'tuple') return runAll();
  if (typeof sent !== 'string') return sent;
  if (type === 'object') {
    const result = runAll();
    // camelCase() and the like turn text into an object of its letters, which is refused.
    return isObject(result) && sent !== '' && result[0] === sent[0] ? sent : result;
  }
  return adoptText(chain, sent, scope);
}

/** A subclass that extends its parent's schema repeats the parent's transforms, which run once. */
function chainOf(schemas: readonly YupSchema[]): BoundTransform[] {
  const chain: BoundTransform[] = [];
  for (const schema of lenient(schemas)) {
    const inherited: unknown[] = chain.map(({ transform }) => transform);
    for (const bound of transformsOf(schema)) {
      const at = inherited.indexOf(bound.transform);
      if (at < 0) chain.push(bound);
      else [chain[at], inherited[at]] = [bound, undefined];
    }
  }
  return chain;
}

export function transformationOf(schemas: readonly YupSchema[]): Transformation | undefined {
  const chain = chainOf(schemas);
  if (chain.length === 0) return undefined;
  const methods = chain.flatMap(({ method }) => method ?? []);
  return {
    methods: methods.length === chain.length ? methods : undefined,
    apply: (value, sent = value, scope = NO_SCOPE) => applyTransforms(chain, value, sent, scope),
    adopt: (sent, scope) => attempt(sent, () => adoptBy(chain, sent, scope)),
  };
}

export function fallbackOf(schemas: readonly YupSchema[]): Fallback | undefined {
  const schema = lenient(schemas).findLast(hasDefault);
  if (!schema) return undefined;
  const value: unknown = schema.spec.default;
  if (typeof value !== 'function') {
    // clone() deep-copies the default, so that requests do not share one object.
    const make = (): unknown => (isObject(value) ? schema.clone().spec.default : value);
    return { make, fixed: { value } };
  }
  const make = (options = NO_SCOPE.options): unknown =>
    notPromise('The function of a default()', value.call(schema, options));
  return { make, fixed: undefined };
}

/** Whether a condition, a transform or a default may read the converted sibling fields. */
export function readsSiblings(schema: YupSchema): boolean {
  if (isConditional(schema)) return true;
  if (schema.spec.strict) return false;
  const value: unknown = schema.spec.default;
  if (typeof value === 'function' && value.length > 0) return true;
  return insidesOf(schema).transforms.some(({ length }) => length > 3);
}

/** The check of `mixed(check)`. If the check throws, the value has the wrong type. */
export function typeCheckOf(
  schemas: readonly YupSchema[],
): ((value: unknown) => boolean) | undefined {
  const checked = schemas.filter(hasTypeCheck);
  if (checked.length === 0) return undefined;
  const passesAll = (value: unknown): boolean =>
    checked.every((each) => notPromise('The check of a mixed()', each.isType(value)));
  return (value) => Boolean(attempt(false, () => passesAll(value)));
}
