import { isLeaf } from '../../model/types/leaf.js';
import { Refusal } from '../../model/types/reading.js';
import type { ValuePlan } from '../plan/value-plan.js';

/** The refusal that names the expected type. */
export function wrongType({ shape }: ValuePlan): Refusal {
  if (isLeaf(shape)) return new Refusal(shape.mistyped);
  if (shape.kind === 'tuple')
    return new Refusal('Type.tuple', 'Type', { length: shape.elements.length });
  return new Refusal(
    shape.kind === 'list' || shape.kind === 'json' ? `Type.${shape.kind}` : 'Type.object',
  );
}
