import type { NextFunction, Request, Response } from 'express';
import { assertOptions, DefinitionError } from '../../support/definition-error.js';
import type { ModelClass, Target } from '../../model/declare/field-types.js';
import { mentionedViews } from '../../model/resolve/mentions.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { assertView, assertViews } from '../../model/declare/views.js';
import type { View } from '../../model/declare/views.js';
import { linkerFor, projectionOf, writerOf } from '../../projection/projector.js';
import type { ProjectorOptions } from '../../projection/projector.js';
import { abandon, isAsyncFunction, isThenable } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { Filter, Policy } from './response-filter.js';
import { routeFacts } from '../routes/route-facts.js';
import { installFilter } from './intercept-writes.js';
import type { Middleware } from '../request/validate-options.js';

export interface JsonViewOptions extends ProjectorOptions {
  /** Models for other statuses. Without one, a status of 400 or above passes unfiltered. */
  statuses?: Readonly<Record<number, Target>>;
  /** The views that the chooser may give. Any other is an error, and OpenAPI lists these. */
  views?: readonly View[];
}

type RecordOf<Sent> =
  Sent extends ModelClass<infer Instance>
    ? Instance
    : Sent extends readonly [infer Element]
      ? RecordOf<Element>
      : Dictionary;

type Chooser = (req: Request, record: unknown) => View;

const WHERE = 'jsonView()';

function readStatuses(
  statuses: NonNullable<JsonViewOptions['statuses']>,
): Map<number, ResolvedType> {
  const entries = Object.entries(statuses).map(([status, target]) => {
    if (/^[1-5]\d\d$/.test(status)) return [Number(status), resolveTarget(WHERE, target)] as const;
    throw new DefinitionError(`${WHERE}: "${status}" is not a status. Write { 409: User }.`);
  });
  return new Map(entries);
}

function asyncChooser(): DefinitionError {
  return new DefinitionError(
    `${WHERE}: a chooser cannot be async. Load what it needs in an earlier middleware.`,
  );
}

function checked(chooser: Chooser, allowed: readonly View[] | undefined): Chooser {
  if (isAsyncFunction(chooser)) throw asyncChooser();
  return (req, record) => {
    const view: unknown = chooser(req, record);
    if (isThenable(view)) {
      abandon(view);
      throw asyncChooser();
    }
    assertView(`The chooser of ${WHERE}`, view);
    if (!allowed || allowed.includes(view)) return view;
    throw new DefinitionError(`${WHERE}: the chooser gave ${view.name}. Add it to "views".`);
  };
}

/**
 * Sends the route's JSON through a view. A chooser is asked for each record as it is sent.
 *
 * ```ts
 * app.get('/users', jsonView([User], (req, user) => (owns(req, user) ? Owner : Public)), list);
 * ```
 */
export function jsonView<const Sent extends Target, Row = RecordOf<Sent>>(
  model: Sent,
  viewOrChooser: View | ((req: Request, record: Row) => View),
  options?: JsonViewOptions,
): Middleware;
export function jsonView(
  model: Target,
  given: View | Chooser,
  options: JsonViewOptions = {},
): unknown {
  const type = resolveTarget(WHERE, model);
  assertOptions(WHERE, options, ['statuses', 'views', 'omitNull']);
  const { views, omitNull = false } = options;
  if (views !== undefined) assertViews(`${WHERE}, "views"`, views);
  const chooser = typeof given === 'function' ? checked(given, views) : undefined;
  const view = typeof given === 'function' ? undefined : given;
  if (!chooser) assertView(WHERE, view);
  const statuses = readStatuses(options.statuses ?? {});

  const filterOf = (sent: ResolvedType): Filter => {
    const projection = projectionOf(sent, view, linkerFor(omitNull));
    const project: Filter['project'] = (data, res) => {
      if (!chooser) return projection(data);
      const projected = projection(data, (record) => chooser(res.req, record));
      // The body depends on who asks, so a shared cache must not keep it.
      if (!res.hasHeader('Cache-Control')) res.setHeader('Cache-Control', 'private');
      return projected;
    };
    return { project, write: writerOf(sent, view) };
  };
  const usual = filterOf(type);
  const byStatus = new Map([...statuses].map(([status, sent]) => [status, filterOf(sent)]));
  const policy: Policy = {
    // Express 4 lets a status be text.
    filterFor: (status) => byStatus.get(Number(status)) ?? (status >= 400 ? undefined : usual),
  };

  function filterResponse(req: Request, res: Response, next: NextFunction): void {
    const route: unknown = req.route;
    installFilter(res, policy, (error) => {
      // Once the request has moved to another route, the handlers after that one are due.
      const isOnOwnRoute = route !== undefined && req.route === route;
      (isOnOwnRoute ? next : (req.next ?? next))(error);
    });
    next();
  }

  const possible = view ? [view] : (views ?? [type, ...statuses.values()].flatMap(mentionedViews));
  routeFacts.set(filterResponse, {
    kind: 'jsonView',
    type,
    statuses,
    omitNull,
    views: [...new Set(possible)],
  });
  return filterResponse;
}
