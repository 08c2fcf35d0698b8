// Decides, for each way of writing a body, whether it is filtered, passed or refused.
import type { Response } from 'express';
import { ProjectionError } from '../../projection/projection-error.js';
import { isObject } from '../../support/objects.js';
import { asError } from '../as-error.js';
import { beginsJsonStream, contentOf, declaresJson, parseWhole, startOf } from './json-text.js';
import { isStockJson } from './json-shortcut.js';

export interface Filter {
  project(data: unknown, res: Response): unknown;
  write(projected: unknown): string;
}

/** The `jsonView` in force for a response. */
export interface Policy {
  /** `undefined` for a status whose body passes as it is. */
  filterFor(status: number): Filter | undefined;
}

export type Method = (this: Response, ...args: unknown[]) => unknown;
export type Originals = Record<'json' | 'jsonp' | 'send' | 'writeHead' | 'flushHeaders', Method>;

const BODY_HEADERS = [
  ...['Content-Type', 'Content-Length', 'Content-Encoding', 'Content-Disposition', 'Content-Range'],
  ...['Cache-Control', 'ETag', 'Last-Modified'],
];

function streamRefusal(): ProjectionError {
  return new ProjectionError(
    'a JSON body cannot be filtered as a stream. Use res.json(), or a route without jsonView().',
  );
}

export class ResponseFilter {
  /** The body is filtered or needs no filter, so whatever carries it on may pass. */
  isReleased = false;
  isHeadDue = false;
  /** Calls come from Express or from an error handler, not from the route's handler. */
  private isTrusted = false;
  /** Calls come from middleware that carries on data which is already filtered. */
  private isCarrying = false;
  private isEnded = false;
  private failure: { readonly status: number; readonly wasStream: boolean } | undefined;

  constructor(
    private readonly res: Response,
    readonly original: Originals,
    public policy: Policy | undefined,
    public report: (error: object) => void,
  ) {}

  private get isFiltering(): boolean {
    return !this.isReleased && this.policy?.filterFor(this.res.statusCode) !== undefined;
  }

  /** The error handler has answered, and the route's handler is writing on. */
  private get isOver(): boolean {
    if (!this.failure || this.isTrusted) return false;
    return this.isEnded || this.res.writableEnded;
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

  private release(method: Method, args: unknown[]): unknown {
    const { res } = this;
    this.isReleased = this.isHeadDue = true;
    if (!this.failure) return method.apply(res, args);
    // An error handler that sets no status must not make the failure look like a success.
    if (res.statusCode < 400) res.statusCode = 500;
    return this.trusting(() => method.apply(res, args));
  }

  private forgetBody(): void {
    if (this.res.headersSent) return;
    for (const name of BODY_HEADERS) this.res.removeHeader(name);
    this.res.statusMessage = '';
  }

  private fail(error: unknown, wasStream = false): Response {
    const { res } = this;
    this.failure = { status: res.statusCode, wasStream };
    this.isReleased = false;
    this.forgetBody();
    this.trusting(() => this.report(asError(error)));
    return res;
  }

  sendData(name: 'json' | 'jsonp', data: unknown): unknown {
    const { res } = this;
    const method = this.original[name];
    if (this.isOver) return res;
    const filter = this.policy?.filterFor(res.statusCode);
    if (!filter || this.isCarrying) return this.release(method, [data]);
    try {
      this.carry(filter, filter.project(data, res), method);
      return res;
    } catch (error) {
      return this.fail(error);
    }
  }

  private carry(filter: Filter, projected: unknown, method: Method): void {
    const { res } = this;
    const isStock = method === this.original.json && isStockJson(method, res);
    if (isStock && !res.get('Content-Type')) res.set('Content-Type', 'application/json');
    this.isCarrying = true;
    try {
      if (isStock) this.release(res.send as Method, [filter.write(projected)]);
      else this.release(method, [projected]);
    } finally {
      this.isCarrying = false;
    }
  }

  /** `pass` is called for content that is not JSON. */
  private sendWhole(args: unknown[], pass: () => unknown): unknown {
    const content = this.isFiltering ? contentOf(args[0], args[1]) : undefined;
    let parsed;
    try {
      parsed = content === undefined ? undefined : parseWhole(this.res, content);
    } catch (error) {
      return this.fail(error);
    }
    if (!parsed) return pass();
    for (const callback of args.filter(isCallback)) this.res.once('finish', callback);
    return this.sendData('json', parsed.data);
  }

  send(body: unknown): unknown {
    if (this.isOver) return this.res;
    if (isObject(body) && !ArrayBuffer.isView(body)) return this.res.json(body);
    return this.sendWhole([body], () => this.release(this.original.send, [body]));
  }

  write(method: Method, args: unknown[]): unknown {
    // Once a stream is refused, a later chunk cannot be told from one of its own.
    if (this.isOver || (this.failure?.wasStream && !this.isTrusted)) return discard(args, true);
    if (!this.isFiltering) return this.release(method, args);
    const content = contentOf(args[0], args[1]) ?? '';
    if (beginsJsonStream(this.res, content)) {
      this.fail(streamRefusal(), true);
      return discard(args, true);
    }
    // White space with no declared type does not yet say what follows.
    const isDecided = this.res.hasHeader('Content-Type') || startOf(content).trim() !== '';
    if (isDecided) return this.release(method, args);
    this.isHeadDue = true;
    return method.apply(this.res, args);
  }

  end(method: Method, args: unknown[]): unknown {
    const { res, failure } = this;
    if (this.isOver) return discard(args, res);
    let kept = args;
    if (failure && !this.isTrusted) {
      // The route's handler may still be finishing while an async error handler is at work.
      const isNewBody = res.hasHeader('Content-Type');
      if (!isNewBody && res.statusCode === failure.status) return discard(args, res);
      if (failure.wasStream && !(isNewBody && isDeclaredLength(res, args))) {
        if (res.headersSent) return res.destroy();
        this.forgetBody();
        kept = args.filter(isCallback);
      }
    }
    return this.sendWhole(kept, () => {
      this.isEnded = true;
      return this.release(method, kept);
    });
  }

  flushHeaders(): void {
    if (this.failure?.wasStream && !this.isTrusted) return;
    if (this.isFiltering && declaresJson(this.res)) return void this.fail(streamRefusal(), true);
    this.isHeadDue = true;
    this.original.flushHeaders.call(this.res);
  }
}

function isDeclaredLength(res: Response, [chunk, encoding]: readonly unknown[]): boolean {
  const declared = res.getHeader('Content-Length');
  const content = contentOf(chunk, encoding) ?? '';
  const length = typeof content === 'string' ? Buffer.byteLength(content) : content.byteLength;
  return declared === undefined || Number(declared) === length;
}

function isCallback(value: unknown): value is () => void {
  return typeof value === 'function';
}

/** A writer that waits for its callback must not wait for ever. */
function discard<Result>(args: readonly unknown[], result: Result): Result {
  for (const callback of args.filter(isCallback)) queueMicrotask(callback);
  return result;
}
