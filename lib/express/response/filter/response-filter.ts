// Decides, for each way of writing a body, whether it is filtered, passed or refused.
import type { NextFunction, Request, Response } from 'express';
import { ProjectionError } from '../../../projection/projection-error.js';
import { isObject } from '../../../support/objects.js';
import { asError } from '../../as-error.js';
import { breakResponse, isDestroyed } from './connection.js';
import { deferHead } from './deferred-head.js';
import { filterData, filterText, isBodiless } from './filter-body.js';
import { beginsJsonStream, contentOf, declaresJson, parseWhole, startOf } from './json-text.js';
import { PASS_ALL } from './policy.js';
import type { BodyRule, Policy } from './policy.js';
import { overrideSharedCaching, privateByDefault } from './private-cache.js';
import { forgetBody, Recovery } from './recovery.js';
import type { BodyKind } from './recovery.js';
import { BODY } from './states.js';
import type { BodyEvent, BodyState } from './states.js';

/** A method of the response that the filter intercepts. */
export type Method = (this: Response, ...args: unknown[]) => unknown;

const STREAM_REFUSAL =
  'a JSON body cannot be filtered as a stream. Use res.json() or streamView(), ' +
  'or put unfiltered() on the route.';

export class ResponseFilter {
  private state: BodyState = 'open';
  private recovery: Recovery | undefined;
  private policy: Policy | undefined;
  private restoreCaching: (() => void) | undefined;
  /** The route and the `next` of the middleware that set the current policy. */
  private route: unknown;
  private next: NextFunction | undefined;
  /** An app's own `send` may pass this body to `res.json` later. It is not filtered again. */
  private filtered: unknown;
  /** The status of a head that was sent early. The client never sees a later `statusCode`. */
  private sentStatus: number | undefined;

  constructor(
    readonly req: Request,
    private readonly res: Response,
  ) {}

  get isReleased(): boolean {
    return this.state === 'sendingFiltered' || this.state === 'released';
  }

  /** Every call is then made on behalf of the filtered body, as `res.json` calls `res.send`. */
  get isSendingFiltered(): boolean {
    return this.state === 'sendingFiltered' && !this.recovery;
  }

  get rule(): BodyRule | undefined {
    const { policy, sentStatus } = this;
    const rule = policy?.ruleFor(this.res.statusCode);
    return rule || sentStatus === undefined || this.recovery ? rule : policy?.ruleFor(sentStatus);
  }

  /** Makes a middleware's policy the current one. */
  follow(policy: Policy, next = this.next): void {
    if (policy.isFallback && this.policy?.isFallback === false) return this.policy.onOverrule?.();
    this.policy = policy;
    this.route = this.req.route;
    this.next = next;
    if ((!policy.isPersonal && !this.restoreCaching) || this.res.headersSent) return;
    this.restoreCaching?.();
    this.restoreCaching = policy.isPersonal ? overrideSharedCaching(this.res) : undefined;
  }

  /** Hands the error to the error handler, and never throws into the route's handler. */
  fail(error: unknown, refused: BodyKind = 'body'): Response {
    const { req, res, route, next } = this;
    this.on('fail');
    this.recovery = new Recovery(res, refused);
    if (res.headersSent && isDestroyed(res)) this.recovery.on('end');
    forgetBody(res);
    // If the request has moved on to another route, the saved `next` is stale, so use `req.next`.
    const report = route !== undefined && req.route === route ? next : (req.next ?? next);
    this.recovery.asErrorHandler(() => report?.(asError(error)));
    return res;
  }

  /** For `res.json`, `res.jsonp`, and `res.send` of an object. */
  sendData(method: Method, data: unknown): unknown {
    const { req, res, rule } = this;
    if (this.recovery?.isOver) return res;
    const isFiltered =
      this.state === 'sendingFiltered' || (isObject(data) && data === this.filtered);
    if (!rule || isFiltered) return this.forward('release', method, [data]);
    if (rule.kind === 'missing') {
      const passes = data === undefined || isBodiless(res) || this.admits(rule, 'body');
      return passes ? this.forward('release', method, [data]) : res;
    }
    try {
      this.filtered = filterData(rule, data, req, res);
      return this.forward('sendFiltered', method, [this.filtered]);
    } catch (error) {
      return this.fail(error);
    }
  }

  send(method: Method, body: unknown): unknown {
    if (this.recovery?.isOver) return this.res;
    return this.sendWhole(method, [body]);
  }

