// Finds the files in a plan. Only a multipart body can carry them.
import { isFile } from '../model/types/upload.js';
import { isRequired } from '../validation/plan/plan.js';
import type { ObjectPlan, ValuePlan } from '../validation/plan/value-plan.js';
import { elementsOf, objectsOf, plansBelow } from '../validation/plan/walks.js';

export function takesFiles(plan: ValuePlan): boolean {
  return plansBelow(plan).some(({ shape }) => isFile(shape));
}

export function requiresFile(object: ObjectPlan, outer: readonly ObjectPlan[] = []): boolean {
  if (outer.includes(object)) return false;
  return object.fields.some(
    (field) => isRequired(object, field) && needsFile(field.value, [...outer, object]),
  );
}

/** Whether this value cannot be sent without a file. */
export function needsFile(plan: ValuePlan, outer: readonly ObjectPlan[] = []): boolean {
  const { kind } = plan.shape;
  if (kind === 'object' || kind === 'union') {
    return objectsOf(plan).every((object) => requiresFile(object, outer));
  }
  return isFile(plan.shape) || elementsOf(plan).some((element) => needsFile(element, outer));
}
