import { abandon, isDate, isList, isObject, isThenable } from '../support/objects.js';
import { formatPath } from '../support/path.js';
import type { Segment } from '../support/path.js';

/** Data does not fit its model, so none of it was sent. It names the place, never the value. */
export class ProjectionError extends Error {
  override readonly name = 'ProjectionError';
  readonly status = 500;

  constructor(
    reason: string,
    /** `items[0].price`; empty for the whole body. */
    readonly path = '',
  ) {
    super(`Cannot send ${path || 'the response'}: ${reason}`);
  }
}

/** A `ProjectionError` on its way up, gathering its path, which costs nothing while data fits. */
export class Misfit extends Error {
  readonly segments: Segment[] = [];

  /** Code further up, which sees more of the data, may know a better `fix`. */
  constructor(
    finding: string,
    public fix?: string,
    readonly isAbsence = false,
  ) {
    super(finding);
  }

  toProjectionError(): ProjectionError {
    const reason = this.fix === undefined ? this.message : `${this.message} ${this.fix}`;
    return new ProjectionError(reason, formatPath(this.segments));
  }
}

export function below(segment: Segment, error: unknown): unknown {
  if (error instanceof Misfit) error.segments.unshift(segment);
  return error;
}

function describe(found: unknown): string {
  if (found === undefined) return 'nothing';
  if (found === null) return 'null';
  if (typeof found === 'number' && !Number.isFinite(found)) return 'a number that is not finite';
  if (!isObject(found)) return `a ${typeof found}`;
  return isList(found) ? 'a list' : isDate(found) ? 'a Date' : 'an object';
}

/** Says what kind of thing was found, and never which. */
export function misfit(
  expected: string,
  found: unknown,
  fix = "Fix the data, or the field's type.",
): Misfit {
  if (isThenable(found)) {
    // Asking any other thenable, such as a query, would run it.
    if (Object.prototype.toString.call(found) === '[object Promise]') abandon(found);
    return new Misfit(
      `expected ${expected}, got a promise. Await it first, and send what it gave. ` +
        'A lazy relation that was awaited or loaded is read by its name, or by a path in From.',
    );
  }
  if (ArrayBuffer.isView(found)) {
    return new Misfit(
      `expected ${expected}, got bytes. Make text of them with From, ` +
        "as in From((row) => row.data.toString('base64')).",
    );
  }
  return new Misfit(`expected ${expected}, got ${describe(found)}.`, fix, found === undefined);
}
