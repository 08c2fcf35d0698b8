// Routers and applications whose paths cannot be worked out, and the errors that report them.
import { infoOf } from '../../express/middleware-info.js';
import { reachable } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { childRouterOf, isSubApp, stackOf } from './layers.js';
import type { Layer, Stack } from './layers.js';
import { layersBelow } from './mounts.js';
import type { MountedLayer } from './mounts.js';

export interface UnreadRouter {
  /** The router's prefix in `routers`, or else the prefix of its parent. */
  readonly path: string;
  readonly cause: 'unlisted' | 'hidden' | 'overlong' | 'inexpressible';
  /** `undefined` for an application whose routes are hidden. */
  readonly stack: Stack | undefined;
  /** Our middleware runs before this router, whatever its prefix is. */
  readonly inherits?: boolean;
  /**
   * The router uses our middleware and a listed router mounts it, so its own entry in `routers` is
   * missing or mistyped.
   */
  readonly isListingMistake?: boolean;
}

function hasOurMiddleware(layers: readonly Layer[]): boolean {
  const all = layers.flatMap((layer) => layer.route?.stack ?? [layer]);
  return all.some(({ handle }) => infoOf(handle));
}

function routersUsedBy(stack: Stack): Stack[] {
  return stack.flatMap(({ handle }) => [stackOf(handle) ?? []]);
}

export function unreadAt(
  { layer, mount, overlong }: MountedLayer,
  inherits: boolean,
): UnreadRouter[] {
  const stack = childRouterOf(layer)?.stack;
  if (overlong) return overlong.map((path) => ({ path, cause: 'overlong', stack, inherits }));
  const path = mount.written || '/';
  if (!stack) return [{ path, cause: 'hidden', stack }];
  const isInListedRouter = !mount.isDiscovered && !isSubApp(layer);
  const isListingMistake =
    isInListedRouter && hasOurMiddleware([...reachable([stack], routersUsedBy)].flat());
  return [{ path, cause: 'unlisted', stack, inherits, isListingMistake }];
}

export function mayHaveRoutes({ stack }: UnreadRouter): boolean {
  return !stack || layersBelow(stack).some((layer) => layer.route);
}

export function mayUseOurMiddleware(unread: UnreadRouter): boolean {
  const { stack, inherits = false } = unread;
  return !stack || hasOurMiddleware(layersBelow(stack)) || (inherits && mayHaveRoutes(unread));
}

export function unreadError(where: string, { path, cause }: UnreadRouter): DefinitionError {
  const messages = {
    unlisted:
      `a router is mounted below "${path}", but its prefix is not known. ` +
      `List it with its whole prefix: routers: { '/prefix': router }.`,
    hidden:
      `an application is mounted below "${path}", and Express hides its routes. ` +
      'List it and the routers beside it, in place of the application that holds them.',
    overlong: `the router that is listed as "${path}" is mounted at a shorter prefix. List it with that one.`,
    inexpressible: `the prefix "${path}" is a pattern. List the router with a path that it matches.`,
  };
  return new DefinitionError(`${where}: ${messages[cause]}`);
}
