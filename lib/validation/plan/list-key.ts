// How the elements of a list with `KeyedBy` are told apart.
import { writersOf } from '../../model/resolve/resolved.js';
import type { ResolvedField } from '../../model/resolve/resolved.js';
import { cached } from '../../support/cache.js';
import { wirePlanOf } from './codecs.js';
import { planValue } from './plan.js';
import { isActive } from './selection.js';
import type { ObjectPlan, ValuePlan } from './value-plan.js';
import { containersBelow, elementsOf, objectsOf } from './walks.js';

export interface ListKey {
  readonly field: ResolvedField;
  /** The field's index in its model. */
  readonly order: number;
  /** Reads the key, whether or not it may be written. */
  readonly value: ValuePlan;
  /** A key that may not be written only finds its element. */
  readonly isWritable: boolean;
  /** The elements are patches. */
  readonly isPartial: boolean;
  readonly modelName: string;
}

export function mayWrite(
  { model, groups }: Pick<ObjectPlan, 'model' | 'groups'>,
  field: ResolvedField,
): boolean {
  return isActive(writersOf(model, field) ?? 'all', groups);
}

function planKey(objects: readonly ObjectPlan[], key: string): ListKey {
  const { model, groups, isPartial } = objects[0] as ObjectPlan;
  const order = model.fields.findIndex((each) => each.key === key);
  const field = model.fields[order] as ResolvedField;
  const isWritable = objects.every(({ fields }) =>
    fields.some((each) => each.key === key && !each.value.dropsNull),
  );
  const value = planValue(field.type, groups, false);
  return { field, order, value, isWritable, isPartial, modelName: model.name };
}

const keys = /* @__PURE__ */ new WeakMap<ValuePlan, ListKey>();

/** Not part of the list's plan, since a recursive model has no planned fields yet when that is made. */
export function listKeyOf(list: ValuePlan): ListKey | undefined {
  const { keyedBy } = list.type;
  if (keyedBy === undefined) return undefined;
  return cached(keys, list, () => planKey(elementsOf(list).flatMap(objectsOf), keyedBy));
}

export function listKeysBelow(root: ValuePlan): ListKey[] {
  return containersBelow(root).flatMap((plan) => listKeyOf(wirePlanOf(plan)) ?? []);
}
