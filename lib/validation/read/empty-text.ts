// What `''` stands for. A form has no other way to say that an input was left blank.
import type { ValuePlan } from '../plan/plan.js';
import type { ReadMode } from './scalars.js';

/** The text itself, `null`, or `undefined` for "not given". */
export type Blank = '' | null | undefined;

function leafKind({ shape }: ValuePlan): string {
  return shape.kind === 'list' ? leafKind(shape.element) : shape.kind;
}

/** As the value of a field. */
export function blankField(plan: ValuePlan, { coerce, emptyAsNull }: ReadMode): Blank {
  const kind = leafKind(plan);
  // A browser cannot fill a file input in, so an empty one never means "remove the file".
  if (emptyAsNull && kind !== 'file') return null;
  return coerce && kind !== 'string' ? undefined : '';
}

/** In a list or map, where `undefined` leaves the element out. */
export function blankElement(plan: ValuePlan, mode: ReadMode): Blank {
  const blank = blankField(plan, mode);
  return blank === null && mode.coerce && !plan.isNullable ? undefined : blank;
}

/** In a tuple, which has no position that can be left out. */
export function blankPosition(plan: ValuePlan, mode: ReadMode): '' | null {
  return blankField(plan, mode) === '' ? '' : null;
}
