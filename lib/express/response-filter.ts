// Stands in every way of writing a body, so that JSON leaves only through the view.
import type { Response } from 'express';
import { ProjectionError } from '../projection/projection-error.js';
import { isObject } from '../support/objects.js';
import { asError } from './as-error.js';
import { deferHead } from './deferred-head.js';
import { beginsJsonStream, contentOf, declaresJson, parseWhole, startOf } from './json-text.js';
import { loosen } from './loosen.js';
import { isStockJson } from './stock-json.js';

export interface Filter {
  project(data: unknown, res: Response): unknown;
  write(projected: unknown): string;
}

/** The `jsonView` in force for a response. */
export interface Policy {
  /** `undefined` for a status whose body passes as it is. */
  filterFor(status: number): Filter | undefined;
}

type Method = (this: Response, ...args: unknown[]) => unknown;
type MethodName = 'json' | 'jsonp' | 'send' | 'write' | 'end' | 'writeHead' | 'flushHeaders';
type Methods = Record<MethodName, Method>;

const BODY_HEADERS = [
  ...['Content-Type', 'Content-Length', 'Content-Encoding', 'Content-Disposition', 'Content-Range'],
  ...['Cache-Control', 'ETag', 'Last-Modified'],
];

/** Express 4 also takes a status before or after the body; `sendfile` is how to know it. */
function bodyOf(res: Response, args: readonly unknown[]): unknown {
  if (args.length !== 2 || !('sendfile' in res)) return args[0];
  const [status, body] = typeof args[1] === 'number' ? [args[1], args[0]] : args;
  res.statusCode = status as number;
  return body;
}

function streamRefusal(): ProjectionError {
  return new ProjectionError(
    'a JSON body cannot be filtered as a stream. Use res.json(), or a route without jsonView().',
  );
}

class ResponseFilter {
  /** The body is filtered or needs no filter, so whatever carries it on may pass. */
  isReleased = false;
  isHeadDue = false;
  /** Calls come from Express or from an error handler, not from the route's handler. */
  private isTrusted = false;
  private failure: { readonly status: number; readonly wasStream: boolean } | undefined;

  constructor(
    private readonly res: Response,
    readonly original: Methods,
    public policy: Policy | undefined,
    public report: (error: object) => void,
  ) {}

  private get isFiltering(): boolean {
    return !this.isReleased && this.policy?.filterFor(this.res.statusCode) !== undefined;
  }

  private trusting<Result>(act: () => Result): Result {
    const wasTrusted = this.isTrusted;
    this.isTrusted = true;
    try {
      return act();
    } finally {
      this.isTrusted = wasTrusted;
    }
  }

  private release(name: MethodName, args: unknown[], method = this.original[name]): unknown {
    const { res } = this;
    this.isReleased = this.isHeadDue = true;
    if (!this.failure) return method.apply(res, args);
    // An error handler that sets no status must not make the failure look like a success.
    if (res.statusCode < 400) res.statusCode = 500;
    return this.trusting(() => method.apply(res, args));
  }

  private fail(error: unknown, wasStream = false): Response {
    const { res } = this;
    this.failure = { status: res.statusCode, wasStream };
    this.isReleased = false;
    if (!res.headersSent) {
      for (const name of BODY_HEADERS) res.removeHeader(name);
      res.statusMessage = '';
    }
    this.trusting(() => this.report(asError(error)));
    return res;
  }

  sendData(name: 'json' | 'jsonp', data: unknown): unknown {
    const { res } = this;
    if (this.failure && res.writableEnded) return res;
    const filter = this.policy?.filterFor(res.statusCode);
    if (!filter) return this.release(name, [data]);
    try {
      const projected = filter.project(data, res);
      if (name !== 'json' || !isStockJson(this.original.json, res)) {
        return this.release(name, [projected]);
      }
      if (!res.get('Content-Type')) res.set('Content-Type', 'application/json');
      return this.release('json', [filter.write(projected)], res.send as Method);
    } catch (error) {
      return this.fail(error);
    }
  }

