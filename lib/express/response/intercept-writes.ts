// Puts a filter in front of every method of a response that writes its head or its body.
import type { NextFunction, Request, Response } from 'express';
import { DefinitionError } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import { makePropertiesCheap } from '../cheap-properties.js';
import { PASS_ALL } from './filter/policy.js';
import type { Policy } from './filter/policy.js';
import { ResponseFilter } from './filter/response-filter.js';
import type { Method } from './filter/response-filter.js';

// Every installed copy of the package finds the filter under this key, and uses the one that is there.
const INTERCEPTION = /* @__PURE__ */ Symbol.for('express-dto-views.interception');

/** Goes up when `Interception`, `Policy` or the filter's public members change their meaning. */
const PROTOCOL = 1;

type Name = 'json' | 'jsonp' | 'send' | 'flushHeaders' | 'writeHead' | 'write' | 'end';
type Methods = Record<Name, Method>;
type Intercepted = Response & { [INTERCEPTION]: Interception };

/** Express 4 also takes a status before or after the body; `sendfile` is how to know it. */
function bodyOf(res: Response, args: readonly unknown[]): unknown {
  if (args.length !== 2 || !('sendfile' in res)) return args[0];
  const [status, body] = typeof args[1] === 'number' ? [args[1], args[0]] : args;
  res.statusCode = status as number;
  return body;
}

/** `pick` names the property in its source, which V8 reads much sooner than `methods[name]`. */
function firstStandIn(name: Name, pick: (methods: Partial<Methods>) => Method | undefined): Method {
  return function standIn(...args) {
    const interception = (this as Intercepted)[INTERCEPTION];
    // Looked up at each call, since a sub-app gives the response another prototype.
    const method = pick(interception.replaced) ?? pick(Object.getPrototypeOf(this) as Methods);
    return interception.call(name, standIn, method as Method, args);
  };
}

/**
 * Later middleware, such as compression, wraps these methods, and would send the head too soon or
 * hand on bytes that no longer look like JSON. Whatever is assigned gets the filter in front of it.
 */
function alwaysInFront(name: Name): PropertyDescriptor {
  return {
    configurable: true,
    enumerable: true,
    get(this: Intercepted): Method {
      return this[INTERCEPTION].front[name];
    },
    set(this: Intercepted, method: Method): void {
      this[INTERCEPTION].standInFor(name, method);
    },
  };
}

// Shared by all responses, so that a request allocates no function.
const FIRST: Methods = {
  json: /* @__PURE__ */ firstStandIn('json', (methods) => methods.json),
  jsonp: /* @__PURE__ */ firstStandIn('jsonp', (methods) => methods.jsonp),
  send: /* @__PURE__ */ firstStandIn('send', (methods) => methods.send),
  flushHeaders: /* @__PURE__ */ firstStandIn('flushHeaders', (methods) => methods.flushHeaders),
  writeHead: /* @__PURE__ */ firstStandIn('writeHead', (methods) => methods.writeHead),
  write: /* @__PURE__ */ firstStandIn('write', (methods) => methods.write),
  end: /* @__PURE__ */ firstStandIn('end', (methods) => methods.end),
};
const WRITE_HEAD = /* @__PURE__ */ alwaysInFront('writeHead');
const WRITE = /* @__PURE__ */ alwaysInFront('write');
const END = /* @__PURE__ */ alwaysInFront('end');

class Interception {
  readonly protocol: number = PROTOCOL;
  readonly filter: ResponseFilter;
  /** What earlier middleware had put on this one response. */
  readonly replaced: Partial<Methods> = {};
  /** The outermost stand-in for each method. */
  front = FIRST;

  constructor(
    req: Request,
    private readonly res: Response,
  ) {
    this.filter = new ResponseFilter(req, res);
    makePropertiesCheap(res, 'sendDate');
    const methods = res as unknown as Methods;
    for (const name in FIRST) {
      if (Object.hasOwn(res, name)) this.replaced[name as Name] = methods[name as Name];
    }
    (res as Intercepted)[INTERCEPTION] = this;
    methods.json = FIRST.json;
    methods.jsonp = FIRST.jsonp;
    methods.send = FIRST.send;
    methods.flushHeaders = FIRST.flushHeaders;
    Object.defineProperty(res, 'writeHead', WRITE_HEAD);
    Object.defineProperty(res, 'write', WRITE);
    Object.defineProperty(res, 'end', END);
  }

  standInFor(name: Name, method: Method): Method {
    const standIn: Method = (...args) => this.call(name, standIn, method, args);
    this.front = { ...this.front, [name]: standIn };
    return standIn;
  }

  /** Middleware that has wrapped these since the filter was installed must get filtered data too. */
  moveToFront(): void {
    const methods = this.res as unknown as Methods;
    for (const name of ['json', 'jsonp', 'send'] as const) {
      if (methods[name] !== this.front[name]) methods[name] = this.standInFor(name, methods[name]);
    }
  }

  call(name: Name, standIn: Method, method: Method, args: unknown[]): unknown {
    const { filter, front, res } = this;
    if (front !== FIRST && standIn !== front[name] && filter.isReleased)
      return method.apply(res, args);
    switch (name) {
      case 'json':
      case 'jsonp':
        return filter.sendData(method, bodyOf(res, args));
      case 'send':
        return this.send(method, bodyOf(res, args));
      case 'writeHead':
        return filter.writeHead(method, args);
      case 'end':
        return filter.end(method, args);
      default:
        return filter[name](method, args);
    }
  }

  private send(method: Method, body: unknown): unknown {
    const { filter, front, res } = this;
    if (!isObject(body) || ArrayBuffer.isView(body)) return filter.send(method, body);
    // A later override of res.json shapes the data before the view does, whichever way it is sent.
    const isShapedFirst = res.json !== front.json && !filter.isReleased && filter.rule;
    return isShapedFirst ? res.json(body) : filter.sendData(method, body);
  }
}

function interceptionOf(res: Response): Interception | undefined {
  // Until its properties are made cheap, reading one that is not there costs a microsecond.
  if (!Object.hasOwn(res, INTERCEPTION)) return undefined;
  const interception = (res as Intercepted)[INTERCEPTION];
  if (interception.protocol === PROTOCOL) return interception;
  throw new DefinitionError(
    'Two copies of express-dto-views are installed, in versions that cannot filter one response ' +
      'together. Keep one: run "npm dedupe".',
  );
}

export function filterOf(res: Response): ResponseFilter | undefined {
  return interceptionOf(res)?.filter;
}

/** A later policy replaces an earlier one. What goes wrong is given to `next`. */
export function installFilter(
  req: Request,
  res: Response,
  next: NextFunction,
  policy: Policy,
): void {
  let interception = interceptionOf(res);
  if (!interception) interception = new Interception(req, res);
  else if (!policy.isFallback) interception.moveToFront();
  interception.filter.follow(policy, next);
}

/** For this package's own error responses, which no model describes. */
export function removeFilter(res: Response): void {
  filterOf(res)?.follow(PASS_ALL);
}
