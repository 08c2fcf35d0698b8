// A yup when() chooses by the converted siblings, so those are read first.
import { elementTypesOf } from '../../model/resolve/resolved.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { isLeaf } from '../../model/types/leaf.js';
import type { Dictionary } from '../../support/objects.js';
import { siblingsOf } from '../../yup/conditions.js';
import type { YupSchema } from '../../yup/schema.js';
import { readsSiblings } from '../../yup/transforms.js';
import type { FieldPlan } from './value-plan.js';

/** A `when()` on a list's elements reads the siblings of the list, so those schemas count too. */
function schemasOf(type: ResolvedType): readonly YupSchema[] {
  if (isLeaf(type.shape)) return type.schemas;
  return [...type.schemas, ...elementTypesOf(type).flatMap(schemasOf)];
}

/** The fields, each after the siblings that it reads. `undefined` if no field reads a sibling. */
export function readOrderOf(fields: readonly FieldPlan[]): FieldPlan[] | undefined {
  const waits = ({ declared }: FieldPlan): boolean => schemasOf(declared.type).some(readsSiblings);
  const waiting = new Set(fields.filter(waits));
  if (waiting.size === 0) return undefined;
  const order = fields.filter((field) => !waiting.has(field));
  const add = (field: FieldPlan): void => {
    if (!waiting.delete(field)) return;
    const needed = schemasOf(field.declared.type).flatMap(siblingsOf);
    fields.filter(({ key }) => needed.includes(key)).forEach(add);
    order.push(field);
  };
  fields.forEach(add);
  return order;
}

export function inDeclaredOrder(fields: readonly FieldPlan[], value: Dictionary): Dictionary {
  const present = fields.filter(({ key }) => Object.hasOwn(value, key));
  return Object.fromEntries(present.map(({ key }) => [key, value[key]]));
}