  write(method: Method, args: unknown[]): unknown {
    const { res } = this;
    if (this.recovery?.dropsChunks) return discard(args, true);
    const rule = this.isReleased ? undefined : this.rule;
    let event: BodyEvent = 'release';
    if (rule) {
      const content = contentOf(args[0], args[1]) ?? '';
      if (beginsJsonStream(res, content) && !this.admits(rule, 'stream'))
        return discard(args, true);
      // White space with no Content-Type does not yet show whether JSON follows.
      if (!res.hasHeader('Content-Type') && startOf(content).trim() === '') event = 'sendHead';
    }
    return this.forward(event, this.afterHeldHead(method), args);
  }

  end(method: Method, args: unknown[]): unknown {
    const { res, recovery } = this;
    if (!recovery) return this.sendWhole(this.afterHeldHead(method), args);
    const ending = recovery.endingOf(args);
    if (ending === 'drop') return discard(args, res);
    if (ending === 'breakConnection') return breakResponse(res);
    if (ending === 'withoutBody') forgetBody(res);
    const finish = this.afterHeldHead((...given) => {
      recovery.on('end');
      return method.apply(res, given);
    });
    return this.sendWhole(finish, ending === 'keep' ? args : args.filter(isCallback));
  }

  writeHead(method: Method, args: unknown[]): unknown {
    const { res } = this;
    if (this.isReleased || this.state === 'headSent') return method.apply(res, args);
    if (this.recovery?.isOver) return res;
    if (!this.recovery && !this.policy?.ruleFor(Number(args[0])))
      return this.forward('sendHead', method, args);
    deferHead(res, args);
    this.on('holdHead');
    return res;
  }

  flushHeaders(method: Method): void {
    const { res } = this;
    if (this.recovery?.dropsChunks) return;
    const rule = this.isReleased ? undefined : this.rule;
    if (rule && declaresJson(res) && !this.admits(rule, 'stream')) return;
    // Set Cache-Control now, because streamView() may follow when the head is already sent.
    if (rule?.kind === 'view' && rule.isPersonal && !res.headersSent) privateByDefault(res);
    this.forward('sendHead', method, []);
  }

  /** Lets the already filtered text of `streamView` pass. Returns whether it may begin. */
  releaseStream(): boolean {
    if (this.recovery?.dropsChunks) return false;
    this.forward('release', () => undefined, []);
    return true;
  }

  private on(event: BodyEvent): void {
    this.state = BODY[this.state][event] ?? this.state;
  }

  private forward(event: BodyEvent, method: Method, args: unknown[]): unknown {
    const { res, recovery } = this;
    this.on(event);
    // An error handler that sets no status must not make the failure look like a success.
    if (recovery && res.statusCode < 400) res.statusCode = 500;
    try {
      return recovery
        ? recovery.asErrorHandler(() => method.apply(res, args))
        : method.apply(res, args);
    } catch (error) {
      // The handler may catch this, and send something else.
      if (!res.headersSent) this.on('fail');
      throw error;
    } finally {
      if (event === 'sendFiltered') this.on('sentFiltered');
      if (event === 'sendHead' && res.headersSent) this.sentStatus ??= res.statusCode;
    }
  }

  /** Wraps a method so that a deferred `writeHead` runs first, as it would have with no filter. */
  private afterHeldHead(method: Method): Method {
    if (this.state !== 'headHeld') return method;
    return (...args) => method.apply(this.res.writeHead(this.res.statusCode), args);
  }

  /** Whether JSON that cannot go through a view may pass. If not, the error is reported. */
  private admits(rule: BodyRule, refused: BodyKind): boolean {
    try {
      if (rule.kind === 'view') throw new ProjectionError(STREAM_REFUSAL);
      rule.admit(this.req);
    } catch (error) {
      this.fail(error, refused);
      return false;
    }
    this.policy = PASS_ALL;
    return true;
  }

  private sendWhole(method: Method, args: unknown[]): unknown {
    const { req, res } = this;
    const rule = this.isReleased ? undefined : this.rule;
    const content = rule && contentOf(args[0], args[1]);
    const json = content === undefined ? undefined : parseWhole(res, content);
    if (!rule || !json) return this.forward('release', method, args);
    if (rule.kind === 'missing') {
      return this.admits(rule, 'body') ? this.forward('release', method, args) : discard(args, res);
    }
    try {
      const text = filterText(rule, json, req, res);
      const chunk = isObject(args[0]) ? Buffer.from(text) : text;
      return this.forward('sendFiltered', method, [chunk, ...args.filter(isCallback)]);
    } catch (error) {
      return discard(args, this.fail(error));
    }
  }
}

function isCallback(value: unknown): value is () => void {
  return typeof value === 'function';
}

/** Drops a write but still calls its callback, so that the caller does not wait for ever. */
export function discard<Result>(args: readonly unknown[], result: Result): Result {
  for (const callback of args.filter(isCallback)) queueMicrotask(callback);
  return result;
}
