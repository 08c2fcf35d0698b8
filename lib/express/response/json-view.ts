import type { NextFunction, Request, Response } from 'express';
import type { Settled } from '../../model/declare/annotation.js';
import type { Model, ModelClass, Target } from '../../model/declare/field-types.js';
import type { View } from '../../model/declare/views.js';
import type { Unlimited } from '../../model/infer/classes.js';
import type { Dictionary } from '../../support/objects.js';
import { runFactory } from '../../support/options.js';
import { attachInfo } from '../middleware-info.js';
import type { Middleware } from '../typing/middleware.js';
import type { Sending } from '../typing/response.js';
import type { RouteChooser } from './caller.js';
import { installFilter } from './intercept-writes.js';
import type { JsonViewOptions } from './json-view-options.js';
import { planRoute } from './route-policy.js';

type RecordOf<Sent> = unknown extends Sent
  ? Sent
  : Sent extends ModelClass<infer Instance>
    ? Instance
    : Sent extends readonly [infer Element]
      ? RecordOf<Element>
      : Dictionary;

const WHERE = 'jsonView()';

/**
 * Sends the route's JSON through a view. A chooser is asked for each record as it is sent.
 *
 * ```ts
 * app.get('/users', jsonView([User], (req, user) => (owns(req, user) ? Owner : Public)), list);
 * ```
 */
export function jsonView<
  const Sent extends Target,
  Row = RecordOf<Sent>,
  Chosen extends View = View,
  const Statuses = object,
  Call = unknown,
  IsOwn extends boolean = false,
>(
  model: Sent,
  viewOrChooser: Chosen | ((req: Request, record: Row, model: Model) => Chosen),
  options?: JsonViewOptions & { statuses?: Statuses; ownRecord?: IsOwn },
): Settled<
  Middleware<unknown, Sending<IsOwn extends true ? Unlimited<Sent> : Sent, Chosen, Statuses>>,
  Call
>;
export function jsonView(
  model: Target,
  given: View | RouteChooser,
  options: JsonViewOptions = {},
  ...extra: unknown[]
): unknown {
  const info = runFactory(WHERE, extra, () => planRoute(model, given, options));

  function filterResponse(req: Request, res: Response, next: NextFunction): void {
    const policy = info.policyFor(req, res);
    if (policy instanceof Error) return next(policy);
    installFilter(req, res, next, policy);
    next();
  }

  attachInfo(filterResponse, info);
  return filterResponse;
}
