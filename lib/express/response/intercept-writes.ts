// Puts a filter in the place of every method of a response that writes its body.
import type { Response } from 'express';
import { deferHead } from './deferred-head.js';
import { loosen } from '../cheap-properties.js';
import { ResponseFilter } from './response-filter.js';
import type { Method, Originals, Policy } from './response-filter.js';

const STATE = Symbol('express-dto-views filter');

interface State {
  readonly filter: ResponseFilter;
  write: Method;
  end: Method;
}

type Filtered = Response & { [STATE]: State };

/** Express 4 also takes a status before or after the body; `sendfile` is how to know it. */
function bodyOf(res: Response, args: readonly unknown[]): unknown {
  if (args.length !== 2 || !('sendfile' in res)) return args[0];
  const [status, body] = typeof args[1] === 'number' ? [args[1], args[0]] : args;
  res.statusCode = status as number;
  return body;
}

const standIns: Record<keyof Originals, (this: Filtered, ...args: unknown[]) => unknown> = {
  json(...args) {
    return this[STATE].filter.sendData('json', bodyOf(this, args));
  },
  jsonp(...args) {
    return this[STATE].filter.sendData('jsonp', bodyOf(this, args));
  },
  send(...args) {
    return this[STATE].filter.send(bodyOf(this, args));
  },
  writeHead(...args) {
    const { filter } = this[STATE];
    if (filter.isHeadDue) return filter.original.writeHead.apply(this, args);
    deferHead(this, args);
    return this;
  },
  flushHeaders() {
    this[STATE].filter.flushHeaders();
  },
};

function guard(state: State, name: 'write' | 'end', method: Method): void {
  const standIn: Method = function (...args) {
    const isBehindWrapper = state[name] !== standIn && state.filter.isReleased;
    return isBehindWrapper ? method.apply(this, args) : state.filter[name](method, args);
  };
  state[name] = standIn;
}

/**
 * Later middleware, such as compression, wraps `write` and `end` and would hand on bytes that no
 * longer look like JSON. Whatever is assigned to them gets the filter in front of it.
 */
function outermost(name: 'write' | 'end'): PropertyDescriptor {
  return {
    configurable: true,
    enumerable: true,
    get(this: Filtered): Method {
      return this[STATE][name];
    },
    set(this: Filtered, method: Method): void {
      guard(this[STATE], name, method);
    },
  };
}

const WRITE = outermost('write');
const END = outermost('end');

/** A later call replaces the policy of an earlier one. `report` gets what goes wrong. */
export function installFilter(
  res: Response,
  policy: Policy,
  report: (error: object) => void,
): void {
  const installed = (res as Partial<Filtered>)[STATE];
  if (installed) return void Object.assign(installed.filter, { policy, report });

  const { json, jsonp, send, writeHead, flushHeaders, write, end } = res as unknown as Originals &
    State;
  const filter = new ResponseFilter(
    res,
    { json, jsonp, send, writeHead, flushHeaders },
    policy,
    report,
  );
  const state: State = { filter, write, end };
  guard(state, 'write', write);
  guard(state, 'end', end);
  loosen(res, 'sendDate');
  Object.assign(res, standIns, { [STATE]: state });
  Object.defineProperty(res, 'write', WRITE);
  Object.defineProperty(res, 'end', END);
}

/** For this package's own error responses, which no model describes. */
export function removeFilter(res: Response): void {
  const installed = (res as Partial<Filtered>)[STATE];
  if (installed) installed.filter.policy = undefined;
}
