import type { MiddlewareInfo } from '../express/middleware-info.js';
import { modelsOf, typesBelow } from '../model/resolve/resolved.js';
import type { ResolvedModel } from '../model/resolve/resolved.js';
import { DefinitionError } from '../support/definition-error.js';
import { isPlainObject } from '../support/objects.js';
import { anyValue, checkOptions } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { checkedBy, deadRules } from './dead-rules.js';
import { inheritedViews } from './inherited-views.js';
import { operationOf } from './listing.js';
import { WITHOUT_BODY } from './responses.js';
import { lastFilter, passThroughRoutes, readRoutes } from './routes/endpoints.js';
import type { Endpoint } from './routes/endpoints.js';
import { mayHaveRoutes, unreadError } from './routes/unread.js';

/** One thing that `auditRoutes()` found. */
export interface AuditFinding {
  code: 'NoView' | 'NoValidation' | 'InheritedView' | 'DeadRule';
  /** In capitals, such as `POST`. */
  method: string;
  /** In Express's syntax, with its prefix: `/users/:id`. */
  path: string;
  message: string;
}

/** The options of `auditRoutes()`. */
export interface AuditOptions {
  /** Routers or applications by their whole prefix, as for `openapi()`. */
  routers: Readonly<Record<string, object>>;
}

type Found = readonly [code: AuditFinding['code'], message: string];

const WHERE = 'auditRoutes()';
const OPTIONS: OptionTable<AuditOptions> = { routers: anyValue };
const NO_VIEW = 'Nothing filters what it sends. Add jsonView(), or unfiltered() if that is meant.';
const NO_VALIDATION = 'Nothing checks its body. Add validate().';

function modelsIn(info: MiddlewareInfo): ResolvedModel[] {
  if (!('type' in info)) return [];
  const types = [info.type, ...(info.kind === 'jsonView' ? info.statuses.values() : [])];
  return types.flatMap((type) => [...typesBelow(type)]).flatMap(modelsOf);
}

function gapsIn({ method, middleware: all, unreachable }: Endpoint): Found[] {
  const middleware = all.slice(0, all.length - unreachable);
  const found: Found[] = [];
  const filter = lastFilter(middleware);
  const sendsNothing = WITHOUT_BODY.includes(String(operationOf({ middleware }).status));
  if (!filter && !sendsNothing) found.push(['NoView', NO_VIEW]);
  const checksBody = middleware.some((each) => each.kind === 'validate' && each.source === 'body');
  if (/^(?:post|put|patch)$/.test(method) && !checksBody)
    found.push(['NoValidation', NO_VALIDATION]);
  if (filter?.kind === 'jsonView' && filter.hasChooser) {
    found.push(...inheritedViews(filter).map((message): Found => ['InheritedView', message]));
  }
  return found;
}

/**
 * Lists the gaps in the routes' protection, such as a missing view. Assert on it in a test.
 *
 * ```ts
 * assert.deepEqual(auditRoutes({ routers: { '/users': users } }), []);
 * ```
 */
export function auditRoutes(options: AuditOptions): AuditFinding[] {
  checkOptions(WHERE, options, OPTIONS);
  if (!isPlainObject(options.routers))
    throw new DefinitionError(`${WHERE}: give { routers: { … } }.`);
  const { endpoints, unread } = readRoutes(WHERE, options.routers);
  const hidden = unread.find(mayHaveRoutes);
  if (hidden) throw unreadError(WHERE, hidden);
  const foreign = endpoints.find(({ middleware }) =>
    middleware.some(({ kind }) => kind === 'foreign'),
  );
  if (foreign) {
    throw new DefinitionError(
      `${WHERE}: two copies of express-dto-views are installed, and ${foreign.written} has ` +
        'middleware of the other one. Keep one: run "npm dedupe".',
    );
  }

  const passThrough = passThroughRoutes(endpoints);
  const checked = [
    ...new Set(endpoints.flatMap(({ middleware }) => middleware.flatMap(checkedBy))),
  ];
  const examined = new Set<ResolvedModel>();
  const findings = new Map<string, AuditFinding>();
  for (const endpoint of endpoints) {
    const { layer, isAll, mayAnswer, middleware, written: path } = endpoint;
    // This route only serves as middleware for later routes, and is audited with those.
    if (passThrough.has(layer) && (isAll || !mayAnswer)) continue;
    const found = gapsIn(endpoint);
    // Report each model's rules once, at the first route that uses the model.
    for (const model of middleware.flatMap(modelsIn)) {
      if (!examined.has(model))
        found.push(...deadRules(model, checked).map((each): Found => ['DeadRule', each]));
      examined.add(model);
    }
    for (const [code, message] of found) {
      const finding = { code, method: endpoint.method.toUpperCase(), path, message };
      findings.set(JSON.stringify(finding), finding);
    }
  }
  return [...findings.values()];
}
