// Walks the listed routers, and lists their layers in the order in which a request meets them.
import { reachable } from '../../support/cache.js';
import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { isList } from '../../support/objects.js';
import {
  childRouterOf,
  isApplication,
  isExpress4,
  isPathless,
  isSubApp,
  mergesParams,
  stackOf,
} from './layers.js';
import type { ChildRouter, Layer, Stack } from './layers.js';
import { isMountedAt, matches, positionsIn } from './matching.js';
import type { Positions } from './matching.js';
import { toTemplates, withoutEndSlash } from './path-templates.js';
import type { Template } from './path-templates.js';

/** Routers or applications by their whole prefix. Several at one prefix are given as a list. */
export type Routers = Readonly<Record<string, object | readonly object[]>>;

/** A router at one prefix. */
export interface Mount {
  readonly stack: Stack;
  readonly prefix: Template;
  /** The prefix in Express's syntax. */
  readonly written: string;
  /** The parameters of the prefix that the router's middleware sees. */
  readonly positions?: Positions | undefined;
  /** The layer of the outer router that leads here. */
  readonly entry?: MountedLayer;
  /** A listed application, as opposed to a router that something else has to mount. */
  readonly isApplication?: boolean;
  /** The router is inside another listed router, which does not mount it at this prefix. */
  readonly isMisplaced?: boolean;
  /** The router is not in `routers`, and was found in a sub-app or among a route's handlers. */
  readonly isDiscovered?: boolean;
}

export interface MountedLayer {
  readonly layer: Layer;
  readonly mount: Mount;
  /** The layer mounts a router whose prefix is unknown, or an application that cannot be read. */
  readonly isUnread?: boolean;
  /** The prefixes in `routers` for the layer's router, if all are longer than the real prefix. */
  readonly overlong?: readonly string[];
}

function stacksIn(stack: Stack): Stack[] {
  const layers = stack.flatMap((layer) => layer.route?.stack ?? [layer]);
  return layers.map(childRouterOf).flatMap((child) => (child ? [child.stack] : []));
}

/** The layers of a router and of all the routers below it. */
export function layersBelow(stack: Stack): Layer[] {
  return [...reachable([stack], stacksIn)].flat();
}

export function isInside(mount: Mount | undefined, outer: Mount): boolean {
  return mount !== undefined && (mount === outer || isInside(mount.entry?.mount, outer));
}

/** An entry of `routers`. It has no mounts if no template can express its prefix. */
interface ListedRouter {
  readonly written: string;
  readonly stack: Stack;
  readonly mounts: readonly Mount[];
}

export function readListedRouters(where: string, routers: Routers): ListedRouter[] {
  const entries = Object.entries(routers).flatMap(([given, value]) =>
    // An empty list stays whole, and is refused below.
    (isList(value) && value.length > 0 ? [...new Set(value)] : [value]).map(
      (router) => [given, router as object] as const,
    ),
  );
  return entries.map(([given, router]) => {
    const stack = stackOf(router);
    if (!stack || !given.startsWith('/')) {
      throw new DefinitionError(
        `${where}: "routers" maps prefixes to routers, as in { '/users': router }; ` +
          `got "${given}" with ${nameOf(router)}.`,
      );
    }
    // A whole segment in braces is a parameter in OpenAPI's spelling.
    const written = given.replace(/(?<=\/)\{(\w+)\}(?=\/|$)/g, ':$1').replace(/\/$/, '');
    const mounts = (toTemplates(written, false) ?? []).map((prefix) => ({
      stack,
      written,
      prefix: withoutEndSlash(prefix),
      isApplication: isApplication(router),
      positions: mergesParams(router) ? positionsIn(prefix) : undefined,
    }));
    return { written, stack, mounts };
  });
}

/** The mounts of a sub-app, according to its own `mountpath`. */
function ownMounts({ stack, path }: ChildRouter, { layer, mount }: MountedLayer): Mount[] {
  return [path ?? []].flat(Infinity).flatMap((each) =>
    (toTemplates(each, isExpress4(layer)) ?? []).map((template) => ({
      stack,
      prefix: [...mount.prefix, ...withoutEndSlash(template)],
      written: mount.written + (each as string).replace(/\/$/, ''),
    })),
  );
}

