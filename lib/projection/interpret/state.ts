import type { View } from '../../model/declare/views.js';
import type { FieldChoice } from '../field-choice.js';
import { Mismatch } from '../projection-error.js';

/** Gives a record's view. `model` is the class or `dto` that the record is sent as. */
export type Chooser = (record: unknown, model: unknown) => View;

/** Follows a projection, to say what it leaves out. */
export interface Trace {
  /** The wire names of the fields that are being copied, from the outside in. */
  readonly path: string[];
  readonly onLeftOut: (path: readonly string[], reason: string) => void;
}

/** What differs from one call of a projection to the next. */
export interface Call {
  readonly context?: unknown;
  /** Gives a record's view, where the projection was made with a list of views. */
  readonly choose?: Chooser | undefined;
  /** Dates are copied as `Date`s, not as text, for an app that serialises them in its own way. */
  readonly keepsDates?: boolean;
  /** The fields that the client asked for of the current record; `undefined` for all. */
  fields?: FieldChoice | undefined;
  /** Hears of each key that is not sent, where the projection was made with `traces`. */
  readonly trace?: Trace | undefined;
}

/** What one call keeps track of while it copies. */
export interface ProjectionState extends Call {
  readonly keepsDates: boolean;
  /** Pairs of a plan and a record, for the recursive values that are being copied. */
  readonly ancestors: unknown[];
  /** The views that `LimitView` gave for the current record and for the records around it. */
  readonly limits: View[];
}

/**
 * Makes the fresh data to send for a value that is neither `null` nor `undefined`. A type's `write`
 * may turn it into either, so the field or container decides about those after the copy.
 */
export type Copier = (value: unknown, state: ProjectionState) => unknown;

// Deeper data would overflow the stack, here or in JSON.stringify.
const DEEPEST = 500;

/** Wraps the copier of a plan that can contain itself, so that a cycle in the data is refused. */
export function guardCycles(plan: object, copy: Copier): Copier {
  return (value, state) => {
    const { ancestors } = state;
    for (let index = 0; index < ancestors.length; index += 2) {
      if (ancestors[index] !== plan || ancestors[index + 1] !== value) continue;
      throw new Mismatch('the data contains itself. End the cycle with NestedView or From.');
    }
    if (ancestors.length >= 2 * DEEPEST) {
      throw new Mismatch(
        `it is nested over ${DEEPEST} levels deep. End it with NestedView or From.`,
      );
    }
    ancestors.push(plan, value);
    const result = copy(value, state);
    ancestors.pop();
    ancestors.pop();
    return result;
  };
}
