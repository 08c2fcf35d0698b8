// A yup when() chooses by the converted siblings, so those are read first.
import type { ResolvedType } from '../../model/resolve/resolved.js';
import type { Dictionary } from '../../support/objects.js';
import { siblingsOf } from '../../yup/conditions.js';
import { readsSiblings } from '../../yup/conversion.js';
import type { YupSchema } from '../../yup/schema.js';
import type { FieldPlan, ObjectPlan } from './plan.js';

/** An element's siblings are those of the field that holds it. */
function schemasOf({ shape, schemas }: ResolvedType): YupSchema[] {
  const elements = 'element' in shape ? [shape.element] : 'elements' in shape ? shape.elements : [];
  return [...schemas, ...elements.flatMap(schemasOf)];
}

/** `undefined` where no field reads its siblings. Of two that read each other, one comes first. */
export function readOrderOf(fields: readonly FieldPlan[]): FieldPlan[] | undefined {
  const waiting = new Set(fields.filter(({ value }) => readsSiblings(schemasOf(value.type))));
  if (waiting.size === 0) return undefined;
  const order = fields.filter((field) => !waiting.has(field));
  const add = (field: FieldPlan): void => {
    if (!waiting.delete(field)) return;
    const needed = schemasOf(field.value.type).flatMap(siblingsOf);
    fields.filter(({ key }) => needed.includes(key)).forEach(add);
    order.push(field);
  };
  fields.forEach(add);
  return order;
}

export function inDeclaredOrder({ fields }: ObjectPlan, value: Dictionary): Dictionary {
  const present = fields.filter(({ key }) => Object.hasOwn(value, key));
  return Object.fromEntries(present.map(({ key }) => [key, value[key]]));
}
