// What `''` stands for. A form has no other way to say that an input was left blank.
import type { ReadMode } from '../../model/types/reading.js';
import { isFile } from '../../model/types/upload.js';
import type { ValuePlan } from '../plan/value-plan.js';

/** The text itself, `null`, or `undefined` for "not given". */
export type Blank = '' | null | undefined;

function innermost(plan: ValuePlan): ValuePlan {
  if (plan.decoding) return innermost(plan.decoding.wire);
  return plan.shape.kind === 'list' ? innermost(plan.shape.element) : plan;
}

/** What a blank field means. */
export function blankField(plan: ValuePlan, { coerce, emptyAsNull }: ReadMode): Blank {
  const { shape, leaf } = innermost(plan);
  // A browser cannot fill a file input in, so an empty one never means "remove the file".
  if (emptyAsNull && !isFile(shape)) return null;
  return coerce && !leaf?.keepsBlank ? undefined : '';
}

/** What a blank element of a list or map means. `undefined` leaves the element out. */
export function blankElement(plan: ValuePlan, mode: ReadMode): Blank {
  const blank = blankField(plan, mode);
  return blank === null && mode.coerce && !plan.isNullable ? undefined : blank;
}

/** What a blank element of a tuple means. A tuple cannot leave an element out. */
export function blankPosition(plan: ValuePlan, mode: ReadMode): '' | null {
  return blankField(plan, mode) === '' ? '' : null;
}
