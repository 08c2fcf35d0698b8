// What the stored record means to a check under `partial`.
import { readProperty } from '../../model/resolve/record-access.js';
import { writersOf } from '../../model/resolve/resolved.js';
import { isObject, isPlainObject, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { objectsOf, wholeOf } from '../plan/plan.js';
import type { FieldPlan, ObjectPlan, ValuePlan } from '../plan/value-plan.js';

/** A value with a codec is replaced whole, since the record does not hold it in the wire's form. */
function holdsModel({ value }: FieldPlan): boolean {
  return !value.decoding && objectsOf(value).length > 0;
}

/** Whether the stored record decides how a patch is checked, as it does for a nested model. */
export function dependsOnStored(root: ValuePlan): boolean {
  return objectsOf(root).some(
    ({ isPartial, fields }) =>
      isPartial && (root.shape.kind === 'union' || fields.some(holdsModel)),
  );
}

/** Reads the record only where it matters, since an ORM's getter may do work. */
export function storedIn(record: Dictionary, field: FieldPlan, sent: unknown): unknown {
  return sent !== undefined && holdsModel(field) ? readProperty(record, field.key) : undefined;
}

/** With nothing stored to patch, or another variant of a union, the object must come whole. */
export function planOver(stored: unknown, plan: ObjectPlan): ObjectPlan {
  if (stored === undefined || stored === null) return wholeOf(plan);
  const [tag] = plan.fields;
  const variant = tag?.value.type.constant;
  if (!tag || variant === undefined) return plan;
  return isObject(stored) && stored[tag.key] === variant ? plan : wholeOf(plan);
}

/** Lays the patch over the stored value, changing neither. `merged` gets each object's result. */
export function applyPatch(
  { shape, decoding }: ValuePlan,
  patch: unknown,
  stored: unknown,
  merged: Map<unknown, unknown>,
): unknown {
  if (decoding || !isObject(patch) || !isObject(stored)) return patch;
  const keepsVariant = shape.kind === 'union' && stored[shape.tag] === patch[shape.tag];
  const plan = keepsVariant
    ? shape.variants.get(patch[shape.tag] as string)
    : shape.kind === 'object' && shape.object;
  if (!plan) return patch;

  const result: Dictionary = isPlainObject(stored) ? { ...stored } : {};
  for (const field of plan.model.fields) {
    const { key, isGetter, from } = field;
    const isComputed = isGetter || (from && writersOf(plan.model, field)?.length === 0);
    const value = isComputed ? undefined : readProperty(stored, key);
    if (value !== undefined) result[key] = value;
    else if (isGetter) delete result[key];
  }
  for (const { key, value } of plan.fields) {
    const sent = ownValue(patch, key);
    if (sent !== undefined) result[key] = applyPatch(value, sent, ownValue(result, key), merged);
  }
  merged.set(patch, result);
  return result;
}
