// Under `partial`, cross-field rules see the stored record with the patch applied.
import { readProperty } from '../../model/resolve/record-access.js';
import { isObject, isPlainObject, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { ValuePlan } from '../plan/plan.js';

/** Maps each object of the patch to its merged form. Neither side is changed. */
export function applyPatch(
  { shape }: ValuePlan,
  patch: unknown,
  stored: unknown,
  merged: Map<unknown, unknown>,
): unknown {
  if (!isObject(patch) || !isObject(stored)) return patch;
  const keepsVariant = shape.kind === 'union' && stored[shape.tag] === patch[shape.tag];
  const plan = keepsVariant
    ? shape.variants.get(patch[shape.tag] as string)
    : shape.kind === 'object' && shape.object;
  if (!plan) return patch;

  const result: Dictionary = isPlainObject(stored) ? { ...stored } : {};
  for (const { key, isGetter, from } of plan.model.fields) {
    const value = isGetter || from ? undefined : readProperty(stored, key);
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
