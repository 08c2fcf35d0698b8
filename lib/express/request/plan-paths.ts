import { namesOf } from '../../model/resolve/resolved.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import { elementsOf, objectsOf } from '../../validation/plan/walks.js';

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
