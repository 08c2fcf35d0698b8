// Lists each route and method, with the middleware of ours that a request passes to get there.
import { infoOf } from '../../express/middleware-info.js';
import type {
  JsonViewInfo,
  MiddlewareInfo,
  UnfilteredInfo,
} from '../../express/middleware-info.js';
import { handlersOf, isExpress4, isPathless, methodsOf } from './layers.js';
import type { Layer, Route } from './layers.js';
import { matches, positionsIn, takesAll, wholeTemplate } from './matching.js';
import type { Positions } from './matching.js';
import { isInside, layersInOrder, readListedRouters } from './mounts.js';
import type { MountedLayer } from './mounts.js';
import { isPattern, parametersIn, toTemplates } from './path-templates.js';
import type { Template } from './path-templates.js';
import { unreadAt, withPatternPrefix } from './unread.js';
import type { UnreadRouter } from './unread.js';

/** A middleware's info, with the place in the template of each path parameter that it sees. */
export type Positioned<Info = MiddlewareInfo> = Info & { readonly positions: Positions };

export interface Endpoint {
  readonly layer: Layer;
  readonly method: string;
  /** The path in Express's syntax, with its prefix. */
  readonly written: string;
  /** `undefined` for a path that no template can express. */
  readonly template: Template | undefined;
  readonly isPattern: boolean;
  /** Its router was found inside another, and is not listed in `routers`. */
  readonly isDiscovered: boolean;
  /** Our middleware, in the order in which it runs. */
  readonly middleware: readonly Positioned[];
  readonly hasOwnMiddleware: boolean;
  /** How many of the last `middleware` never run, because an earlier handler takes no `next`. */
  readonly unreachable: number;
  readonly isAll: boolean;
  /** The route's last handler is the application's own, so it may send a response. */
  readonly mayAnswer: boolean;
  /** The earlier routes that a request passes through to get here. */
  readonly passedThrough: readonly Layer[];
}

function infosOf(handlers: readonly object[]): MiddlewareInfo[] {
  return handlers.flatMap((handler) => infoOf(handler) ?? []);
}

/** The last `jsonView` or `unfiltered`, which is the one that applies. */
export function lastFilter(
  middleware: readonly MiddlewareInfo[],
): JsonViewInfo | UnfilteredInfo | undefined {
  return middleware.findLast((each) => each.kind === 'jsonView' || each.kind === 'unfiltered');
}

/**
 * Our middleware in a layer that passes requests on, or `undefined` if the layer answers them. A
 * handler that takes `next` is assumed to call it, unless its route has a view.
 */
function passedOn(
  { layer: { route, handle } }: MountedLayer,
  method: string,
): MiddlewareInfo[] | undefined {
  if (!route) return infosOf([handle]);
  const handlers = handlersOf(route, method);
  const [middleware, last] = [infosOf(handlers), handlers.at(-1)];
  if (!last || afterAnswer(handlers).length > 0) return undefined;
  if (infoOf(last)) return middleware;
  return last.length === 3 && (!lastFilter(middleware) || methodsOf(route).isAll)
    ? middleware
    : undefined;
}

function mayPassOn(mounted: MountedLayer): boolean {
  const { route, handle } = mounted.layer;
  if (!route) return infoOf(handle) !== undefined;
  return methodsOf(route).methods.some((method) => passedOn(mounted, method));
}

/** The positions of a layer's parameters, or `undefined` if requests for `later` skip the layer. */
function coverage(
  mounted: MountedLayer,
  later: MountedLayer,
  template?: Template,
): Positions | undefined {
  const { layer, mount } = mounted;
  if (isPathless(layer) && isInside(later.mount, mount)) return new Map();
  if (!template) {
    // With no template, only the prefix of the route's router can be matched.
    const isAbove = !layer.route && matches(layer, mount.prefix, later.mount.prefix).length > 0;
    return isAbove ? new Map() : undefined;
  }
  const found = matches(layer, mount.prefix, template);
  return !layer.route || takesAll(found, template) ? found[0] : undefined;
}

function middlewareBefore(
  later: MountedLayer,
  earlier: readonly MountedLayer[],
  method: string,
  template?: Template,
): { middleware: Positioned[]; passedThrough: Layer[] } {
  const middleware: Positioned[] = [];
  const passedThrough: Layer[] = [];
  for (const mounted of earlier) {
    const passed = passedOn(mounted, method);
    const own = passed && coverage(mounted, later, template);
    if (!passed || !own) continue;
    const positions = new Map([...(mounted.mount.positions ?? []), ...own]);
    if (mounted.layer.route) passedThrough.push(mounted.layer);
    // Unlike validate() and jsonView(), operation() stops applying outside its router.
    const isInScope = isInside(later.mount, mounted.mount);
    const lasting = passed.filter(({ kind }) => isInScope || kind !== 'operation');
    middleware.push(...lasting.map((each) => ({ ...each, positions })));
  }
  return { middleware, passedThrough };
}

/**
 * The handlers from the first `(req, res)` on. A wrapper with no declared parameters does not
 * count, since it may forward `next`.
 */
function afterAnswer(handlers: readonly Layer['handle'][]): readonly object[] {
  const at = handlers.findIndex((handler) => handler.length === 2 && !infoOf(handler));
  return at < 0 ? [] : handlers.slice(at);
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
        const handlers = handlersOf(route, method);
        const named = positionsIn(template ?? [], parametersIn(mount.prefix).length);
        const positions = new Map([...outer, ...named]);
        const ownMiddleware = infosOf(handlers).map((each) => ({ ...each, positions }));
        const { middleware, passedThrough } = middlewareBefore(mounted, earlier, method, template);
        return {
          ...{ layer, method, written, template, isAll, passedThrough },
          isPattern: isPattern(path, isExpress4(layer)),
          isDiscovered: mount.isDiscovered === true,
          middleware: [...middleware, ...ownMiddleware],
          hasOwnMiddleware: ownMiddleware.length > 0,
          unreachable: infosOf(afterAnswer(handlers)).length,
          mayAnswer: infosOf(handlers.slice(-1)).length === 0,
        };
      }),
    );
  });
}

export function readRoutes(
  where: string,
  routers: Readonly<Record<string, object>>,
): { endpoints: Endpoint[]; unread: UnreadRouter[] } {
  const endpoints: Endpoint[] = [];
  const entries = readListedRouters(where, routers);
  const unread = entries
    .filter(({ mounts }) => mounts.length === 0)
    .map(({ written, stack }) => withPatternPrefix(written, stack));
  for (const layers of layersInOrder(entries.flatMap(({ mounts }) => mounts))) {
    const earlier: MountedLayer[] = [];
    for (const mounted of layers) {
      const { layer } = mounted;
      if (layer.route) endpoints.push(...endpointsOf(mounted, layer.route, earlier));
      if (mayPassOn(mounted)) earlier.push(mounted);
      if (!mounted.isUnread && !mounted.overlong) continue;
      unread.push(
        ...unreadAt(mounted, middlewareBefore(mounted, earlier, 'get').middleware.length > 0),
      );
    }
  }
  return { endpoints, unread };
}

/** The routes that pass requests on to a later route. */
export function passThroughRoutes(endpoints: readonly Endpoint[]): Set<Layer> {
  return new Set(endpoints.flatMap(({ passedThrough }) => passedThrough));
}
