// Walks the listed routers, and lays out what is in them in the order that a request meets it.
import { reachable } from '../../support/cache.js';
import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { isExpress4, isPathless, isSubApp, mergesParams, mountedBy, stackOf } from './layers.js';
import type { Layer, Mounted, Stack } from './layers.js';
import { isMountedAt, matches, positionsIn } from './matching.js';
import type { Positions } from './matching.js';
import { toTemplates, withoutEndSlash } from './path-templates.js';
import type { Template } from './path-templates.js';

/** A router at one prefix. */
export interface Mount {
  readonly stack: Stack;
  readonly prefix: Template;
  /** The prefix in Express's syntax. */
  readonly written: string;
  /** The parameters of the prefix that its middleware sees. */
  readonly positions?: Positions | undefined;
  readonly parent?: Mount | undefined;
}

export interface Step {
  readonly layer: Layer;
  readonly mount: Mount;
  /** It mounts a router whose prefix is not known, or an application that cannot be read. */
  readonly isUnread?: boolean;
}

function stacksIn(stack: Stack): Stack[] {
  const layers = stack.flatMap((layer) => layer.route?.stack ?? [layer]);
  return layers.map(mountedBy).flatMap((mounted) => (mounted ? [mounted.stack] : []));
}

/** The layers of a router and of all the routers below it. */
export function layersBelow(stack: Stack): Layer[] {
  return [...reachable([stack], stacksIn)].flat();
}

export function isInside(mount: Mount | undefined, outer: Mount): boolean {
  return mount !== undefined && (mount === outer || isInside(mount.parent, outer));
}

function readListed(where: string, routers: Readonly<Record<string, object>>): Mount[] {
  return Object.entries(routers).flatMap(([given, router]) => {
    const stack = stackOf(router);
    // A whole segment in braces is a parameter in OpenAPI's spelling.
    const written = given.replace(/(?<=\/)\{(\w+)\}(?=\/|$)/g, ':$1').replace(/\/$/, '');
    const prefixes = given.startsWith('/') ? toTemplates(written, false) : undefined;
    if (stack && prefixes) {
      return prefixes.map((prefix) => ({
        stack,
        written,
        prefix: withoutEndSlash(prefix),
        positions: mergesParams(router) ? positionsIn(prefix) : undefined,
      }));
    }
    throw new DefinitionError(
      `${where}: "routers" maps prefixes to routers, as in { '/users': router }; ` +
        `got "${given}" with ${nameOf(router)}.`,
    );
  });
}

/** Where a sub-app says that it is mounted. */
function ownMounts({ stack, path }: Mounted, { layer, mount }: Step): Mount[] {
  return [path ?? []].flat(Infinity).flatMap((each) =>
    (toTemplates(each, isExpress4(layer)) ?? []).map((template) => ({
      stack,
      prefix: [...mount.prefix, ...withoutEndSlash(template)],
      written: mount.written + (each as string).replace(/\/$/, ''),
    })),
  );
}

class Walker {
  readonly reached = new Set<Mount>();

  constructor(private readonly listed: readonly Mount[]) {}

  walk(mount: Mount): Step[] {
    return mount.stack.flatMap((layer) => {
      const step = { layer, mount };
      if (!layer.route) return this.enter(step);
      // A router among a route's handlers sees the same path as the route.
      const inner = [...new Set(stacksIn(layer.route.stack))];
      return [step, ...inner.flatMap((stack) => this.walk({ ...mount, stack, parent: mount }))];
    });
  }

  private enter(step: Step): Step[] {
    const { layer, mount } = step;
    const mounted = mountedBy(layer);
    if (!mounted) return [{ ...step, isUnread: isSubApp(layer) }];
    const { stack } = mounted;
    const fits = (inner: Mount): boolean => isMountedAt(layer, mount.prefix, inner.prefix);
    let mounts = this.listed.filter((each) => each.stack === stack && fits(each));
    for (const each of mounts) this.reached.add(each);
    if (isPathless(layer)) mounts = [{ ...mount, stack }];
    else if (mounts.length === 0) mounts = ownMounts(mounted, step).filter(fits);
    if (mounts.length === 0) return [{ ...step, isUnread: true }];
    return mounts.flatMap((inner) => {
      const [own = []] = matches(layer, mount.prefix, inner.prefix);
      const seen = mergesParams(layer.handle) ? [...(mount.positions ?? []), ...own] : [];
      return this.walk({ ...inner, positions: new Map(seen), parent: mount });
    });
  }
}

/** One list of steps for each listed router that is not inside another. */
export function findSteps(where: string, routers: Readonly<Record<string, object>>): Step[][] {
  const listed = readListed(where, routers);
  const walker = new Walker(listed);
  // Outer routers go first, so that inner ones are met after the middleware that runs before them.
  const sizes = new Map(listed.map((mount) => [mount, reachable([mount.stack], stacksIn).size]));
  const sorted = listed.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  return sorted.map((mount) => (walker.reached.has(mount) ? [] : walker.walk(mount)));
}
