// The transforms and the default of a field's yup types.
import { isDate, isList, isObject } from '../support/objects.js';
import { isConditional } from './conditions.js';
import { hasDefault, hasTypeCheck } from './facts.js';
import { hasCast, methodsOf } from './own-transforms.js';
import type { StringMethod } from './own-transforms.js';
import { insidesOf } from './schema.js';
import type { Transform, YupSchema } from './schema.js';

/** What the user's functions are told, and where what they throw goes. */
export interface Surroundings {
  readonly options: { readonly context: unknown; readonly parent: unknown };
  readonly hold: (error: unknown) => void;
}

export interface Transformation {
  /** The string methods that do the same, where no transform is user code. */
  readonly methods: readonly StringMethod[] | undefined;
  /** `value` is of the type, and was read from `sent`. A transform that throws is passed over. */
  readonly apply: (value: unknown, sent?: unknown, around?: Surroundings) => unknown;
  /** What the transforms make of input that is not of the type; `sent` if they do not take it. */
  readonly adopt: (sent: unknown, around: Surroundings) => unknown;
}

export interface Fallback {
  /** A fresh default; `undefined` if its function gave none. */
  readonly make: (options?: Surroundings['options']) => unknown;
  /** The default itself, where it is not a function. */
  readonly fixed: { readonly value: unknown } | undefined;
}

const ALONE: Surroundings = {
  options: { context: undefined, parent: undefined },
  hold(error) {
    throw error;
  },
};

// As in yup, a strict schema neither transforms nor fills in.
function lenient(schemas: readonly YupSchema[]): YupSchema[] {
  return schemas.filter(({ spec }) => !spec.strict);
}

interface Step {
  readonly schema: YupSchema;
  readonly transform: Transform;
  readonly method: StringMethod | undefined;
  /** It can read the value as it was sent, and is not the cast. */
  readonly readsSent: boolean;
}

function stepsOf(schema: YupSchema): Step[] {
  const methods = methodsOf(schema);
  // The type has been read before, so the cast has nothing to do, and is left out where it is known.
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

/** Input that a transform cannot take is the client's fault, whatever is thrown. */
function attempt(sent: unknown, act: () => unknown): unknown {
  try {
    return act();
  } catch {
    return sent;
  }
}

/** `from('a.b', …)` asks `'b' in a` of whatever the client sent as `a`. */
function tripsOverPath({ schema }: Step, error: unknown): boolean {
  return schema.type === 'object' && /cannot use 'in' operator/i.test(String(error));
}

function applySteps(steps: Step[], start: unknown, sent: unknown, around: Surroundings): unknown {
  // One text in a query is a list of one. A transform that leaves it so is also offered the text.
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

/** The empty value that `ensure()` puts in place of `null`, if the schema looks as it leaves one. */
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

/** A transform of the user's has to read the text itself: what yup's cast guesses does not count. */
function adoptText([cast, ...steps]: Step[], sent: string, around: Surroundings): unknown {
  if (!cast || !steps.some((step) => step.readsSent)) return sent;
  const runFrom = (start: unknown): unknown => {
    let value = start;
    let isRead = false;
    for (const step of steps) {
      // `truncate()` would make 0 of text that nothing has read.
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
    // camelCase() and its kin would take the text for an object of its letters.
    return isObject(result) && sent !== '' && result[0] === sent[0] ? sent : result;
  }
  return adoptText(steps, sent, around);
}

export function transformationOf(schemas: readonly YupSchema[]): Transformation | undefined {
  const all = lenient(schemas).flatMap(stepsOf);
  // A subclass that builds on its parent's schema has the parent's transforms again.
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
    // yup copies its spec, and with it the default, for every clone.
    const make = (): unknown => (isObject(value) ? schema.clone().spec.default : value);
    return { make, fixed: { value } };
  }
  return {
    make: (options = ALONE.options): unknown => value.call(schema, options),
    fixed: undefined,
  };
}

/** Whether what the value becomes may depend on its converted siblings. */
export function readsSiblings(schemas: readonly YupSchema[]): boolean {
  const takesOptions = (schema: YupSchema): boolean => {
    const value: unknown = schema.spec.default;
    if (typeof value === 'function' && value.length > 0) return true;
    return insidesOf(schema).transforms.some(({ length }) => length > 3);
  };
  return schemas.some(isConditional) || lenient(schemas).some(takesOptions);
}

/** The check of `mixed(check)`. A value that it trips over is not of the type. */
export function typeCheckOf(
  schemas: readonly YupSchema[],
): ((value: unknown) => boolean) | undefined {
  const checked = schemas.filter(hasTypeCheck);
  if (checked.length === 0) return undefined;
  return (value) => Boolean(attempt(false, () => checked.every((each) => each.isType(value))));
}
