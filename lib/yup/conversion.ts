// Runs the transforms and defaults of a field's yup schemas.
import { isDate, isList, isObject } from '../support/objects.js';
import { isConditional } from './conditions.js';
import { hasDefault, hasTypeCheck } from './facts.js';
import { hasCast, methodsOf } from './own-transforms.js';
import type { StringMethod } from './own-transforms.js';
import { insidesOf } from './schema.js';
import type { Transform, YupSchema } from './schema.js';

/** The options that a user's transform receives, and a callback for an error that it throws. */
export interface Surroundings {
  readonly options: { readonly context: unknown; readonly parent: unknown };
  readonly hold: (error: unknown) => void;
}

export interface Transformation {
  /** The equivalent string methods; `undefined` if any transform is the user's. */
  readonly methods: readonly StringMethod[] | undefined;
  /**
   * Transforms `value`, which was read from the input `sent`. A transform that throws is skipped.
   */
  readonly apply: (value: unknown, sent?: unknown, around?: Surroundings) => unknown;
  /** Lets the transforms convert input of the wrong type. Returns `sent` if none converts it. */
  readonly adopt: (sent: unknown, around: Surroundings) => unknown;
}

export interface Fallback {
  /** A fresh default; `undefined` if its function gave none. */
  readonly make: (options?: Surroundings['options']) => unknown;
  /** Holds the default, unless the default is a function. */
  readonly fixed: { readonly value: unknown } | undefined;
}

const ALONE: Surroundings = {
  options: { context: undefined, parent: undefined },
  hold(error) {
    throw error;
  },
};

// As in yup, a strict schema applies no transform and no default.
function lenient(schemas: readonly YupSchema[]): YupSchema[] {
  return schemas.filter(({ spec }) => !spec.strict);
}

interface Step {
  readonly schema: YupSchema;
  readonly transform: Transform;
  readonly method: StringMethod | undefined;
  /** The transform takes the original value as its second argument, and is not yup's cast. */
  readonly readsSent: boolean;
}

function stepsOf(schema: YupSchema): Step[] {
  const methods = methodsOf(schema);
  // The value already has its type, so yup's cast is left out where it can be identified.
  return [...(methods?.keys() ?? insidesOf(schema).transforms)].map((transform, index) => ({
    schema,
    transform,
    method: methods?.get(transform),
    readsSent: transform.length > 1 && !(index === 0 && hasCast(schema)),
  }));
}

function run(step: Step, value: unknown, sent: unknown, { options }: Surroundings): unknown {
  return step.transform.call(step.schema, value, sent, step.schema, options);
}

/** Returns `sent` if `act` throws, so that the input is refused and causes no server error. */
function attempt(sent: unknown, act: () => unknown): unknown {
  try {
    return act();
  } catch {
    return sent;
  }
}

/**
 * `from('a.b', …)` evaluates `'b' in a`, which throws if the client sent text as `a`. Only V8's
 * wording identifies that error: the transform of from() is an unmarked closure, and a TypeError
 * from a user's transform must still be reported. On other engines this error is reported too.
 */
function tripsOverPath({ schema }: Step, error: unknown): boolean {
  return schema.type === 'object' && /cannot use 'in' operator/i.test(String(error));
}

function applySteps(steps: Step[], start: unknown, sent: unknown, around: Surroundings): unknown {
  // A single query value was wrapped in a list. If a transform leaves that list unchanged, it is
  // also tried on the bare text, which it may split.
  const isLoneText = (value: unknown): boolean =>
    value === start && isList(value) && value.length === 1 && value[0] === sent;
  let value = start;
  for (const step of steps) {
    try {
      value = run(step, value, sent, around);
    } catch (error) {
      if (!tripsOverPath(step, error)) around.hold(error);
    }
    if (!isLoneText(value)) continue;
    const ofText = attempt(sent, () => run(step, sent, sent, around));
    if (isList(ofText)) value = ofText;
  }
  return value;
}

/**
 * Whether `ensure()` may have been called. yup sets no flag, so this looks for its default and
 * transform.
 */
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
function adoptText([cast, ...steps]: Step[], sent: string, around: Surroundings): unknown {
  if (!cast || !steps.some((step) => step.readsSent)) return sent;
  const runFrom = (start: unknown): unknown => {
    let value = start;
    let isRead = false;
    for (const step of steps) {
      // Skipped until the text has been converted, because `truncate()` would turn NaN into 0.
      if (!isRead && !step.readsSent) continue;
      const before = value;
      value = run(step, value, sent, around);
      isRead ||= !isSame(value, before);
    }
    return isRead ? value : sent;
  };
  const { type } = cast.schema;
  const unread = type === 'number' ? NaN : type === 'date' ? new Date(NaN) : sent;
  const guess = run(cast, sent, sent, around);
  const result = runFrom(unread);
  return result === sent || isSame(guess, unread) || isSame(runFrom(guess), result) ? result : sent;
}

function adoptBy(steps: Step[], sent: unknown, around: Surroundings): unknown {
  const { type } = (steps[0] as Step).schema;
  const runAll = (): unknown => steps.reduce((value, step) => run(step, value, sent, around), sent);
  if (sent === null) {
    const ensured = steps.find(({ schema }) => mayBeEnsured(schema))?.schema;
    if (!ensured) return null;
    // A later transform may drop the empty value, and then the default puts it back.
    const transformed = runAll();
    const result =
      transformed === undefined ? fallbackOf([ensured])?.make(around.options) : transformed;
    return result === '' || (isList(result) && result.length === 0) ? result : null;
  }
  if (type === 'array' || type === 'tuple') return runAll();
  if (typeof sent !== 'string') return sent;
  if (type === 'object') {
    const result = runAll();
    // camelCase() and the like turn text into an object of its letters, which is refused.
    return isObject(result) && sent !== '' && result[0] === sent[0] ? sent : result;
  }
  return adoptText(steps, sent, around);
}

export function transformationOf(schemas: readonly YupSchema[]): Transformation | undefined {
  const all = lenient(schemas).flatMap(stepsOf);
  // A subclass that extends its parent's schema repeats the parent's transforms. Run each once.
  const steps = [...new Map(all.map((step) => [step.transform, step])).values()];
  if (steps.length === 0) return undefined;
  const methods = steps.flatMap(({ method }) => method ?? []);
  return {
    methods: methods.length === steps.length ? methods : undefined,
    apply: (value, sent = value, around = ALONE) => applySteps(steps, value, sent, around),
    adopt: (sent, around) => attempt(sent, () => adoptBy(steps, sent, around)),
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
  return {
    make: (options = ALONE.options): unknown => value.call(schema, options),
    fixed: undefined,
  };
}

/** Whether a condition, a transform or a default may read the converted sibling fields. */
export function readsSiblings(schemas: readonly YupSchema[]): boolean {
  const takesOptions = (schema: YupSchema): boolean => {
    const value: unknown = schema.spec.default;
    if (typeof value === 'function' && value.length > 0) return true;
    return insidesOf(schema).transforms.some(({ length }) => length > 3);
  };
  return schemas.some(isConditional) || lenient(schemas).some(takesOptions);
}

/** The check of `mixed(check)`. If the check throws, the value has the wrong type. */
export function typeCheckOf(
  schemas: readonly YupSchema[],
): ((value: unknown) => boolean) | undefined {
  const checked = schemas.filter(hasTypeCheck);
  if (checked.length === 0) return undefined;
  return (value) => Boolean(attempt(false, () => checked.every((each) => each.isType(value))));
}
