import { LAZY_RELATION } from '../model/resolve/orm-records.js';
import { modelsOf } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';
import {
  abandon,
  isDate,
  isList,
  isObject,
  isPlainObject,
  isThenable,
} from '../support/objects.js';
import { formatPath } from '../support/path.js';
import type { Segment } from '../support/path.js';
import type { OutputPlan } from './output-plan.js';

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

/**
 * A value that does not fit. Each container adds its key as the error passes through, so no path is
 * kept while the data fits. At the top it becomes a `ProjectionError`.
 */
export class Mismatch extends Error {
  readonly segments: Segment[] = [];

  /** `blameWrapper` may replace `fix`, since it sees the whole body. */
  constructor(
    problem: string,
    public fix?: string,
    readonly isAbsence = false,
  ) {
    super(problem);
  }

  toProjectionError(): ProjectionError {
    const reason = this.fix === undefined ? this.message : `${this.message} ${this.fix}`;
    return new ProjectionError(reason, formatPath(this.segments));
  }
}

/** The path so far of each error that a user's function has thrown. */
const thrownAt = /* @__PURE__ */ new WeakMap<object, Segment[]>();

/** Puts `segment` in front of the path at which an error was thrown. */
export function atPath(segment: Segment, error: unknown): unknown {
  if (error instanceof Mismatch) error.segments.unshift(segment);
  else if (isObject(error)) cached(thrownAt, error, (): Segment[] => []).unshift(segment);
  return error;
}

/** A user's error stays as it is, but for a last line of its stack that names the field. */
export function explain(error: unknown): unknown {
  if (error instanceof Mismatch) return error.toProjectionError();
  if (!isObject(error) || !thrownAt.has(error) || typeof error.stack !== 'string') return error;
  const line = `\n    while sending ${formatPath(thrownAt.get(error) ?? [])}`;
  thrownAt.delete(error);
  // The same error may be thrown again, and may be frozen.
  Reflect.set(error, 'stack', error.stack.replace(/\n {4}while sending .*$/, '') + line);
  return error;
}

function describe(found: unknown): string {
  if (found === undefined) return 'nothing';
  if (found === null) return 'null';
  if (typeof found === 'number' && !Number.isFinite(found)) return 'a number that is not finite';
  if (!isObject(found)) return `a ${typeof found}`;
  return isList(found) ? 'a list' : isDate(found) ? 'a Date' : 'an object';
}

/** The message names the type of what was found, and never its value. */
export function mismatch(
  expected: string,
  found: unknown,
  fix = "Fix the data, or the field's type.",
): Mismatch {
  if (found === LAZY_RELATION) {
    return new Mismatch(
      `expected ${expected}, got a lazy relation that is not loaded. Await it first, or load it in the query.`,
    );
  }
  if (isThenable(found)) {
    abandon(found);
    return new Mismatch(
      `expected ${expected}, got a promise. Await it first, and send what it gave. ` +
        'A lazy relation that was awaited or loaded is read by its name, or by a path in From.',
    );
  }
  if (ArrayBuffer.isView(found)) {
    return new Mismatch(
      `expected ${expected}, got bytes. Declare the field as bytes(), or decode them with From if they are text.`,
    );
  }
  return new Mismatch(`expected ${expected}, got ${describe(found)}.`, fix, found === undefined);
}

/** Whether the body has just one key, which is no field of the model and holds a record or a list. */
function isStrayWrapper(data: unknown, plan: OutputPlan, error: Mismatch): boolean {
  const [first, ...others] = isPlainObject(data) ? Object.entries(data) : [];
  if (!first || others.length > 0) return false;
  const [key, inner] = first;
  if (plan.kind === 'list') return isList(inner);
  const isField = modelsOf(plan.type).some(({ fields }) => fields.some((it) => it.key === key));
  return error.isAbsence && error.segments.length === 1 && isObject(inner) && !isField;
}

/** A handler that sends `{ user }` in place of `user` gets an error that names this mistake. */
export function blameWrapper(error: unknown, data: unknown, plan: OutputPlan, root?: string): void {
  if (!(error instanceof Mismatch) || !isStrayWrapper(data, plan, error)) return;
  const advice =
    root === undefined
      ? 'and give jsonView() the option root if the client should get the wrapper'
      : `since root adds "${root}" itself`;
  error.fix = `The data is wrapped in one key: send what is inside it, ${advice}.`;
}
