import type { View } from '../../model/declare/views.js';
import { Misfit } from '../projection-error.js';

/** The state of one projection. */
export interface Journey {
  /** Pairs of a plan and a record, for the recursive values that are being copied. */
  readonly trail: unknown[];
  /** What `LimitView` gave for the record at hand and for those around it. */
  readonly limits: View[];
  readonly choose: ((record: unknown) => View) | undefined;
  readonly context: unknown;
  readonly keepsDates: boolean;
}

/** Makes the fresh data to send for a value that is neither `null` nor `undefined`. */
export type Step = (value: unknown, journey: Journey) => unknown;

// Deeper data would overflow the stack, here or in JSON.stringify.
const DEEPEST = 500;

/** Wraps the step of a plan that can contain itself. */
export function guardCycles(plan: object, step: Step): Step {
  return (value, journey) => {
    const { trail } = journey;
    for (let index = 0; index < trail.length; index += 2) {
      if (trail[index] !== plan || trail[index + 1] !== value) continue;
      throw new Misfit('the data contains itself. End the cycle with NestedView or From.');
    }
    if (trail.length >= 2 * DEEPEST) {
      throw new Misfit(`it is nested over ${DEEPEST} levels deep. End it with NestedView or From.`);
    }
    trail.push(plan, value);
    const result = step(value, journey);
    trail.pop();
    trail.pop();
    return result;
  };
}
