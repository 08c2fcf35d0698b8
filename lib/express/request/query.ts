import type { Request } from 'express';
import { isList, isRecord, ownValue } from '../../support/objects.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import { plansUnder } from '../../validation/plan/walks.js';
import { keysOf } from '../../validation/read/brackets.js';
import { fieldsParameterOf } from '../fields-parameter.js';
import { unreadable } from './part.js';
import type { RequestPart, Unreadable, ValidateCall } from './part.js';
import { acceptsKey, earlierPlans, saveResult } from './validated.js';

// Both of Express's query parsers silently drop any parameters beyond this number.
const MAX_PARAMETERS = 1000;
const PARSED_LEVELS = 5;
const OPENING_BRACKET = /\[|%5B/i;
const NON_ASCII_ESCAPES = /(?:%[89a-f][\da-f])+/gi;

/** A mock request in a test may have no `app`. */
function setting(req: Request, name: string): unknown {
  return (req as Partial<Request>).app?.get(name);
}

/** The query string, or an empty one if the application has its own query parser. */
function queryText(req: Request): string {
  const { url = '' } = req as Partial<Request>;
  const start = url.indexOf('?');
  return start < 0 || typeof setting(req, 'query parser') === 'function'
    ? ''
    : url.slice(start + 1);
}

function precheck(req: Request): Unreadable | undefined {
  const text = queryText(req);
  const isCut = text.length > MAX_PARAMETERS && text.split('&').length > MAX_PARAMETERS;
  return isCut ? unreadable(400, 'TooManyParameters', 'TooManyParameters') : undefined;
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

function isDamaged(text: string): boolean {
  return text.match(NON_ASCII_ESCAPES)?.some((run) => decoded(run) === undefined) === true;
}

/** Whether the model may read a parameter such as `range[min]=1`, rather than strip it. */
function isRead(root: ValuePlan, parameter: string): boolean {
  const written = parameter.replace(/=.*/s, '').replaceAll('+', ' ');
  const name = decoded(written) ?? written.replace(/%5B/gi, '[').replace(/%5D/gi, ']');
  const readings = [[name], name.replace(/^\[|\]/g, '').split('[')];
  return readings.some((keys) => plansUnder(root, keys).length > 0);
}

/** The extended parser keeps escapes that are not UTF-8 as text, so look for them in the URL. */
function readsDamagedText({ req, plan }: ValidateCall): boolean {
  const text = queryText(req);
  if (!text.includes('%') || !isDamaged(text)) return false;
  return text.split('&').some((parameter) => isDamaged(parameter) && isRead(plan, parameter));
}

/**
 * The extended parser reads five levels of brackets, and leaves the rest as the key `[g][h]`. This
 * makes `g[h]` of it, which the check reads as it does the keys of the simple parser.
 */
function withDeepKeys(value: unknown, depth: number): unknown {
  if (depth > 2 * PARSED_LEVELS) return value;
  if (isList(value)) return value.map((member) => withDeepKeys(member, depth + 1));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, member]) => [
    depth > PARSED_LEVELS ? key.replace(/^\[([^[\]]*)\]/, '$1') : key,
    withDeepKeys(member, depth + 1),
  ]);
  return Object.fromEntries(entries);
}

function read(call: ValidateCall): unknown {
  const { req, plan, settings } = call;
  const mayBeDeep = (req.url ?? '').split(OPENING_BRACKET).length > PARSED_LEVELS + 1;
  const raw = mayBeDeep ? withDeepKeys(call.raw, 0) : call.raw;
  if (settings.refusesDamagedText && readsDamagedText(call)) {
    return unreadable(400, 'Encoding', 'Encoding');
  }
  // Hide the keys that only an earlier `validate` or the route's `jsonView` reads, so that they do
  // not count as unknown.
  const earlier = earlierPlans(req, 'query');
  const fields = fieldsParameterOf(req);
  if ((!earlier && fields === undefined) || !isRecord(raw)) return raw;
  const isForOthers = (key: string): boolean =>
    key === fields || keysOf(key)[0] === fields || acceptsKey(earlier ?? [], key);
  const entries = Object.entries(raw);
  return Object.fromEntries(
    entries.filter(([key]) => acceptsKey([plan], key) || !isForOthers(key)),
  );
}

// Express 5 defines `req.query` as a getter, so it cannot be assigned.
function setQuery(req: Request, value: unknown): void {
  Object.defineProperty(req, 'query', {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** Puts a stripped callback name back in `req.query` while `res.jsonp` runs. */
function keepJsonpWorking({ req, res, raw }: ValidateCall): void {
  const name = setting(req, 'jsonp callback name');
  const callback = typeof name === 'string' && isRecord(raw) ? ownValue(raw, name) : undefined;
  if (callback === undefined) return;
  const jsonp = res.jsonp.bind(res);
  res.jsonp = (...args) => {
    const { query } = req;
    setQuery(req, { [name as string]: callback, ...query });
    try {
      return jsonp(...args);
    } finally {
      setQuery(req, query);
    }
  };
}

export const queryPart: RequestPart = {
  precheck,
  read,
  store(call, outcome) {
    setQuery(call.req, saveResult(call, 'query', outcome));
    if (outcome.ignored.length > 0) keepJsonpWorking(call);
  },
};
