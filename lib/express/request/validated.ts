// `req.validated`: the input and the results of each `validate` of one request.
import type { Request } from 'express';
import { formatPath } from '../../support/path.js';
import type { Accepted } from '../../validation/outcome.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import { objectsOf } from '../../validation/plan/walks.js';
import type { Source } from '../../validation/violation.js';
import { makePropertiesCheap } from '../cheap-properties.js';
import type { ValidateCall } from './part.js';

/** The checked parts of a request. */
export interface Validated {
  body?: unknown;
  query?: unknown;
  params?: unknown;
  headers?: unknown;
  cookies?: unknown;
  signedCookies?: unknown;
  /** The paths of the keys that were stripped, from all parts. */
  ignored: string[];
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- how Express's types are extended
  namespace Express {
    interface Request {
      /** Set by `validate()`. */
      validated: Validated;
    }
  }
}

interface PartState {
  /** What the client sent. */
  readonly raw: unknown;
  /** For path parameters: the object that was assigned to `req.params`. */
  readonly params: unknown;
  readonly plans: readonly ValuePlan[];
  readonly ignored: readonly string[];
}

/** The raw input is private, so that logging `req.validated` shows nothing that was stripped. */
class Results implements Validated {
  declare body?: unknown;
  declare query?: unknown;
  declare params?: unknown;
  declare headers?: unknown;
  declare cookies?: unknown;
  declare signedCookies?: unknown;
  ignored: string[] = [];
  readonly #states: Partial<Record<Source, PartState>> = {};

  static stateOf(req: Request, source: Source): PartState | undefined {
    const { validated } = req;
    if (!(validated instanceof Results)) return undefined;
    const state = validated.#states[source];
    // Express makes a new `req.params` for each route, so the state of an earlier route is stale.
    return source === 'params' && req.params !== state?.params ? undefined : state;
  }

  store(source: Source, value: unknown, state: PartState): void {
    this[source] = value;
    this.#states[source] = state;
    if (this.ignored.length === 0 && state.ignored.length === 0) return;
    this.ignored = Object.values(this.#states).flatMap(({ ignored }) => ignored);
  }
}

/** The part as the client sent it, even if an earlier `validate` has replaced it. */
export function rawInput(req: Request, source: Source): unknown {
  // This comes first, because even reading a property is slow before it.
  makePropertiesCheap(req, 'httpVersion');
  const state = Results.stateOf(req, source);
  return state ? state.raw : req[source];
}

export function acceptsKey(plans: readonly ValuePlan[], key: string): boolean {
  const names = plans.flatMap(objectsOf).flatMap((object) => [...object.writableNames]);
  return names.some((name) => key === name || key.startsWith(`${name}[`));
}

/** The plans of the earlier `validate` calls for this part, if there were any. */
export function earlierPlans(req: Request, source: Source): readonly ValuePlan[] | undefined {
  return Results.stateOf(req, source)?.plans;
}

/**
 * Adds a result to `req.validated`, and returns the part's value. For the query, headers and
 * cookies, the results of several `validate` calls are merged.
 */
export function saveResult(
  { req, raw, plan }: ValidateCall,
  source: Source,
  outcome: Accepted,
  params?: unknown,
): unknown {
  let results = req.validated as Results;
  if (!(results instanceof Results)) req.validated = results = new Results();
  const merges = source !== 'body' && source !== 'params';
  const earlier = merges ? Results.stateOf(req, source) : undefined;
  let { value, ignored } = outcome;
  if (earlier) {
    const merged = { ...(results[source] as object), ...(value as object) };
    value = Object.isFrozen(value) ? Object.freeze(merged) : merged;
    const taken = Object.keys(raw as object).filter((key) => acceptsKey([plan], key));
    const nowKept = new Set(taken.map((key) => formatPath([key])));
    ignored = [...new Set([...earlier.ignored.filter((path) => !nowKept.has(path)), ...ignored])];
  }
  const plans = earlier ? [...earlier.plans, plan] : [plan];
  results.store(source, value, { raw, params, plans, ignored });
  return value;
}
