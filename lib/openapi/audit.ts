import { modelsOf, typesBelow } from '../model/resolve/resolved.js';
import type { ResolvedModel } from '../model/resolve/resolved.js';
import { aBoolean, anyValue, checkOptions, warnOfExtraArguments } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { keepWarnings, warningsOf } from '../support/warnings.js';
import type { Warning } from '../support/warnings.js';
import { assertNoMassAssignment } from '../validation/plan/mass-assignment.js';
import { possiblePlans } from '../validation/plan/plan.js';
import type { ObjectPlan } from '../validation/plan/value-plan.js';
import { objectsOf, plansBelow } from '../validation/plan/walks.js';
import { deadRules, widestPlan } from './dead-rules.js';
import { inheritedViews } from './inherited-views.js';
import { layoutWarnings } from './layout-warnings.js';
import { nameWarnings } from './name-warnings.js';
import { answeringRoutes, sendsNoContent, takesUncheckedBody } from './routes/answering.js';
import { filtersIn, linksOf } from './routes/chains.js';
import type { Link } from './routes/chains.js';
import type { Endpoint } from './routes/endpoints.js';
import type { Routers } from './routes/mounts.js';

/** One thing that `auditRoutes()` found. */
export interface AuditFinding {
  /** With `warnings: true`, it may also be the code of a warning. */
  code: 'NoView' | 'NoValidation' | 'InheritedView' | 'DeadRule' | (string & {});
  /** In capitals, such as `POST`. */
  method: string;
  /** In Express's syntax, with its prefix: `/users/:id`. */
  path: string;
  message: string;
}

/** The options of `auditRoutes()`. */
export interface AuditOptions {
  /** Routers or applications by their whole prefix, as for `openapi()`. */
  routers: Routers;
  /** Also lists the warnings of the routes' models and middleware, and those of their layout. */
  warnings?: boolean;
}

type Found = Pick<AuditFinding, 'code' | 'message'>;

const WHERE = 'auditRoutes()';
const OPTIONS: OptionTable<AuditOptions> = {
  routers: anyValue,
  warnings: aBoolean,
};
const NO_VIEW = 'Nothing filters what it sends. Add jsonView(), or unfiltered() if that is meant.';
const NO_VALIDATION = 'Nothing checks its body. Add validate().';

function objectsCheckedAt({ middleware }: Endpoint): ObjectPlan[] {
  return linksOf(middleware, 'validate')
    .flatMap(({ info }) => plansBelow(widestPlan(info.type, info.groups)))
    .flatMap(objectsOf);
}

function modelsIn({ info }: Link): ResolvedModel[] {
  if (!('type' in info)) return [];
  const types = [info.type, ...(info.kind === 'jsonView' ? info.statuses.values() : [])];
  return types.flatMap((type) => [...typesBelow(type)]).flatMap(modelsOf);
}

function gapsIn(endpoint: Endpoint): Found[] {
  const found: Found[] = [];
  const filter = filtersIn(endpoint.chain).find(({ isDoubtful }) => !isDoubtful)?.info;
  if (!filter && !sendsNoContent(endpoint)) found.push({ code: 'NoView', message: NO_VIEW });
  if (takesUncheckedBody(endpoint)) found.push({ code: 'NoValidation', message: NO_VALIDATION });
  if (filter?.kind === 'jsonView' && filter.hasChooser) {
    found.push(...inheritedViews(filter).map((message) => ({ code: 'InheritedView', message })));
  }
  return found;
}

/**
 * The warnings that a middleware raised. A view that was declared later can put a field at risk of
 * mass assignment, so that check runs again here, and its warning is listed with the `validate()`.
 */
function raisedBy({ info }: Link): Warning[] {
  const raised = warningsOf(info);
  if (info.kind !== 'validate') return raised.filter(({ code }) => code !== 'MassAssignment');
  const guarded = keepWarnings(() => {
    possiblePlans(info.type, info.groups, info.settings.partial).forEach(assertNoMassAssignment);
    return {};
  });
  return [...raised, ...warningsOf(guarded)];
}

/** Returns the items that are not yet in `seen`, and adds them to it. */
function unseen<Item>(items: readonly Item[], seen: Set<Item>): Item[] {
  return items.filter((item) => !seen.has(item) && seen.add(item));
}

/**
 * Lists the gaps in the routes' protection, such as a missing view. Assert on it in a test.
 *
 * ```ts
 * assert.deepEqual(auditRoutes({ routers: { '/users': users }, warnings: true }), []);
 * ```
 */
export function auditRoutes(options: AuditOptions, ...extra: []): AuditFinding[] {
  checkOptions(WHERE, options, OPTIONS);
  warnOfExtraArguments(WHERE, extra);
  const endpoints = answeringRoutes(WHERE, options.routers);
  const checked = [...new Set(endpoints.flatMap(objectsCheckedAt))];
  // What is about a model or a middleware is reported once, at the first route that uses it.
  const [models, warnings] = [new Set<ResolvedModel>(), new Set<Warning>()];
  const findings = new Map<string, AuditFinding>();
  for (const endpoint of endpoints) {
    const dead = unseen(endpoint.middleware.flatMap(modelsIn), models)
      .flatMap((model) => deadRules(model, checked))
      .map((message) => ({ code: 'DeadRule', message }));
    const warned = options.warnings
      ? [
          ...unseen(endpoint.chain.flatMap(raisedBy), warnings),
          ...layoutWarnings(endpoint),
          ...nameWarnings(endpoint, endpoints),
        ]
      : [];
    for (const { code, message } of [...gapsIn(endpoint), ...dead, ...warned]) {
      const finding = {
        code,
        method: endpoint.method.toUpperCase(),
        path: endpoint.written,
        message,
      };
      findings.set(JSON.stringify(finding), finding);
    }
  }
  return [...findings.values()];
}
