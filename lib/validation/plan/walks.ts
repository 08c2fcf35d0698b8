// The ways to walk a plan.
import { namesOf } from '../../model/resolve/resolved.js';
import { isLeaf } from '../../model/types/leaf.js';
import { cached, reachable } from '../../support/cache.js';
import type { ObjectPlan, ValuePlan } from './value-plan.js';

export function objectsOf({ shape }: ValuePlan): ObjectPlan[] {
  if (shape.kind === 'object') return [shape.object];
  return shape.kind === 'union' ? [...shape.variants.values()] : [];
}

/** The plans of what a list, map or tuple holds. */
export function elementsOf({ shape }: ValuePlan): readonly ValuePlan[] {
  if (shape.kind === 'tuple') return shape.elements;
  return 'element' in shape ? [shape.element] : [];
}

/** The plans of a value's elements and fields. */
export function membersOf(plan: ValuePlan): readonly ValuePlan[] {
  const fields = objectsOf(plan).flatMap((object) => object.fields.map((field) => field.value));
  return [...elementsOf(plan), ...fields];
}

/** A plan and every plan below it. */
export function plansBelow(root: ValuePlan): ValuePlan[] {
  return [...reachable([root], membersOf)];
}

function containersIn(plan: ValuePlan): ValuePlan[] {
  const fields = objectsOf(plan).flatMap((object) =>
    object.fields.filter(({ declared }) => !isLeaf(declared.type.shape)),
  );
  return [...elementsOf(plan), ...fields.map((field) => field.value)];
}

// Cached, because several checks at start-up walk the same plan.
const walks = /* @__PURE__ */ new WeakMap<ValuePlan, readonly ValuePlan[]>();

/** Like `plansBelow`, but skips the fields that hold a single value, so that they stay unplanned. */
export function containersBelow(root: ValuePlan): readonly ValuePlan[] {
  return cached(walks, root, () => [...reachable([root], containersIn)]);
}

export function objectsBelow(root: ValuePlan): ObjectPlan[] {
  return [...new Set(containersBelow(root).flatMap(objectsOf))];
}

function plansAt(plan: ValuePlan, key: string): readonly ValuePlan[] {
  if (objectsOf(plan).length === 0) return elementsOf(plan).length > 0 ? elementsOf(plan) : [plan];
  const fields = objectsOf(plan).flatMap((object) => object.fields);
  return fields.filter((field) => namesOf(field).includes(key)).map(({ value }) => value);
}

/** The plans that may read the value under these keys. There are none if it would be stripped. */
export function plansUnder(root: ValuePlan, keys: readonly string[]): ValuePlan[] {
  return keys.reduce(
    (plans, key) => [...new Set(plans.flatMap((plan) => plansAt(plan, key)))],
    [root],
  );
}
