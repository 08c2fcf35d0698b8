// How lists, tuples, maps and free-form data are copied, whatever is in them.
import { isList, isMap, isPlainObject, isSet, putOwn } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { unwrap } from '../orm-wrappers.js';
import type { OutputPlan } from '../plan.js';
import { below, Misfit, misfit } from '../projection-error.js';
import { guardCycles } from './journey.js';
import type { Journey, Step } from './journey.js';
import { expectedOf, sendAnyScalar } from './scalars.js';

/** The step for the elements of a container, and their plan unless they are free-form. */
export interface Elements {
  readonly step: Step;
  readonly plan?: OutputPlan;
}

export function isCollection(value: unknown): value is readonly unknown[] | Set<unknown> {
  return isList(value) || isSet(value);
}

export function asList(value: unknown): readonly unknown[] {
  if (isList(value)) return value;
  const bare = unwrap(value);
  if (isCollection(bare)) return [...bare];
  throw misfit('a list', value);
}

/** What an element that is `null` or absent is sent as, where it may be. */
export function gapElement(plan: OutputPlan | undefined, gap: unknown): null {
  if (!plan?.isEnsured || plan.isNullable) return null;
  throw misfit(expectedOf(plan), gap, 'Take it out of the data, or let its type be nullable().');
}

function copyElement({ step, plan }: Elements, item: unknown, journey: Journey): unknown {
  return item === null || item === undefined ? gapElement(plan, item) : step(item, journey);
}

export function copyList(value: unknown, elements: Elements, journey: Journey): unknown[] {
  const items = asList(value);
  // Sized at once: growing a long list copies it again and again.
  const result = new Array<unknown>(items.length);
  let index = 0;
  try {
    for (; index < result.length; index++) {
      result[index] = copyElement(elements, items[index], journey);
    }
  } catch (error) {
    throw below(index, error);
  }
  return result;
}

export function copyTuple(
  value: unknown,
  places: readonly Elements[],
  journey: Journey,
): unknown[] {
  const items = asList(value);
  if (items.length !== places.length) {
    throw new Misfit(
      `expected a list of ${places.length}, got a ${items.length < places.length ? 'shorter' : 'longer'} one. ` +
        "Fix the data, or the tuple's types.",
    );
  }
  return places.map((place, index) => {
    try {
      return copyElement(place, items[index], journey);
    } catch (error) {
      throw below(index, error);
    }
  });
}

export function copyMap(
  value: unknown,
  elements: Elements,
  journey: Journey,
  omitNull: boolean,
): Dictionary {
  // The own keys of an instance, such as an ORM document, are its internals.
  if (!isPlainObject(value) && !isMap(value)) throw misfit('a Map or plain object', value);
  const entries = isMap(value) ? value : Object.entries(value);
  const result: Dictionary = {};
  for (const [rawKey, member] of entries) {
    if (member === undefined || (member === null && omitNull)) continue;
    const key = String(sendAnyScalar(rawKey, { keepsDates: false }));
    try {
      const copy = copyElement(elements, member, journey);
      if (copy !== null || !omitNull) putOwn(result, key, copy);
    } catch (error) {
      throw below(key, error);
    }
  }
  return result;
}

const FREE_FORM: Elements = { step: copyJson };

const copyJsonContainer = /* @__PURE__ */ guardCycles(FREE_FORM, (value, journey) =>
  isCollection(value)
    ? copyList(value, FREE_FORM, journey)
    : copyMap(value, FREE_FORM, journey, false),
);

export function copyJson(value: unknown, journey: Journey): unknown {
  const isContainer = isPlainObject(value) || isCollection(value) || isMap(value);
  return isContainer ? copyJsonContainer(value, journey) : sendAnyScalar(value, journey);
}