  private sendWhole(name: 'send' | 'end', args: unknown[]): unknown {
    const content = this.isFiltering ? contentOf(args[0], args[1]) : undefined;
    let parsed;
    try {
      parsed = content === undefined ? undefined : parseWhole(this.res, content);
    } catch (error) {
      return this.fail(error);
    }
    if (!parsed) return this.release(name, args);
    const callback = args.at(-1);
    if (typeof callback === 'function') this.res.once('finish', callback as () => void);
    return this.sendData('json', parsed.data);
  }

  send(body: unknown): unknown {
    if (this.failure && this.res.writableEnded) return this.res;
    const isData = isObject(body) && !ArrayBuffer.isView(body);
    return isData ? this.res.json(body) : this.sendWhole('send', [body]);
  }

  write(args: unknown[]): unknown {
    if (this.failure) return discard(args, true);
    if (!this.isFiltering) return this.release('write', args);
    const content = contentOf(args[0], args[1]) ?? '';
    if (beginsJsonStream(this.res, content)) {
      this.fail(streamRefusal(), true);
      return discard(args, true);
    }
    // White space with no declared type does not yet say what follows.
    const isDecided = this.res.hasHeader('Content-Type') || startOf(content).trim() !== '';
    if (isDecided) return this.release('write', args);
    this.isHeadDue = true;
    return this.original.write.apply(this.res, args);
  }

  end(args: unknown[]): unknown {
    const { res, failure } = this;
    if (!failure || this.isTrusted) return this.sendWhole('end', args);
    // The route's handler may still be finishing while an async error handler is at work.
    const isNewBody = res.hasHeader('Content-Type');
    if (res.writableEnded || (!isNewBody && res.statusCode === failure.status)) {
      return discard(args, res);
    }
    const mayBeLastChunk = failure.wasStream && !isNewBody;
    return this.sendWhole('end', mayBeLastChunk ? args.filter(isCallback) : args);
  }

  flushHeaders(): void {
    if (this.failure) return;
    if (this.isFiltering && declaresJson(this.res)) return void this.fail(streamRefusal(), true);
    this.isHeadDue = true;
    this.original.flushHeaders.call(this.res);
  }
}

function isCallback(value: unknown): value is () => void {
  return typeof value === 'function';
}

/** A writer that waits for its callback must not wait for ever. */
function discard<Result>(args: readonly unknown[], result: Result): Result {
  for (const callback of args.filter(isCallback)) queueMicrotask(callback);
  return result;
}

const FILTER = Symbol('express-dto-views filter');

type Filtered = Response & { [FILTER]: ResponseFilter };

// Shared functions, so that a request costs no closures.
const standIns: Record<MethodName, (this: Filtered, ...args: unknown[]) => unknown> = {
  json(...args) {
    return this[FILTER].sendData('json', bodyOf(this, args));
  },
  jsonp(...args) {
    return this[FILTER].sendData('jsonp', bodyOf(this, args));
  },
  send(...args) {
    return this[FILTER].send(bodyOf(this, args));
  },
  write(...args) {
    return this[FILTER].write(args);
  },
  end(...args) {
    return this[FILTER].end(args);
  },
  writeHead(...args) {
    const filter = this[FILTER];
    if (filter.isHeadDue) return filter.original.writeHead.apply(this, args);
    deferHead(this, args);
    return this;
  },
  flushHeaders() {
    this[FILTER].flushHeaders();
  },
};

/** A later call replaces the policy of an earlier one. `report` gets what goes wrong. */
export function installFilter(
  res: Response,
  policy: Policy,
  report: (error: object) => void,
): void {
  const installed = (res as Partial<Filtered>)[FILTER];
  if (installed) {
    installed.policy = policy;
    installed.report = report;
    return;
  }
  const { json, jsonp, send, write, end, writeHead, flushHeaders } = res as unknown as Methods;
  const original = { json, jsonp, send, write, end, writeHead, flushHeaders };
  loosen(res, 'sendDate');
  Object.assign(res, standIns, { [FILTER]: new ResponseFilter(res, original, policy, report) });
}

/** For this package's own error responses, which no model describes. */
export function removeFilter(res: Response): void {
  const installed = (res as Partial<Filtered>)[FILTER];
  if (installed) installed.policy = undefined;
}
