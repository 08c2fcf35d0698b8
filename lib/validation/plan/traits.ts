// Questions about a whole plan.
import type { Constraint } from '../../model/declare/constraint.js';
import { cached } from '../../support/cache.js';
import { objectsOf, plansBelow } from './plan.js';
import type { ValuePlan } from './plan.js';

function rulesAt(plan: ValuePlan): Constraint[] {
  const ofObjects = objectsOf(plan).flatMap((object) => [
    ...object.rules,
    ...object.computed.flatMap((getter) => getter.value.rules),
  ]);
  return [...plan.rules, ...ofObjects];
}

export function firstLookup(root: ValuePlan): Constraint | undefined {
  return plansBelow(root)
    .flatMap(rulesAt)
    .find((rule) => rule.definition.async);
}

export function convertsToSequence(root: ValuePlan): boolean {
  return plansBelow(root).some(({ type }) =>
    type.conversions.some(({ to }) => to.kind === 'sequence'),
  );
}

/** Whether a rule of this value must wait for the whole input: user code, or a model's rule. */
export function hasOwnLateRules(plan: ValuePlan): boolean {
  return (
    plan.rules.some((rule) => !rule.builtInContext) ||
    objectsOf(plan).some((object) => object.rules.length + object.computed.length > 0)
  );
}

const lateRules = /* @__PURE__ */ new WeakMap<ValuePlan, boolean>();

/** The same, here or below. */
export function hasLateRules(plan: ValuePlan): boolean {
  return cached(lateRules, plan, () => plansBelow(plan).some(hasOwnLateRules));
}
