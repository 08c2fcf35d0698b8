import type { Response } from 'express';
import { ProjectionError } from '../../projection/projection-error.js';
import { checkOptions, oneOf } from '../../support/options.js';
import type { OptionTable } from '../../support/options.js';
import { asError } from '../as-error.js';
import type { ItemFor } from '../typing/response.js';
import { isBodiless } from './filter/filter-body.js';
import { escapeMarkup } from './filter/json-text.js';
import type { ViewRule } from './filter/policy.js';
import { privateByDefault } from './filter/private-cache.js';
import { discard } from './filter/response-filter.js';
import type { Method, ResponseFilter } from './filter/response-filter.js';
import { filterOf } from './intercept-writes.js';
import { routeNameOf } from './require-view.js';
import { BatchWriter } from './stream/batch-writer.js';
import { framingOf } from './stream/formats.js';
import type { Framing, StreamFormat } from './stream/formats.js';
import { RecordSource } from './stream/record-source.js';

/** The options of `streamView()`. */
export interface StreamViewOptions {
  /** One JSON array (the default), a line for each record, or a server-sent event for each. */
  as?: StreamFormat;
}

const OPTIONS: OptionTable<StreamViewOptions> = {
  as: /* @__PURE__ */ oneOf(['json', 'ndjson', 'sse']),
};

const EARLY_END =
  'the response was ended while streamView() was sending. Await streamView(), which ends it.';

function noView(res: Response): ProjectionError {
  return new ProjectionError(
    `streamView() needs a view, and ${routeNameOf(res.req)} has none for status ` +
      `${res.statusCode}. Put jsonView() on the route.`,
  );
}

function describeBody(res: Response, rule: ViewRule, format: StreamFormat, framing: Framing): void {
  if (res.headersSent) return;
  res.removeHeader('Content-Length');
  const isTyped = framing.otherTypes.test(String(res.getHeader('Content-Type') ?? ''));
  if (!isTyped && !isBodiless(res)) res.setHeader('Content-Type', framing.contentType);
  if (format === 'sse' && !res.hasHeader('Cache-Control')) {
    res.setHeader('Cache-Control', rule.isPersonal ? 'private, no-cache' : 'no-cache');
  }
  if (rule.isPersonal) privateByDefault(res);
}

/** One call of `streamView` on a route that has a view. */
class RecordStream {
  private readonly framing: Framing;
  private readonly writer: BatchWriter;
  private hasBegun = false;
  /** The response has to stay open, because more records or a failure may follow. */
  private isUnfinished = true;
  private wasEndedEarly = false;

  constructor(
    private readonly res: Response,
    private readonly filter: ResponseFilter,
    private readonly rule: ViewRule,
    private readonly format: StreamFormat,
  ) {
    this.framing = framingOf(format, rule.root);
    this.writer = new BatchWriter(res, this.framing);
  }

  async send(source: RecordSource): Promise<void> {
    try {
      await Promise.race([this.pump(source), this.writer.closed, this.refuseEarlyEnd()]);
    } catch (error) {
      const { headersSent, writableEnded } = this.res;
      if ((this.hasBegun || headersSent) && !writableEnded) await this.writer.abort();
      throw error;
    } finally {
      this.isUnfinished = false;
    }
  }

  /** Rejects when other code ends the response, which would make a cut list look whole. */
  private refuseEarlyEnd(): Promise<never> {
    const { res, writer, framing } = this;
    const { statusCode } = res;
    const end = res.end.bind(res) as Method;
    // A handler may end its event stream, but to do so at once can only be a forgotten `await`.
    let mayEnd = false;
    queueMicrotask(() => (mayEnd = framing.isInterleaved));
    return new Promise((_, reject) => {
      res.end = ((...args: unknown[]): unknown => {
        // An answer with another status, such as a timeout's, replaces a stream that has not begun.
        const isReplaced = !res.headersSent && res.statusCode !== statusCode;
        if (!this.isUnfinished || writer.isClosed || mayEnd || isReplaced)
          return end.apply(res, args);
        this.wasEndedEarly = true;
        reject(new ProjectionError(EARLY_END));
        return discard(args, res);
      }) as Response['end'];
    });
  }

  private get isStopped(): boolean {
    return this.wasEndedEarly || this.writer.isClosed;
  }

  private async pump(source: RecordSource): Promise<void> {
    const { res, writer, framing, rule } = this;
    if (res.writableEnded) {
      throw new ProjectionError('streamView() came after the end of the response. Send one body.');
    }
    const write = rule.recordWriter(res.req, framing.isList);
    const escapes = Boolean(res.app.get('json escape'));
    describeBody(res, rule, this.format, framing);
    if (res.req.method === 'HEAD' || isBodiless(res)) return void res.end();

    for (let index = 0; !this.isStopped; index++) {
      const result = await source.next();
      if (this.isStopped) return;
      const json = result.done ? '' : write(result.value, index);
      if (index === 0 && !this.begin()) return;
      if (result.done) {
        this.isUnfinished = false;
        return writer.end(framing.closing);
      }
      const text = framing.frame(escapes ? escapeMarkup(json) : json, index);
      if (!writer.put(text)) await writer.ready();
    }
  }

  /** Until the first record is ready, a failure can still be answered with a status. */
  private begin(): boolean {
    const { res } = this;
    if (!this.filter.releaseStream()) return false;
    this.hasBegun = true;
    res.flushHeaders();
    this.writer.put(this.framing.opening);
    return true;
  }
}

/**
 * Sends records one by one through the route's `jsonView`, as fast as the client reads them. It never
 * rejects: a failure goes to the error handler, and after the first record it breaks the connection.
 *
 * ```ts
 * app.get('/orders', jsonView([Order], Admin), (req, res) => streamView(res, orders.cursor()));
 * ```
 */
export async function streamView<Body>(
  res: Response & { json: (body: Body) => unknown },
  records: Iterable<ItemFor<Body>> | AsyncIterable<ItemFor<Body>>,
  options: StreamViewOptions = {},
): Promise<void> {
  const failures: unknown[] = [];
  let filter: ResponseFilter | undefined;
  let source: RecordSource | undefined;
  try {
    filter = filterOf(res);
    source = new RecordSource(records);
    const rule = filter?.rule;
    if (!filter || rule?.kind !== 'view') throw noView(res);
    checkOptions('streamView()', options, OPTIONS);
    await new RecordStream(res, filter, rule, options.as ?? 'json').send(source);
  } catch (error) {
    failures.push(error);
  }
  if (source) await source.close().catch((error: unknown) => failures.push(error));
  if (failures.length === 0) return;
  // As in `for await`, the first error wins over an error from closing the source.
  const [error] = failures;
  if (filter) filter.fail(error);
  else res.req.next?.(asError(error));
}
