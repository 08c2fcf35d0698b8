// How each kind of value is copied, whatever model it is in.
import {
  isDate,
  isList,
  isObject,
  isPlainObject,
  isThenable,
  putOwn,
} from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { below, Misfit, misfit } from '../projection-error.js';

/** The state of one projection. */
export interface Journey {
  /** Pairs of a plan and a record, for the recursive values that are being copied. */
  readonly trail: unknown[];
  readonly choose: ((record: unknown) => unknown) | undefined;
}

/** Copies a value that is neither `null` nor `undefined`. */
export type Step = (value: unknown, journey: Journey) => unknown;

// Deeper data would overflow the stack, here or in JSON.stringify.
const DEEPEST = 500;

function primitive(value: unknown, source: unknown): unknown {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
    return value;
  }
  if (value === null) return null;
  throw misfit('a single value', source);
}

export function projectScalar(value: unknown): unknown {
  if (!isObject(value)) return primitive(value, value);
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) throw new Misfit('it is an invalid Date.');
    return Date.prototype.toISOString.call(value);
  }
  const { toJSON } = value;
  return primitive(typeof toJSON === 'function' ? toJSON.call(value) : value, value);
}

export function isCollection(value: unknown): value is readonly unknown[] | Set<unknown> {
  return isList(value) || value instanceof Set;
}

/** Something whose fields can be read by name. */
export function asRecord(value: unknown): Dictionary {
  if (isObject(value)) {
    if (value.constructor === Object && typeof value.then !== 'function') return value;
    if (value instanceof Map) return Object.fromEntries(value as Map<string, unknown>);
    const isSomethingElse =
      isCollection(value) || isThenable(value) || isDate(value) || ArrayBuffer.isView(value);
    if (!isSomethingElse) return value;
  }
  throw misfit('an object', value);
}

export function projectList(value: unknown, element: Step, journey: Journey): unknown[] {
  if (!isCollection(value)) throw misfit('a list', value);
  const items = isList(value) ? value : [...value];
  // Sized at once: growing a long list copies it again and again.
  const result = new Array<unknown>(items.length);
  let index = 0;
  try {
    for (; index < result.length; index++) {
      const item = items[index];
      result[index] = item === null || item === undefined ? null : element(item, journey);
    }
  } catch (error) {
    throw below(index, error);
  }
  return result;
}

export function projectMap(
  value: unknown,
  element: Step,
  journey: Journey,
  omitNull: boolean,
): Dictionary {
  // The own keys of an instance, such as an ORM document, are its internals.
  if (!(value instanceof Map) && !isPlainObject(value))
    throw misfit('a Map or plain object', value);
  const entries = value instanceof Map ? (value as Map<unknown, unknown>) : Object.entries(value);
  const result: Dictionary = {};
  for (const [rawKey, member] of entries) {
    if (member === undefined) continue;
    const key = String(projectScalar(rawKey));
    try {
      const projected = member === null ? null : element(member, journey);
      if (projected !== null || !omitNull) putOwn(result, key, projected);
    } catch (error) {
      throw below(key, error);
    }
  }
  return result;
}

/** Wraps the step of a plan that can contain itself. */
export function guardCycles(step: Step): Step {
  return (value, journey) => {
    const { trail } = journey;
    for (let index = 0; index < trail.length; index += 2) {
      if (trail[index] !== step || trail[index + 1] !== value) continue;
      throw new Misfit('the data contains itself. End the cycle with NestedView or From.');
    }
    if (trail.length >= 2 * DEEPEST) throw new Misfit(`it is nested over ${DEEPEST} levels deep.`);
    trail.push(step, value);
    const result = step(value, journey);
    trail.length -= 2;
    return result;
  };
}

const projectJsonContainer = guardCycles((value, journey) =>
  isCollection(value)
    ? projectList(value, projectJson, journey)
    : projectMap(value, projectJson, journey, false),
);

export function projectJson(value: unknown, journey: Journey): unknown {
  const isContainer = isCollection(value) || value instanceof Map || isPlainObject(value);
  return isContainer ? projectJsonContainer(value, journey) : projectScalar(value);
}
