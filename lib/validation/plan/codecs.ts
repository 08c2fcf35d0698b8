// What the wire of a type with a codec may hold.
import { modelsOf, sideOf, typeName } from '../../model/resolve/resolved.js';
import { isFile } from '../../model/types/upload.js';
import { DefinitionError } from '../../support/definition-error.js';
import { firstLookup } from './rule-queries.js';
import type { ValuePlan } from './value-plan.js';
import { containersBelow, elementsOf, objectsOf, plansBelow } from './walks.js';

/** A plan, the plan of its wire, and so on down to the type that stands on the wire. */
export function layersOf(plan: ValuePlan): ValuePlan[] {
  return plan.decoding ? [plan, ...layersOf(plan.decoding.wire)] : [plan];
}

export function wirePlanOf(plan: ValuePlan): ValuePlan {
  return plan.decoding ? wirePlanOf(plan.decoding.wire) : plan;
}

/** The codec sends the type that it reads, so what was shown of a value can be merged with input. */
export function isSentAsRead({ type: { shape } }: ValuePlan): boolean {
  return shape.kind !== 'codec' || shape.wire === shape.sent;
}

/** Whether a list or tuple takes single values, such as ids, and sends records in their place. */
export function holdsIds(list: ValuePlan): boolean {
  const isId = (plan: ValuePlan): boolean =>
    wirePlanOf(plan).leaf !== undefined && modelsOf(sideOf(plan.type, 'sent')).length > 0;
  return elementsOf(list).some((element) => isId(element) || holdsIds(element));
}

export function lookupInWire(name: string, code: string | undefined): DefinitionError {
  return new DefinitionError(
    `${name}: ${code} is a lookup, but a type is read synchronously. Put the lookup on the field.`,
  );
}

/** JSON would not give `write` back the value that `read` made. */
function isLostInJson({ decoding, shape }: ValuePlan): boolean {
  return decoding ? Boolean(decoding.codec.write && !decoding.codec.isJsonText) : isFile(shape);
}

/** `jsonText()` stores its value as text, so parsing that text must give the same value back. */
function assertSurvivesJson(wire: ValuePlan): void {
  const inside = plansBelow(wire);
  const lost = inside.flatMap(layersOf).find(isLostInJson);
  if (lost) {
    throw new DefinitionError(
      `jsonText(): it holds the type ${typeName(lost.type.shape)}, whose values JSON text does not ` +
        'give back. Inside jsonText(), declare the type that is stored, such as string().',
    );
  }
  for (const { model, fields } of inside.flatMap(objectsOf)) {
    for (const { key, declared } of fields) {
      const { from } = declared;
      if (typeof from !== 'string' || from === key) continue;
      throw new DefinitionError(
        `${model.name}.${key}: jsonText() would store it as "${key}" and read it from "${from}". ` +
          'Name the property as it is stored, with JsonName for the wire, or make it ReadOnly().',
      );
    }
  }
}

export function assertReadableWires(root: ValuePlan): void {
  for (const { decoding } of containersBelow(root).flatMap(layersOf)) {
    if (!decoding) continue;
    const { codec, wire } = decoding;
    const lookup = firstLookup(wire);
    if (lookup) throw lookupInWire(codec.name, lookup.code);
    if (codec.isJsonText) assertSurvivesJson(wire);
  }
}
