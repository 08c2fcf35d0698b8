// How lists, tuples, maps and free-form data are copied, whatever is in them.
import { isList, isMap, isPlainObject, isSet, putOwn } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { unwrap } from '../orm-wrappers.js';
import type { OutputPlan } from '../output-plan.js';
import { atPath, mismatch, Mismatch } from '../projection-error.js';
import { expectedOf, sendAnyScalar } from './scalars.js';
import { guardCycles } from './state.js';
import type { Copier, ProjectionState } from './state.js';

/** How to copy the elements of a container. Free-form elements have no plan. */
export interface Elements {
  readonly copy: Copier;
  readonly plan?: OutputPlan | undefined;
}

export function isCollection(value: unknown): value is readonly unknown[] | Set<unknown> {
  return isList(value) || isSet(value);
}

/** A new array with no holes. On Node 20, `JSON.stringify` is slower on one from `new Array(n)`. */
function toFreshList(value: unknown): unknown[] {
  const bare = isList(value) ? value : unwrap(value);
  if (isCollection(bare)) return [...bare];
  throw mismatch('a list', value);
}

/** An element that is `null` or absent is sent as `null`, unless the view ensures a value. */
function copyMissingElement(plan: OutputPlan | undefined, gap: unknown): null {
  if (!plan?.isEnsured || plan.isNullable) return null;
  throw mismatch(expectedOf(plan), gap, 'Take it out of the data, or let its type be nullable().');
}

export function copyElement(
  { copy, plan }: Elements,
  item: unknown,
  index: number,
  state: ProjectionState,
): unknown {
  try {
    const sent = item === null || item === undefined ? item : copy(item, state);
    return sent ?? copyMissingElement(plan, sent);
  } catch (error) {
    throw atPath(index, error);
  }
}

/** `elements` is one for a list, and one for each position of a tuple. */
export function copyList(
  value: unknown,
  elements: Elements | Elements[],
  state: ProjectionState,
): unknown[] {
  const items = toFreshList(value);
  const isTuple = Array.isArray(elements);
  if (isTuple && items.length !== elements.length) {
    throw new Mismatch(
      `expected a list of ${elements.length}, got a ${items.length < elements.length ? 'shorter' : 'longer'} one. ` +
        "Fix the data, or the tuple's types.",
    );
  }
  for (let index = 0; index < items.length; index++) {
    const element = isTuple ? (elements[index] as Elements) : elements;
    items[index] = copyElement(element, items[index], index, state);
  }
  return items;
}

export function copyMap(
  value: unknown,
  elements: Elements,
  state: ProjectionState,
  omitNull: boolean,
): Dictionary {
  // The own keys of an instance, such as an ORM document, are its internals.
  if (!isPlainObject(value) && !isMap(value)) throw mismatch('a Map or plain object', value);
  const entries = isMap(value) ? value : Object.entries(value);
  const result: Dictionary = {};
  for (const [rawKey, member] of entries) {
    if (member === undefined || (member === null && omitNull)) continue;
    const key = String(sendAnyScalar(rawKey, { keepsDates: false }));
    try {
      const sent = member === null ? null : elements.copy(member, state);
      if (sent === undefined || (sent === null && omitNull)) continue;
      putOwn(result, key, sent ?? copyMissingElement(elements.plan, sent));
    } catch (error) {
      throw atPath(key, error);
    }
  }
  return result;
}

const FREE_FORM: Elements = { copy: copyJson };

const copyJsonContainer = /* @__PURE__ */ guardCycles(FREE_FORM, (value, state) =>
  isCollection(value) ? copyList(value, FREE_FORM, state) : copyMap(value, FREE_FORM, state, false),
);

export function copyJson(value: unknown, state: ProjectionState): unknown {
  const isContainer = isPlainObject(value) || isCollection(value) || isMap(value);
  return isContainer ? copyJsonContainer(value, state) : sendAnyScalar(value, state);
}
