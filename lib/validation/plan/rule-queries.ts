// Which kinds of rule a plan has.
import type { Constraint } from '../../model/declare/constraint.js';
import { cached } from '../../support/cache.js';
import type { FieldPlan, ValuePlan } from './value-plan.js';
import { containersBelow, objectsOf, plansBelow } from './walks.js';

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
  return containersBelow(root).some(({ type }) =>
    type.conversions.some(({ to }) => to.kind === 'sequence'),
  );
}

/** A user's rule and a model's rule are deferred: they run once the whole input is converted. */
export function hasOwnDeferredRules(plan: ValuePlan): boolean {
  return (
    plan.rules.some((rule) => !rule.builtInContext) ||
    objectsOf(plan).some((object) => object.rules.length + object.computed.length > 0)
  );
}

const deferredRules = /* @__PURE__ */ new WeakMap<ValuePlan, boolean>();

/** Whether this value, or any value inside it, has a deferred rule. */
export function hasDeferredRules(plan: ValuePlan): boolean {
  return cached(deferredRules, plan, () => plansBelow(plan).some(hasOwnDeferredRules));
}

/** Whether the stored record decides how input is read, as it does for a nested model in a patch. */
export function dependsOnStored(root: ValuePlan): boolean {
  const isNested = ({ value }: FieldPlan): boolean => objectsOf(value).length > 0;
  return objectsOf(root).some(
    ({ isPartial, fields, readOrder }) =>
      isPartial &&
      (root.shape.kind === 'union' || readOrder !== undefined || fields.some(isNested)),
  );
}
