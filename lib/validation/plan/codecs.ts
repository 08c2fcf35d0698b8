// What the wire of a type with a codec may hold.
import { typeName } from '../../model/resolve/resolved.js';
import { isFile } from '../../model/types/upload.js';
import { DefinitionError } from '../../support/definition-error.js';
import { plansBelow } from './plan.js';
import { firstLookup } from './rule-queries.js';
import type { ValuePlan } from './value-plan.js';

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

export function lookupInWire(name: string, code: string | undefined): DefinitionError {
  return new DefinitionError(
    `${name}: ${code} is a lookup, but a type is read synchronously. Put the lookup on the field.`,
  );
}

/** JSON would not give `write` back the value that `read` made. */
function isLostInJson({ decoding, shape }: ValuePlan): boolean {
  return decoding ? Boolean(decoding.codec.write && !decoding.codec.isJsonText) : isFile(shape);
}

export function assertReadableWires(root: ValuePlan): void {
  for (const { decoding } of plansBelow(root)
    .filter((plan) => plan.decoding)
    .flatMap(layersOf)) {
    if (!decoding) continue;
    const { codec, wire } = decoding;
    const lookup = firstLookup(wire);
    if (lookup) throw lookupInWire(codec.name, lookup.code);
    const lost = codec.isJsonText && plansBelow(wire).flatMap(layersOf).find(isLostInJson);
    if (!lost) continue;
    throw new DefinitionError(
      `jsonText(): it holds the type ${typeName(lost.type.shape)}, whose values JSON text does not ` +
        'give back. Inside jsonText(), declare the type that is stored, such as string().',
    );
  }
}
