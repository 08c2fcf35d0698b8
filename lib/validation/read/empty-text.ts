// What `''` stands for. A form has no other way to say that an input was left blank.
import type { ValuePlan } from '../plan/plan.js';
import type { ReadMode } from './scalars.js';

/** The text itself, `null`, or `undefined` for "not given". */
export type Blank = '' | null | undefined;

function leafKind({ shape }: ValuePlan): string {
  return shape.kind === 'list' ? leafKind(shape.element) : shape.kind;
}

/** What a blank field means. */
export function blankField(plan: ValuePlan, { coerce, emptyAsNull }: ReadMode): Blank {
  const kind = leafKind(plan);
  // A browser cannot fill a file input in, so an empty one never means "remove the file".
  if (emptyAsNull && kind !== 'file') return null;
  return coerce && kind !== 'string' ? undefined : '';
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
