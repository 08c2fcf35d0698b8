// Lists each route and method, with the middleware of ours that a request passes to get there.
import type { OperationOptions } from '../../express/middleware-info.js';
import { cached } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import {
  chainBefore,
  checksBody,
  inForce,
  infosOf,
  isFilter,
  isOurs,
  linksOf,
  mayPassOn,
} from './chains.js';
import type { Destination, Link } from './chains.js';
import { handlersOf, isExpress4, methodsOf } from './layers.js';
import type { Layer, Route } from './layers.js';
import { positionsIn, wholeTemplate } from './matching.js';
import { layersInOrder, readListedRouters } from './mounts.js';
import type { MountedLayer, Routers } from './mounts.js';
import { isPattern, parametersIn, toTemplates } from './path-templates.js';
import { unreadAt } from './unread.js';
import type { UnreadRouter } from './unread.js';

export interface Endpoint extends Destination {
  readonly layer: Layer;
  /** The path in Express's syntax, with its prefix. */
  readonly written: string;
  readonly isPattern: boolean;
  /** Our middleware that describes the route, in order, whether or not a request reaches it. */
  readonly middleware: readonly Link[];
  /** Our middleware that is in force when the route answers. */
  readonly chain: readonly Link[];
  /** The merged options of the route's `operation()` calls. Later ones win. */
  readonly operation: OperationOptions;
  readonly isAll: boolean;
  /** The route's last handler is the application's own, so it may send a response. */
  readonly mayAnswer: boolean;
  /** The earlier routes that a request passes through to get here. */
  readonly passedThrough: readonly Layer[];
}

function describes({ info, isDoubtful }: Link): boolean {
  return !isDoubtful && info.kind !== 'requireView';
}

function endpointsOf(
  mounted: MountedLayer,
  route: Route,
  earlier: readonly MountedLayer[],
): Endpoint[] {
  const { layer, mount } = mounted;
  const { methods, isAll } = methodsOf(route);
  return [route.path].flat(Infinity).flatMap((path) => {
    const written = mount.written + (path === '/' ? '' : String(path)) || '/';
    const own = toTemplates(path, isExpress4(layer));
    const templates = own?.map((each) => wholeTemplate(layer, mount.prefix, each)) ?? [undefined];
    const outer = new Map(mount.positions);
    // In Express 4, an optional parameter hides a prefix parameter of that name even when absent.
    if (isExpress4(layer))
      for (const { name } of parametersIn(own?.flat() ?? [])) outer.delete(name);
    return templates.flatMap((template) =>
      methods.map((method) => {
        const named = positionsIn(template ?? [], parametersIn(mount.prefix).length);
        const positions = new Map([...outer, ...named]);
        const linksTo = (handlers: readonly Layer['handle'][]): Link[] =>
          infosOf(handlers).map((info) => ({ info, at: mounted, positions, isDoubtful: false }));
        const handlers = handlersOf(route, method);
        const running = linksTo(inForce(handlers));
        const hasFilter = running.some(({ info }) => isFilter(info));
        const destination = { mounted, method, template };
        const { chain, passedThrough } = chainBefore(destination, earlier, !hasFilter);
        const middleware = [...chain, ...linksTo(handlers)].filter(describes);
        const options = linksOf(middleware, 'operation').map(({ info }) => info.options);
        return {
          ...{ ...destination, layer, written, isAll, passedThrough, middleware },
          isPattern: isPattern(path, isExpress4(layer)),
          chain: [...chain, ...running],
          operation: Object.assign({}, ...options) as OperationOptions,
          mayAnswer: !handlers.slice(-1).some(isOurs),
        };
      }),
    );
  });
}

function assertNoBodyIsChecked(where: string, { method, written, chain, layer }: Endpoint): void {
  const saysNoBody = ({ info, at }: Link): boolean =>
    at.layer === layer && info.kind === 'operation' && info.options.body === false;
  if (!chain.some(saysNoBody) || !chain.some(checksBody)) return;
  throw new DefinitionError(
    `${where}: ${method.toUpperCase()} ${written} has operation({ body: false }), and a ` +
      'validate() of its body. Remove one of them.',
  );
}

export function readRoutes(
  where: string,
  routers: Routers,
): { endpoints: Endpoint[]; unread: UnreadRouter[] } {
  const endpoints: Endpoint[] = [];
  const entries = readListedRouters(where, routers);
  const unread: UnreadRouter[] = entries
    .filter(({ mounts }) => mounts.length === 0)
    .map(({ written, stack }) => ({ path: written, cause: 'inexpressible', stack }));
  for (const layers of layersInOrder(entries.flatMap(({ mounts }) => mounts))) {
    const earlier: MountedLayer[] = [];
    for (const mounted of layers) {
      const { layer } = mounted;
      if (layer.route) endpoints.push(...endpointsOf(mounted, layer.route, earlier));
      if (mayPassOn(mounted)) earlier.push(mounted);
      if (!mounted.isUnread && !mounted.overlong) continue;
      const anyRoute = { mounted, method: 'get', template: undefined };
      const inherits = chainBefore(anyRoute, earlier, false).chain.some(describes);
      unread.push(...unreadAt(mounted, inherits));
    }
  }
  for (const endpoint of endpoints) assertNoBodyIsChecked(where, endpoint);
  return { endpoints, unread };
}

/** Returns a function that tells whether a route only serves as middleware for later routes. */
export function guardsAmong(endpoints: readonly Endpoint[]): (endpoint: Endpoint) => boolean {
  const methodsPassed = new Map<Layer, Set<string>>();
  for (const { passedThrough, method } of endpoints) {
    for (const layer of passedThrough)
      cached(methodsPassed, layer, () => new Set<string>()).add(method);
  }
  return ({ layer, method, isAll, mayAnswer }) => {
    const methods = methodsPassed.get(layer);
    return methods !== undefined && (isAll || (!mayAnswer && methods.has(method)));
  };
}
