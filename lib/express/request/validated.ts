// What the `validate` calls of one request have read and produced.
import type { Request } from 'express';
import type { Accepted } from '../../validation/checker.js';
import { isRecord } from '../../support/objects.js';
import { formatPath } from '../../support/path.js';
import { objectsOf } from '../../validation/plan/plan.js';
import type { ValuePlan } from '../../validation/plan/plan.js';
import type { Source } from '../../validation/violation.js';
import { loosen } from '../cheap-properties.js';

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

interface Reading {
  /** What the client sent. */
  readonly sent: unknown;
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
  readonly #readings: Partial<Record<Source, Reading>> = {};

  static readingOf(req: Request, source: Source): Reading | undefined {
    const { validated } = req;
    if (!(validated instanceof Results)) return undefined;
    // Express makes new params for each route, and those are the ones to read.
    const isStale = source === 'params' && req.params !== validated.params;
    return isStale ? undefined : validated.#readings[source];
  }

  store(source: Source, value: unknown, reading: Reading): void {
    const hadIgnored = this.ignored.length > 0;
    this[source] = value;
    this.#readings[source] = reading;
    if (!hadIgnored && reading.ignored.length === 0) return;
    this.ignored = Object.values(this.#readings).flatMap(({ ignored }) => ignored);
  }
}

export function sentIn(req: Request, source: Source): unknown {
  const reading = Results.readingOf(req, source);
  return reading ? reading.sent : req[source];
}

function takes(plans: readonly ValuePlan[], key: string): boolean {
  const names = plans.flatMap(objectsOf).flatMap((object) => [...object.writableNames]);
  return names.some((name) => key === name || key.startsWith(`${name}[`));
}

/** The query without the keys that only an earlier `validate` takes: those are not unknown. */
export function unclaimedQuery(req: Request, sent: unknown, plan: ValuePlan): unknown {
  const earlier = Results.readingOf(req, 'query')?.plans;
  if (!earlier || !isRecord(sent)) return sent;
  const entries = Object.entries(sent);
  return Object.fromEntries(entries.filter(([key]) => takes([plan], key) || !takes(earlier, key)));
}

export function storeResult(
  req: Request,
  source: Source,
  sent: unknown,
  plan: ValuePlan,
  outcome: Accepted,
): void {
  const results = req.validated instanceof Results ? req.validated : new Results();
  const merges = source === 'query' || source === 'headers';
  const earlier = merges ? Results.readingOf(req, source) : undefined;
  let { value, ignored } = outcome;
  if (earlier) {
    const merged = { ...(results[source] as object), ...(value as object) };
    value = Object.isFrozen(value) ? Object.freeze(merged) : merged;
    const taken = Object.keys(sent as object).filter((key) => takes([plan], key));
    const nowKept = new Set(taken.map((key) => formatPath([key])));
    ignored = [...new Set([...earlier.ignored.filter((path) => !nowKept.has(path)), ...ignored])];
  }
  results.store(source, value, {
    sent,
    plans: earlier ? [...earlier.plans, plan] : [plan],
    ignored,
  });
  if (req.validated !== results) loosen(req, 'httpVersion');
  req.validated = results;
  if (source === 'body') req.body = value;
  else if (source === 'params') req.params = value as Request['params'];
  else if (source === 'query') {
    // In Express 5 `query` is a getter that parses the URL again.
    Object.defineProperty(req, 'query', {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
}
