// Works out which middleware of ours a request passes on its way to a route.
import { demandOf, infoOf } from '../../express/middleware-info.js';
import type { MiddlewareInfo, ViewDemand } from '../../express/middleware-info.js';
import { handlersOf, isPathless, methodsOf } from './layers.js';
import type { Layer } from './layers.js';
import { matches, takesAll } from './matching.js';
import type { Positions } from './matching.js';
import { isInside } from './mounts.js';
import type { MountedLayer } from './mounts.js';
import type { Template } from './path-templates.js';

/** One middleware of ours on the way to a route. */
export interface Link<Info = MiddlewareInfo | ViewDemand> {
  readonly info: Info;
  /** The `use()` or the route that has it. */
  readonly at: MountedLayer;
  /** The place in the route's template of each path parameter that it sees. */
  readonly positions: Positions;
  /** It is on an earlier route that is believed to answer, but that may call `next()`. */
  readonly isDoubtful: boolean;
}

/** A route with one method and one template. */
export interface Destination {
  readonly mounted: MountedLayer;
  readonly method: string;
  /** `undefined` for a path that no template can express. */
  readonly template: Template | undefined;
}

type Handler = Layer['handle'];
type LinkOf<Kind> = Link<Extract<Link['info'], { kind: Kind }>>;

export function infosOf(handlers: readonly Handler[]): Link['info'][] {
  return handlers.flatMap((handler) => infoOf(handler) ?? demandOf(handler) ?? []);
}

export function isOurs(handler: Handler): boolean {
  return infosOf([handler]).length > 0;
}

export function isFilter({ kind }: Link['info']): boolean {
  return kind === 'jsonView' || kind === 'unfiltered';
}

/** Only `(req, res)` counts: a wrapper that declares no parameters may still pass `next` on. */
function takesNoNext(handler: Handler): boolean {
  return handler.length === 2 && !isOurs(handler);
}

/**
 * The handlers that run before a route answers. The answer comes from the first handler that takes
 * no `next`, or else from the last that is not ours. A later `operation()` counts: it need not run.
 */
export function inForce(handlers: readonly Handler[]): Handler[] {
  const first = handlers.findIndex(takesNoNext);
  const end = first < 0 ? handlers.findLastIndex((handler) => !isOurs(handler)) : first;
  return handlers.filter((each, at) => end < 0 || at < end || infoOf(each)?.kind === 'operation');
}

function handlersIn({ route, handle }: Layer, method: string): Handler[] {
  return route ? handlersOf(route, method) : [handle];
}

/** A handler that takes `next` is believed to call it, unless its route has a view. */
function passesOn(layer: Layer, method: string): 'yes' | 'no' | 'perhaps' {
  const { route } = layer;
  const handlers = handlersIn(layer, method);
  const last = handlers.at(-1);
  if (!last || handlers.some(takesNoNext)) return 'no';
  if (isOurs(last)) return 'yes';
  if (!route) return 'no';
  const hasFilter = infosOf(handlers).some(isFilter);
  if (last.length === 3 && (!hasFilter || methodsOf(route).isAll)) return 'yes';
  return hasFilter ? 'perhaps' : 'no';
}

export function mayPassOn({ layer }: MountedLayer): boolean {
  const named = layer.route ? methodsOf(layer.route).methods : [];
  // A method that a route does not name still runs the handlers of its `all()`.
  return [...named, 'any other'].some((method) => passesOn(layer, method) !== 'no');
}

/** The positions of a layer's parameters, or `undefined` if some requests for `later` skip it. */
function coverage({ layer, mount }: MountedLayer, later: Destination): Positions | undefined {
  const { template, mounted } = later;
  if (isPathless(layer) && isInside(mounted.mount, mount)) return new Map();
  const isAbove = (): boolean =>
    !layer.route && matches(layer, mount.prefix, mounted.mount.prefix).length > 0;
  // With no template, only the prefix of the route's router can be matched.
  if (!template) return isAbove() ? new Map() : undefined;
  const found = matches(layer, mount.prefix, template);
  return found.length > 0 && (takesAll(found, template) || isAbove()) ? found[0] : undefined;
}

/** What a request passes before it gets to `later`. Doubtful links are found only if asked for. */
export function chainBefore(
  later: Destination,
  earlier: readonly MountedLayer[],
  withDoubtful: boolean,
): { chain: Link[]; passedThrough: Layer[] } {
  const chain: Link[] = [];
  const passedThrough: Layer[] = [];
  for (const at of earlier) {
    const passes = passesOn(at.layer, later.method);
    const isDoubtful = passes === 'perhaps';
    const own = (passes === 'yes' || (isDoubtful && withDoubtful)) && coverage(at, later);
    if (!own) continue;
    const positions = new Map([...(at.mount.positions ?? []), ...own]);
    if (at.layer.route && !isDoubtful) passedThrough.push(at.layer);
    // Unlike validate() and jsonView(), operation() stops applying outside its router.
    const isInScope = isInside(later.mounted.mount, at.mount);
    const lasting = infosOf(handlersIn(at.layer, later.method)).filter((info) =>
      isDoubtful ? isFilter(info) : isInScope || info.kind !== 'operation',
    );
    chain.push(...lasting.map((info) => ({ info, at, positions, isDoubtful })));
  }
  return { chain, passedThrough };
}

export function linksOf<Kind extends Link['info']['kind']>(
  chain: readonly Link[],
  ...kinds: Kind[]
): LinkOf<Kind>[] {
  return chain.filter((link): link is LinkOf<Kind> => kinds.includes(link.info.kind as Kind));
}

/** The `jsonView` or `unfiltered` that applies, if there is one, and the doubtful ones after it. */
export function filtersIn(chain: readonly Link[]): LinkOf<'jsonView' | 'unfiltered'>[] {
  const filters = linksOf(chain, 'jsonView', 'unfiltered');
  const applying = filters.findLastIndex(({ isDoubtful }) => !isDoubtful);
  return applying < 0 ? filters : filters.slice(applying);
}

export function checksBody({ info }: Link): boolean {
  return info.kind === 'validate' && info.source === 'body';
}
