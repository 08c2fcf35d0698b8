// The routes as the audit and the access report need them: all of them, or an error.
import { DefinitionError } from '../../support/definition-error.js';
import { isPlainObject } from '../../support/objects.js';
import { warn } from '../../support/warnings.js';
import { WITHOUT_BODY } from '../responses.js';
import { checksBody, linksOf } from './chains.js';
import { guardsAmong, readRoutes } from './endpoints.js';
import type { Endpoint } from './endpoints.js';
import type { Routers } from './mounts.js';
import { mayHaveRoutes, unreadError } from './unread.js';

/** Every route that may answer. One that only passes requests on is part of later routes' chains. */
export function answeringRoutes(where: string, routers: Routers): Endpoint[] {
  if (!isPlainObject(routers)) throw new DefinitionError(`${where}: give { routers: { … } }.`);
  const { endpoints, unread } = readRoutes(where, routers);
  const hidden = unread.find(mayHaveRoutes);
  if (hidden) throw unreadError(where, hidden);
  const foreign = endpoints.find(({ middleware }) => linksOf(middleware, 'foreign').length > 0);
  if (foreign) {
    throw new DefinitionError(
      `${where}: two copies of express-dto-views are installed, and ${foreign.written} has ` +
        'middleware of the other one. Keep one: run "npm dedupe".',
    );
  }
  if (endpoints.length === 0) {
    warn(
      routers,
      'NoRoutes',
      `${where}: the routers have no routes, so it has nothing to look at. Call it after the ` +
        'routes are added, or remove the call.',
    );
  }
  const isGuard = guardsAmong(endpoints);
  return endpoints.filter((endpoint) => !isGuard(endpoint));
}

export function sendsNoContent({ operation }: Endpoint): boolean {
  return WITHOUT_BODY.includes(String(operation.status));
}

export function takesUncheckedBody({ method, chain, operation }: Endpoint): boolean {
  return /^(?:post|put|patch)$/.test(method) && operation.body !== false && !chain.some(checksBody);
}
