// Plans a `jsonView` route: which projection each status gets, and what a request changes about that.
import type { Request, Response } from 'express';
import type { Target } from '../../model/declare/field-types.js';
import { toReadPaths } from '../../model/declare/reads.js';
import { assertView } from '../../model/declare/views.js';
import type { View } from '../../model/declare/views.js';
import { mentionedViews } from '../../model/resolve/mentions.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { FieldNames } from '../../projection/field-choice.js';
import { commonViewOf } from '../../projection/limits.js';
import { forOtherStatus } from '../../projection/output-plan.js';
import type { OutputSettings } from '../../projection/output-plan.js';
import { isOneRecord, Projection } from '../../projection/projection.js';
import type { ProjectionOptions } from '../../projection/projection.js';
import { lazy } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { checkOptions } from '../../support/options.js';
import { warn } from '../../support/warnings.js';
import { isDebugging } from '../debug.js';
import { isReplacedOnRoute, readFieldChoice } from '../fields-parameter.js';
import type { JsonViewInfo, StatusOrClass } from '../middleware-info.js';
import { callerOf, warnOfBlindChooser } from './caller.js';
import type { RouteChooser } from './caller.js';
import type { Policy, ViewRule } from './filter/policy.js';
import { JSON_VIEW_OPTIONS, readStatuses } from './json-view-options.js';
import type { JsonViewOptions } from './json-view-options.js';
import { ProjectionRule } from './view-rule.js';

const WHERE = 'jsonView()';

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

function settingsFor(
  type: ResolvedType,
  hasChooser: boolean,
  options: JsonViewOptions,
): OutputSettings {
  const { omitNull, ownRecord, fields, reads } = options;
  if (reads && !hasChooser) {
    throw new DefinitionError(
      `${WHERE}: "reads" says what a chooser reads, and this route has a fixed view. Remove it.`,
    );
  }
  if (ownRecord && !isOneRecord(type)) {
    throw new DefinitionError(
      `${WHERE}: "ownRecord" is for one record, not for a list or an envelope. Pass the model alone.`,
    );
  }
  return { omitNull, ownRecord, fields, reads: reads && toReadPaths(WHERE, reads) };
}

export function planRoute(
  model: Target,
  given: View | RouteChooser,
  options: JsonViewOptions,
): JsonViewInfo & { readonly policyFor: (req: Request, res: Response) => Policy | Error } {
  const type = resolveTarget(WHERE, model);
  checkOptions(WHERE, options, JSON_VIEW_OPTIONS);
  const hasChooser = typeof given === 'function';
  if (!hasChooser) assertView(WHERE, given);
  if (!hasChooser && options.views && !options.views.includes(given)) {
    warn(
      options.views,
      'ViewsWithoutChooser',
      `${WHERE}: "views" lists what a chooser may give, and does not restrict the fixed view ` +
        `${given.name}. Pass a chooser, or a view from the list. If this is meant, remove "views".`,
    );
  }
  const root = options.root || undefined;
  const settings = settingsFor(type, hasChooser, options);
  const caller = callerOf(given, options);
  const statuses = readStatuses(WHERE, options.statuses ?? {});
  const views = hasChooser
    ? [...new Set(options.views ?? [type, ...statuses.values()].flatMap(mentionedViews))]
    : [given];

  const project = (
    sent: ResolvedType,
    audience: View | View[],
    how: ProjectionOptions,
  ): Projection => {
    const projection = new Projection(sent, audience, { ...how, traces: isDebugging() });
    if (!caller.context) projection.assertNeedsNoContext(WHERE, 'context: (req) => req.user');
    return projection;
  };
  const usual = project(type, hasChooser ? views : given, { ...settings, root });
  if (hasChooser) warnOfBlindChooser(given, usual.plan);

  // A callback is written for the route's records and callers, and may throw on the way to a 404.
  const ruleFor = (status: StatusOrClass, sent: ResolvedType): ViewRule => {
    const isError = typeof status !== 'number' || status >= 400;
    const key = isError ? undefined : root;
    const knowsViews = !hasChooser || isError || options.views !== undefined;
    const fixed = knowsViews ? commonViewOf(sent, views) : undefined;
    const projection = project(sent, fixed ?? views, {
      ...forOtherStatus(settings),
      root: key,
    });
    return new ProjectionRule(projection, key, {
      chooser: fixed ? undefined : caller.chooser,
      context: projection.usesContext ? caller.context : undefined,
    });
  };
  const others = new Map([...statuses].map(([status, sent]) => [status, ruleFor(status, sent)]));
  const rule = new ProjectionRule(usual, root, caller);
  const whole = policyOf(rule, others);
  const names = new FieldNames([usual.plan], views);
  const policyFor = (req: Request, res: Response): Policy | Error => {
    const choice = settings.fields && readFieldChoice(req, res, settings.fields, names);
    if (!choice) return whole;
    if (choice instanceof Error) return isReplacedOnRoute(req, settings) ? whole : choice;
    return policyOf(new ProjectionRule(usual, root, caller, choice), others);
  };
  const viewer = lazy(() => rule.viewer());
  return { kind: 'jsonView', viewer, type, root, statuses, settings, hasChooser, views, policyFor };
}
