import type { Response } from 'express';
import { ProjectionError } from '../../projection/projection-error.js';
import { assertOptions, DefinitionError } from '../../support/definition-error.js';
import { asError } from '../as-error.js';
import type { ItemFor } from '../typing/response.js';
import { isBodiless } from './filter/filter-body.js';
import type { ViewRule } from './filter/policy.js';
import { privateByDefault } from './filter/private-cache.js';
import type { ResponseFilter } from './filter/response-filter.js';
import { escapeMarkup } from './filter/json-text.js';
import { filterOf } from './intercept-writes.js';
import { routeNameOf } from './require-view.js';
import { FORMATS, framingOf } from './stream/formats.js';
import type { Framing, StreamFormat } from './stream/formats.js';
import { Outlet } from './stream/outlet.js';
import { RecordSource } from './stream/record-source.js';

/** The options of `streamView()`. */
export interface StreamViewOptions {
  /** One JSON array (the default), a line for each record, or a server-sent event for each. */
  as?: StreamFormat;
}

function readFormat(options: StreamViewOptions): StreamFormat {
  assertOptions('streamView()', options, ['as']);
  const { as: format = 'json' } = options;
  if (FORMATS.includes(format)) return format;
  throw new DefinitionError(`streamView(): "as" must be one of ${FORMATS.join(', ')}.`);
}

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
  private readonly outlet: Outlet;
  private hasBegun = false;

  constructor(
    private readonly res: Response,
    private readonly filter: ResponseFilter,
    private readonly rule: ViewRule,
    private readonly format: StreamFormat,
  ) {
    this.framing = framingOf(format, rule.root);
    this.outlet = new Outlet(res, this.framing);
  }

  async send(source: RecordSource): Promise<void> {
    try {
      await Promise.race([this.pump(source), this.outlet.closed]);
    } catch (error) {
      const { headersSent, writableEnded } = this.res;
      if ((this.hasBegun || headersSent) && !writableEnded) await this.outlet.abort();
      throw error;
    }
  }

  private async pump(source: RecordSource): Promise<void> {
    const { res, outlet, framing, rule } = this;
    if (res.writableEnded) {
      throw new ProjectionError('streamView() came after the end of the response. Send one body.');
    }
    const write = rule.recordWriter(res.req, framing.isList);
    const escapes = Boolean(res.app.get('json escape'));
    describeBody(res, rule, this.format, framing);
    if (res.req.method === 'HEAD' || isBodiless(res)) return void res.end();

    for (let index = 0; !outlet.isClosed; index++) {
      const step = await source.next();
      if (outlet.isClosed) return;
      const json = step.done ? '' : write(step.value, index);
      if (index === 0 && !this.begin()) return;
      if (step.done) return outlet.end(framing.closing);
      const text = framing.frame(escapes ? escapeMarkup(json) : json, index);
      if (!outlet.put(text)) await outlet.ready();
    }
  }

  /** Until the first record is ready, a failure can still be answered with a status. */
  private begin(): boolean {
    const { res } = this;
    if (!this.filter.releaseStream()) return false;
    this.hasBegun = true;
    res.flushHeaders();
    this.outlet.put(this.framing.opening);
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
    await new RecordStream(res, filter, rule, readFormat(options)).send(source);
  } catch (error) {
    failures.push(error);
  }
  await source?.close().catch((error: unknown) => failures.push(error));
  if (failures.length === 0) return;
  // As in `for await`, an error in closing gives way to the one that caused the closing.
  const [error] = failures;
  if (filter) filter.fail(error);
  else res.req.next?.(asError(error));
}
