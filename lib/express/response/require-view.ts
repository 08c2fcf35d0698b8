import type { NextFunction, Request, Response } from 'express';
import { ProjectionError } from '../../projection/projection-error.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isThenable } from '../../support/objects.js';
import { aFunction, checkOptions } from '../../support/options.js';
import type { OptionTable } from '../../support/options.js';
import { warn } from '../../support/warnings.js';
import { asError } from '../as-error.js';
import { attachDemand, attachInfo } from '../middleware-info.js';
import type { Middleware } from '../typing/middleware.js';
import { PASS_ALL } from './filter/policy.js';
import type { MissingViewRule, Policy } from './filter/policy.js';
import { installFilter } from './intercept-writes.js';

/** The options of `requireView()`. */
export interface RequireViewOptions {
  /** For migrating an app: called for a JSON body with no view, which is then sent as it is. */
  onMissing?: (req: Request) => unknown;
}

const OPTIONS: OptionTable<RequireViewOptions> = { onMissing: aFunction };

/** Such as `GET /users/:id`. Outside a route, the request's own path is used. */
export function routeNameOf(req: Request): string {
  const path: unknown = (req.route as { path?: unknown } | undefined)?.path ?? req.path;
  return `${req.method} ${req.baseUrl}${req.baseUrl && path === '/' ? '' : String(path)}`;
}

function refuse(req: Request): never {
  throw new ProjectionError(
    `${routeNameOf(req)} sends JSON with no view. ` +
      'Put jsonView() on the route, or unfiltered() if that is meant.',
  );
}

/**
 * Refuses a JSON body below status 400 that no `jsonView` filters.
 *
 * ```ts
 * app.use(requireView());
 * app.get('/health', unfiltered(), (req, res) => res.json({ ok: true }));
 * ```
 */
export function requireView(options?: RequireViewOptions): Middleware;
export function requireView(options: RequireViewOptions = {}, ...extra: unknown[]): unknown {
  if (extra.length > 0) throw new DefinitionError('Call it: write app.use(requireView()).');
  checkOptions('requireView()', options, OPTIONS);
  const { onMissing = refuse } = options;
  const rule: MissingViewRule = {
    kind: 'missing',
    admit(req) {
      const outcome = onMissing(req);
      if (isThenable(outcome)) outcome.then(undefined, (error) => req.next?.(asError(error)));
    },
  };
  const policy: Policy = {
    isFallback: true,
    isPersonal: false,
    ruleFor: (status) => (status >= 400 ? undefined : rule),
  };
  function demandView(req: Request, res: Response, next: NextFunction): void {
    installFilter(req, res, next, policy);
    next();
  }
  attachDemand(demandView, { kind: 'requireView', refuses: onMissing === refuse });
  return demandView;
}

const OVERRULED =
  'An unfiltered() in use() has no path of its own, so it overrules a later requireView(), and ' +
  "the routes after both send JSON with no view. Give it a path: app.use('/assets', unfiltered(), " +
  '…). If those routes are meant to be open, put unfiltered() on each of them.';

/** The policy of an `unfiltered()` in `use()`, which requests for later routes pass as well. */
function passAllAndWatch(middleware: object, req: Request): Policy {
  const { baseUrl, next } = req;
  return {
    ...PASS_ALL,
    onOverrule() {
      // Express gives `use()` middleware its mount path as `baseUrl`, and each router one `next`.
      const isBesideIt = req.next === next && req.baseUrl === baseUrl;
      if (baseUrl === '' || isBesideIt) warn(middleware, 'StrayUnfiltered', OVERRULED);
    },
  };
}

/** Declares that a route's JSON is sent as it is. It also cancels an earlier `jsonView`. */
export function unfiltered(): Middleware;
export function unfiltered(...extra: unknown[]): unknown {
  if (extra.length > 0) throw new DefinitionError('Call it with no arguments: write unfiltered().');
  function passResponse(req: Request, res: Response, next: NextFunction): void {
    // A route gives its handlers a `next` of its own, and `use()` gives the router's.
    const policy = next === req.next ? passAllAndWatch(passResponse, req) : PASS_ALL;
    installFilter(req, res, next, policy);
    next();
  }
  attachInfo(passResponse, { kind: 'unfiltered' });
  return passResponse;
}
