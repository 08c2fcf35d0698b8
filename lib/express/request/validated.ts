// What the `validate` calls of one request have read and produced.
import type { Request } from 'express';
import { formatPath } from '../../support/path.js';
import type { Accepted } from '../../validation/checker.js';
import { objectsOf } from '../../validation/plan/plan.js';
import type { ValuePlan } from '../../validation/plan/plan.js';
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
  /** Of path parameters: what was put on the request. */
  readonly params: unknown;
  readonly plans: readonly ValuePlan[];
  readonly ignored: readonly string[];
}

/** The readings are private, so that logging `req.validated` shows nothing that was stripped. */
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
    // Express makes new params for each route, and those are the ones to read.
    return source === 'params' && req.params !== state?.params ? undefined : state;
  }

  store(source: Source, value: unknown, state: PartState): void {
    const hadIgnored = this.ignored.length > 0;
    this[source] = value;
    this.#states[source] = state;
    if (!hadIgnored && state.ignored.length === 0) return;
    this.ignored = Object.values(this.#states).flatMap(({ ignored }) => ignored);
  }
}

/** The part as the client sent it. Every `validate` starts here. */
export function rawInput(req: Request, source: Source): unknown {
  // First of all: on a hidden class that V8 has never seen, reading a property is slow too.
  makePropertiesCheap(req, 'httpVersion');
  const state = Results.stateOf(req, source);
  return state ? state.raw : req[source];
}

export function acceptsKey(plans: readonly ValuePlan[], key: string): boolean {
  const names = plans.flatMap(objectsOf).flatMap((object) => [...object.writableNames]);
  return names.some((name) => key === name || key.startsWith(`${name}[`));
}

/** The plans of the `validate` calls that have already read this part, if any has. */
export function earlierPlans(req: Request, source: Source): readonly ValuePlan[] | undefined {
  return Results.stateOf(req, source)?.plans;
}

/** Adds a result to `req.validated`, and gives the value that stands there for its part. */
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
