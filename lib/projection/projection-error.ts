import { isList, isObject, isThenable } from '../support/objects.js';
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

  toProjectionError(): ProjectionError {
    return new ProjectionError(this.message, formatPath(this.segments));
  }
}

export function below(segment: Segment, error: unknown): unknown {
  if (error instanceof Misfit) error.segments.unshift(segment);
  return error;
}

export function misfit(expected: string, found: unknown): Misfit {
  if (isThenable(found)) return new Misfit(`expected ${expected}, got a promise. Await it first.`);
  const kind = isList(found) ? 'a list' : isObject(found) ? 'an object' : `a ${typeof found}`;
  return new Misfit(`expected ${expected}, got ${kind}. Fix the data, or the field's type.`);
}
