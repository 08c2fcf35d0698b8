// Intercepts every method of a response that writes its head or its body, and calls the filter.
import type { NextFunction, Request, Response } from 'express';
import { DefinitionError } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import { makePropertiesCheap } from '../cheap-properties.js';
import { PASS_ALL } from './filter/policy.js';
import type { Policy } from './filter/policy.js';
import { ResponseFilter } from './filter/response-filter.js';
import type { Method } from './filter/response-filter.js';

// Installed copies of the package share one filter on a response, which they find under this key.
const INTERCEPTION = /* @__PURE__ */ Symbol.for('express-dto-views.interception');

/** Raise this when `Interception`, `Policy` or the filter's public members change their meaning. */
const PROTOCOL = 1;

type Name = 'json' | 'jsonp' | 'send' | 'flushHeaders' | 'writeHead' | 'write' | 'end';
type Methods = Record<Name, Method>;
type Intercepted = Response & { [INTERCEPTION]: Interception };

/** Express 4 also accepts a status before or after the body. Only that version has `sendfile`. */
function bodyOf(res: Response, args: readonly unknown[]): unknown {
  if (args.length !== 2 || !('sendfile' in res)) return args[0];
  const [status, body] = typeof args[1] === 'number' ? [args[1], args[0]] : args;
  res.statusCode = status as number;
  return body;
}

/**
 * An accessor that puts the filter in front of whatever is assigned. Later middleware, such as
 * compression, wraps these methods, and would otherwise send the head too soon or turn JSON into
 * bytes that the filter cannot recognise.
 */
function alwaysInFront(name: Name): PropertyDescriptor {
  return {
    configurable: true,
    enumerable: true,
    get(this: Intercepted): Method {
      return this[INTERCEPTION].front[name];
    },
    set(this: Intercepted, method: Method): void {
      this[INTERCEPTION].putInFront(name, method);
    },
  };
}

const WRITE_HEAD = /* @__PURE__ */ alwaysInFront('writeHead');
const WRITE = /* @__PURE__ */ alwaysInFront('write');
const END = /* @__PURE__ */ alwaysInFront('end');

class Interception {
  readonly protocol: number = PROTOCOL;
  readonly filter: ResponseFilter;
  /** The outermost interceptor of each method. */
  readonly front: Methods;

  constructor(
    req: Request,
    private readonly res: Response,
  ) {
    this.filter = new ResponseFilter(req, res);
    makePropertiesCheap(res, 'sendDate');
    const methods = res as unknown as Methods;
    const inherited = Object.getPrototypeOf(res) as Methods;
    // Each method is named, because reading and writing them by a variable key is slow here.
    const wrap = (name: Name, method: Method, usual: Method): Method =>
      this.interceptor(name, method === usual ? undefined : method);
    const { json, jsonp, send, flushHeaders, writeHead, write, end } = methods;
    this.front = {
      json: (methods.json = wrap('json', json, inherited.json)),
      jsonp: (methods.jsonp = wrap('jsonp', jsonp, inherited.jsonp)),
      send: (methods.send = wrap('send', send, inherited.send)),
      flushHeaders: (methods.flushHeaders = wrap(
        'flushHeaders',
        flushHeaders,
        inherited.flushHeaders,
      )),
      writeHead: wrap('writeHead', writeHead, inherited.writeHead),
      write: wrap('write', write, inherited.write),
      end: wrap('end', end, inherited.end),
    };
    (res as Intercepted)[INTERCEPTION] = this;
    Object.defineProperty(res, 'writeHead', WRITE_HEAD);
    Object.defineProperty(res, 'write', WRITE);
    Object.defineProperty(res, 'end', END);
  }

  putInFront(name: Name, method: Method): Method {
    return (this.front[name] = this.interceptor(name, method));
  }

  /** Moves the filter in front of wrappers that were added later, so they get filtered data. */
  moveToFront(): void {
    const methods = this.res as unknown as Methods;
    for (const name of ['json', 'jsonp', 'send'] as const) {
      if (methods[name] !== this.front[name]) methods[name] = this.putInFront(name, methods[name]);
    }
  }

  /** `own` is what middleware has put on this response. Without it, the inherited method runs. */
  private interceptor(name: Name, own: Method | undefined): Method {
    const { filter, res } = this;
    const intercept: Method = (...args) => {
      // Looked up at each call, because a sub-app gives the response another prototype.
      const method = own ?? (Object.getPrototypeOf(res) as Methods)[name];
      const hasPassedFilter =
        filter.isSendingFiltered || (filter.isReleased && intercept !== this.front[name]);
      return hasPassedFilter ? method.apply(res, args) : this.dispatch(name, method, args);
    };
    return intercept;
  }

  private dispatch(name: Name, method: Method, args: unknown[]): unknown {
    const { filter, res } = this;
    switch (name) {
      case 'json':
      case 'jsonp':
        return filter.sendData(method, bodyOf(res, args));
      case 'send':
        return this.send(method, bodyOf(res, args));
      default:
        return filter[name](method, args);
    }
  }

  private send(method: Method, body: unknown): unknown {
    const { filter, front, res } = this;
    if (!isObject(body) || ArrayBuffer.isView(body)) return filter.send(method, body);
    // An override of res.json by later middleware gets the data before the view, even in send().
    const isShapedFirst = res.json !== front.json && !filter.isReleased && filter.rule;
    return isShapedFirst ? res.json(body) : filter.sendData(method, body);
  }
}

function interceptionOf(res: Response): Interception | undefined {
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

/** Installs the filter, or gives the existing filter a new policy. Errors go to `next`. */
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

/** Lets this package's own error responses pass, since no model describes them. */
export function removeFilter(res: Response): void {
  filterOf(res)?.follow(PASS_ALL);
}
