import { filterOf, leadingRoutes, readRoutes } from '../express/routes/endpoints.js';
import type { Endpoint } from '../express/routes/endpoints.js';
import type { RouteFacts } from '../express/routes/route-facts.js';
import { mayHaveRoutes, unreadError } from '../express/routes/unread.js';
import { modelsOf, typesBelow } from '../model/resolve/resolved.js';
import type { ResolvedModel } from '../model/resolve/resolved.js';
import { assertOptions, DefinitionError } from '../support/definition-error.js';
import { isPlainObject } from '../support/objects.js';
import { checkedBy, deadRules } from './dead-rules.js';
import { inheritedViews } from './inherited-views.js';
import { saidOf } from './listing.js';
import { WITHOUT_BODY } from './responses.js';

/** One thing that `auditRoutes()` found. */
export interface AuditFinding {
  code: 'NoView' | 'NoValidation' | 'InheritedView' | 'DeadRule';
  /** In capitals. */
  method: string;
  /** As Express has it, with its prefix: `/users/:id`. */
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
const NO_VIEW = 'Nothing filters what it sends. Add jsonView(), or unfiltered() if that is meant.';
const NO_VALIDATION = 'Nothing checks its body. Add validate().';

function modelsIn(facts: RouteFacts): ResolvedModel[] {
  if (!('type' in facts)) return [];
  const types = [facts.type, ...(facts.kind === 'jsonView' ? facts.statuses.values() : [])];
  return types.flatMap((type) => [...typesBelow(type)]).flatMap(modelsOf);
}

function gapsIn({ method, facts: all, tooLate }: Endpoint): Found[] {
  const facts = all.slice(0, all.length - tooLate);
  const found: Found[] = [];
  const filter = filterOf(facts);
  const sendsNothing = WITHOUT_BODY.includes(String(saidOf({ facts }).status));
  if (!filter && !sendsNothing) found.push(['NoView', NO_VIEW]);
  const checksBody = facts.some((each) => each.kind === 'validate' && each.source === 'body');
  if (/^(?:post|put|patch)$/.test(method) && !checksBody)
    found.push(['NoValidation', NO_VALIDATION]);
  if (filter?.kind === 'jsonView' && filter.hasChooser) {
    found.push(...inheritedViews(filter).map((message): Found => ['InheritedView', message]));
  }
  return found;
}

/**
 * Lists what is left open in the routes, to assert in a test.
 *
 * ```ts
 * assert.deepEqual(auditRoutes({ routers: { '/users': users } }), []);
 * ```
 */
export function auditRoutes(options: AuditOptions): AuditFinding[] {
  assertOptions(WHERE, options, ['routers']);
  if (!isPlainObject(options.routers))
    throw new DefinitionError(`${WHERE}: give { routers: { … } }.`);
  const { endpoints, unread } = readRoutes(WHERE, options.routers);
  const hidden = unread.find(mayHaveRoutes);
  if (hidden) throw unreadError(WHERE, hidden);
  const foreign = endpoints.find(({ facts }) => facts.some(({ kind }) => kind === 'foreign'));
  if (foreign) {
    throw new DefinitionError(
      `${WHERE}: two copies of express-dto-views are installed, and ${foreign.written} has ` +
        'middleware of the other one. Keep one: run "npm dedupe".',
    );
  }

  const leading = leadingRoutes(endpoints);
  const checked = [...new Set(endpoints.flatMap(({ facts }) => facts.flatMap(checkedBy)))];
  const examined = new Set<ResolvedModel>();
  const findings = new Map<string, AuditFinding>();
  for (const endpoint of endpoints) {
    const { layer, isAll, mayAnswer, facts, written: path } = endpoint;
    // It is middleware for the routes after it, and counts there.
    if (leading.has(layer) && (isAll || !mayAnswer)) continue;
    const found = gapsIn(endpoint);
    // A rule belongs to its model, so it is reported at the first route that uses that.
    for (const model of facts.flatMap(modelsIn)) {
      if (!examined.has(model))
        found.push(...deadRules(model, checked).map((it): Found => ['DeadRule', it]));
      examined.add(model);
    }
    for (const [code, message] of found) {
      const finding = { code, method: endpoint.method.toUpperCase(), path, message };
      findings.set(JSON.stringify(finding), finding);
    }
  }
  return [...findings.values()];
}