/** A router can be mounted inside itself, for requests whose URL was rewritten. */
function isBeingWalked(stack: Stack, mount: Mount | undefined): boolean {
  return mount !== undefined && (mount.stack === stack || isBeingWalked(stack, mount.entry?.mount));
}

class Walker {
  readonly reached = new Set<Mount>();

  constructor(private readonly listed: readonly Mount[]) {}

  walk(mount: Mount): MountedLayer[] {
    return mount.stack.flatMap((layer) => {
      const mounted = { layer, mount };
      if (!layer.route) return this.enter(mounted);
      // A router among a route's handlers sees the same path as the route.
      const inner = [...new Set(stacksIn(layer.route.stack))]
        .filter((stack) => !isBeingWalked(stack, mount))
        .flatMap((stack) => this.walk({ ...mount, stack, entry: mounted, isDiscovered: true }));
      return [mounted, ...inner];
    });
  }

  private enter(mounted: MountedLayer): MountedLayer[] {
    const { layer, mount } = mounted;
    const child = childRouterOf(layer);
    if (!child) return [{ ...mounted, isUnread: isSubApp(layer) }];
    const { stack } = child;
    const fits = (inner: Mount): boolean => isMountedAt(layer, mount.prefix, inner.prefix);
    const named = this.listed.filter((each) => each.stack === stack);
    const exact = named.filter(fits);
    for (const each of exact) this.reached.add(each);
    const isDiscovered = exact.length === 0 && (mount.isDiscovered || isSubApp(layer));
    if (isPathless(layer)) {
      if (isBeingWalked(stack, mount)) return [];
      return this.walkInside(mounted, [{ ...mount, stack }], isDiscovered);
    }
    const known = exact.length > 0 ? exact : ownMounts(child, mounted).filter(fits);
    if (known.length > 0) return this.walkInside(mounted, known, isDiscovered);

    // Trust a listed prefix that is too long, because middleware may rewrite the URL.
    const longer = named.filter(({ prefix }) => matches(layer, mount.prefix, prefix).length > 0);
    if (longer.length === 0) return [{ ...mounted, isUnread: true }];
    for (const each of longer) this.reached.add(each);
    const overlong = longer.map(({ written }) => written);
    return [{ ...mounted, overlong }, ...this.walkInside(mounted, longer, false)];
  }

  private walkInside(entry: MountedLayer, mounts: Mount[], isDiscovered: boolean): MountedLayer[] {
    const { layer, mount } = entry;
    return mounts.flatMap((inner) => {
      const [own = []] = matches(layer, mount.prefix, inner.prefix);
      const seen = mergesParams(layer.handle) ? [...(mount.positions ?? []), ...own] : [];
      return this.walk({ ...inner, positions: new Map(seen), entry, isDiscovered });
    });
  }
}

/** One list of layers for each listed router that is not inside another listed router. */
export function layersInOrder(listed: readonly Mount[]): MountedLayer[][] {
  const walker = new Walker(listed);
  // Outer routers go first, so that inner ones are met after the middleware that runs before them.
  const below = new Map(listed.map((mount) => [mount, reachable([mount.stack], stacksIn)]));
  const sorted = listed.toSorted((a, b) => (below.get(b)?.size ?? 0) - (below.get(a)?.size ?? 0));
  const holds = (outer: Mount, { stack, written }: Mount): boolean =>
    outer.stack !== stack &&
    `${written}/`.startsWith(`${outer.written}/`) &&
    below.get(outer)?.has(stack) === true;
  return sorted.map((mount) => {
    if (walker.reached.has(mount)) return [];
    // An optional segment gives one entry several mounts, and one of them is enough.
    const isFound = [...walker.reached].some(
      ({ stack, written }) => stack === mount.stack && written === mount.written,
    );
    const isMisplaced = !isFound && listed.some((outer) => holds(outer, mount));
    return walker.walk({ ...mount, isMisplaced });
  });
}
