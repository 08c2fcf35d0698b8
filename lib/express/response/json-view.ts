import type { NextFunction, Request, Response } from 'express';
import type { Settled } from '../../model/declare/annotation.js';
import type { ModelClass, Target } from '../../model/declare/field-types.js';
import { assertView } from '../../model/declare/views.js';
import type { View } from '../../model/declare/views.js';
import { mentionedViews } from '../../model/resolve/mentions.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { describeGiven, isView } from '../../projection/given-view.js';
import { Projection } from '../../projection/projection.js';
import { DefinitionError } from '../../support/definition-error.js';
import { abandon, isAsyncFunction, isThenable } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { checkOptions } from '../../support/options.js';
import { attachInfo } from '../middleware-info.js';
import type { StatusOrClass } from '../middleware-info.js';
import type { Middleware } from '../typing/middleware.js';
import type { Sending } from '../typing/response.js';
import type { Policy, ViewRule } from './filter/policy.js';
import { installFilter } from './intercept-writes.js';
import { JSON_VIEW_OPTIONS, readStatuses } from './json-view-options.js';
import type { JsonViewOptions } from './json-view-options.js';
import { ProjectionRule } from './view-rule.js';
import type { Caller } from './view-rule.js';

type RecordOf<Sent> =
  Sent extends ModelClass<infer Instance>
    ? Instance
    : Sent extends readonly [infer Element]
      ? RecordOf<Element>
      : Dictionary;

type Chooser = (req: Request, record: unknown) => View;

const WHERE = 'jsonView()';

/** Refuses an async callback, because `res.json` has to send at once. */
function synchronous(
  what: string,
  given: (req: Request, record?: unknown) => unknown,
): typeof given {
  const refusal = (): DefinitionError =>
    new DefinitionError(
      `${WHERE}: ${what} cannot be async. Load what it needs in an earlier middleware.`,
    );
  if (isAsyncFunction(given)) throw refusal();
  return (...args) => {
    const result = given(...args);
    if (!isThenable(result)) return result;
    abandon(result);
    throw refusal();
  };
}

function checkedChooser(chooser: Chooser, allowed: readonly View[] | undefined): Chooser {
  const choose = synchronous('a chooser', chooser);
  return (req, record) => {
    const view = choose(req, record);
    if (!isView(view)) {
      throw new DefinitionError(
        `The chooser of ${WHERE}: expected a view, got ${describeGiven(view)}. Give one in every branch.`,
      );
    }
    if (!allowed || allowed.includes(view)) return view;
    throw new DefinitionError(`${WHERE}: the chooser gave ${view.name}. Add it to "views".`);
  };
}

function policyOf(usual: ViewRule, others: ReadonlyMap<StatusOrClass, ViewRule>): Policy {
  return {
    isFallback: false,
    isPersonal: usual.isPersonal,
    ruleFor(given) {
      // Express 4 lets a status be text.
      const status = Number(given);
      const exact = others.get(status);
      return exact ?? (status >= 400 ? others.get(status >= 500 ? '5xx' : '4xx') : usual);
    },
  };
}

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
>(
  model: Sent,
  viewOrChooser: Chosen | ((req: Request, record: Row) => Chosen),
  options?: JsonViewOptions & { statuses?: Statuses },
): Settled<Middleware<unknown, Sending<Sent, Chosen, Statuses>>, Call>;
export function jsonView(
  model: Target,
  given: View | Chooser,
  options: JsonViewOptions = {},
): unknown {
  const type = resolveTarget(WHERE, model);
  checkOptions(WHERE, options, JSON_VIEW_OPTIONS);
  const { views, context, root, omitNull = false } = options;
  const hasChooser = typeof given === 'function';
  if (!hasChooser) assertView(WHERE, given);
  const caller: Caller = {
    chooser: hasChooser ? checkedChooser(given, views) : undefined,
    context: context && synchronous('"context"', context),
  };
  const statuses = readStatuses(WHERE, options.statuses ?? {});
  const possible = hasChooser
    ? [...new Set(views ?? [type, ...statuses.values()].flatMap(mentionedViews))]
    : [given];

  const ruleOf = (sent: ResolvedType, status: StatusOrClass): ViewRule => {
    const key = typeof status === 'number' && status < 400 ? root : undefined;
    const projection = new Projection(sent, hasChooser ? possible : given, { omitNull, root: key });
    if (!context) projection.assertNeedsNoContext(WHERE, 'context: (req) => req.user');
    return new ProjectionRule(projection, key, caller);
  };
  const policy = policyOf(
    ruleOf(type, 200),
    new Map([...statuses].map(([status, sent]) => [status, ruleOf(sent, status)])),
  );

  function filterResponse(req: Request, res: Response, next: NextFunction): void {
    installFilter(req, res, next, policy);
    next();
  }

  attachInfo(filterResponse, {
    kind: 'jsonView',
    type,
    root,
    statuses,
    omitNull,
    hasChooser,
    views: possible,
  });
  return filterResponse;
}
