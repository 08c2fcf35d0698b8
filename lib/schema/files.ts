// Where a plan holds files, which only a multipart body can carry.
import { elementsOf, isRequired, objectsOf, plansBelow } from '../validation/plan/plan.js';
import type { ObjectPlan, ValuePlan } from '../validation/plan/plan.js';

export function takesFiles(plan: ValuePlan): boolean {
  return plansBelow(plan).some(({ shape }) => shape.kind === 'file');
}

export function requiresFile(object: ObjectPlan, outer: readonly ObjectPlan[] = []): boolean {
  if (outer.includes(object)) return false;
  return object.fields.some(
    (field) => isRequired(object, field) && needsFile(field.value, [...outer, object]),
  );
}

/** Whether there is nothing to give for this value without a file. */
export function needsFile(plan: ValuePlan, outer: readonly ObjectPlan[] = []): boolean {
  const { kind } = plan.shape;
  if (kind === 'object' || kind === 'union') {
    return objectsOf(plan).every((object) => requiresFile(object, outer));
  }
  return kind === 'file' || elementsOf(plan).some((element) => needsFile(element, outer));
}
