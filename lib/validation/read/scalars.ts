// Reads a single value by its type's description.
import { isLeaf } from '../../model/types/leaf.js';
import { AS_IT_IS, Refusal, refuseUnstorable } from '../../model/types/reading.js';
import type { ReadMode } from '../../model/types/reading.js';
import { isList } from '../../support/objects.js';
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

/** The value, or a `Refusal`. */
export function readScalar(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  const { leaf } = plan;
  if (mode.coerce && isList(raw)) {
    return (mode.isForm ? leaf?.readRepeated?.(raw) : undefined) ?? new Refusal('Type.repeated');
  }
  return leaf ? leaf.read(raw, mode, plan) : wrongType(plan);
}

/**
 * The value of a leaf that passes all its rules, or else `undefined`. Such a leaf needs no node,
 * which makes the interpreter 10 to 25% faster.
 */
export function readValidLeaf(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  if (raw === undefined || raw === '' || !plan.isPlainLeaf) return undefined;
  const value = readScalar(plan, raw, mode);
  if (value instanceof Refusal) return undefined;
  for (const { validate, builtInContext } of plan.rules) {
    if (!builtInContext || !validate(value, builtInContext)) return undefined;
  }
  return value;
}

/** A leaf's transforms may give `null` or `undefined`, but not another type. */
export function checkTransformed(plan: ValuePlan, result: unknown, mode: ReadMode): unknown {
  if (result === undefined || result === null) return result;
  const unstorable = refuseUnstorable(result, mode);
  if (unstorable) return unstorable;
  if (!plan.leaf?.isOpen) return readScalar(plan, result, AS_IT_IS);
  return plan.typeCheck?.(result) === false ? new Refusal('Type.mixed') : result;
}
