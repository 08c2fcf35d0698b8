// Each route and method, with our middleware that a request meets on its way there.
import { handlersOf, isExpress4, isPathless, methodsOf } from './layers.js';
import type { Layer, Route } from './layers.js';
import { matches, positionsIn, takesAll, wholeTemplate } from './matching.js';
import type { Positions } from './matching.js';
import { findSteps, isInside, readEntries } from './mounts.js';
import type { Step } from './mounts.js';
import { isPattern, parametersIn, toTemplates } from './path-templates.js';
import type { Template } from './path-templates.js';
import { routeFacts } from './route-facts.js';
import type { OutputFacts, RouteFacts, UnfilteredFacts } from './route-facts.js';
import { unplaced, unreadAt } from './unread.js';
import type { Unread } from './unread.js';

/** Facts, and where the path parameters that their middleware sees are in the template. */
export type Placed<Facts = RouteFacts> = Facts & { readonly positions: Positions };

export interface Endpoint {
  readonly layer: Layer;
  readonly method: string;
  /** In Express's syntax, with its prefix. */
  readonly written: string;
  /** `undefined` for a path that no template can express. */
  readonly template: Template | undefined;
  readonly isPattern: boolean;
  /** As for its `Mount`. */
  readonly isDiscovered: boolean;
  /** In the order in which the middleware runs. */
  readonly facts: readonly Placed[];
  readonly hasOwnFacts: boolean;
  /** How many of the last `facts` stand after a handler that takes no `next`, and so never run. */
  readonly tooLate: number;
  readonly isAll: boolean;
  /** Its last handler is not ours. */
  readonly mayAnswer: boolean;
  /** The earlier routes that pass requests on to it. */
  readonly after: readonly Layer[];
}

function factsOf(handlers: readonly object[]): RouteFacts[] {
  return handlers.flatMap((handler) => routeFacts.get(handler) ?? []);
}

/** The `jsonView` or `unfiltered` that is in force. */
export function filterOf(facts: readonly RouteFacts[]): OutputFacts | UnfilteredFacts | undefined {
  return facts.findLast((each) => each.kind === 'jsonView' || each.kind === 'unfiltered');
}

/**
 * What a step does to a request that it passes on; `undefined` if it answers. Whether a handler
 * calls `next` cannot be seen: one that takes it is believed to, unless its route has a view.
 */
function passedOn({ layer: { route, handle } }: Step, method: string): RouteFacts[] | undefined {
  if (!route) return factsOf([handle]);
  const handlers = handlersOf(route, method);
  const [facts, last] = [factsOf(handlers), handlers.at(-1)];
  if (!last || afterAnswer(handlers).length > 0) return undefined;
  if (routeFacts.get(last)) return facts;
  return last.length === 3 && (!filterOf(facts) || methodsOf(route).isAll) ? facts : undefined;
}

function mayPassOn(step: Step): boolean {
  const { route, handle } = step.layer;
  if (!route) return routeFacts.get(handle) !== undefined;
  return methodsOf(route).methods.some((method) => passedOn(step, method));
}

/** Where the step's parameters are, if it takes the requests of a template below `later`. */
function coverage(step: Step, later: Step, template?: Template): Positions | undefined {
  const { layer, mount } = step;
  if (isPathless(layer) && isInside(later.mount, mount)) return new Map();
  if (!template) {
    // All that is known of such a route's requests is that they are below its router.
    const isAbove = !layer.route && matches(layer, mount.prefix, later.mount.prefix).length > 0;
    return isAbove ? new Map() : undefined;
  }
  const found = matches(layer, mount.prefix, template);
  return !layer.route || takesAll(found, template) ? found[0] : undefined;
}

function wayTo(
  later: Step,
  earlier: readonly Step[],
  method: string,
  template?: Template,
): { facts: Placed[]; after: Layer[] } {
  const facts: Placed[] = [];
  const after: Layer[] = [];
  for (const step of earlier) {
    const passed = passedOn(step, method);
    const own = passed && coverage(step, later, template);
    if (!passed || !own) continue;
    const positions = new Map([...(step.mount.positions ?? []), ...own]);
    if (step.layer.route) after.push(step.layer);
    // Checks and views outlast their router. A description does not.
    const isInScope = isInside(later.mount, step.mount);
    const lasting = passed.filter(({ kind }) => isInScope || kind !== 'operation');
    facts.push(...lasting.map((each) => ({ ...each, positions })));
  }
  return { facts, after };
}

/** A wrapper that declares no parameters may still pass `next` on. */
function afterAnswer(handlers: readonly Layer['handle'][]): readonly object[] {
  const at = handlers.findIndex((handler) => handler.length === 2 && !routeFacts.get(handler));
  return at < 0 ? [] : handlers.slice(at);
}

function endpointsOf(step: Step, route: Route, earlier: readonly Step[]): Endpoint[] {
  const { layer, mount } = step;
  const { methods, isAll } = methodsOf(route);
  return [route.path].flat(Infinity).flatMap((path) => {
    const written = mount.written + (path === '/' ? '' : String(path)) || '/';
    const own = toTemplates(path, isExpress4(layer));
    const templates = own?.map((each) => wholeTemplate(layer, mount.prefix, each)) ?? [undefined];
    const outer = new Map(mount.positions);
    // In Express 4 an optional parameter hides the prefix's of that name even where it is absent.
    if (isExpress4(layer))
      for (const { name } of parametersIn(own?.flat() ?? [])) outer.delete(name);
    return templates.flatMap((template) =>
      methods.map((method) => {
        const handlers = handlersOf(route, method);
        const named = positionsIn(template ?? [], parametersIn(mount.prefix).length);
        const positions = new Map([...outer, ...named]);
        const ownFacts = factsOf(handlers).map((each) => ({ ...each, positions }));
        const { facts, after } = wayTo(step, earlier, method, template);
        return {
          ...{ layer, method, written, template, isAll, after },
          isPattern: isPattern(path, isExpress4(layer)),
          isDiscovered: mount.isDiscovered === true,
          facts: [...facts, ...ownFacts],
          hasOwnFacts: ownFacts.length > 0,
          tooLate: factsOf(afterAnswer(handlers)).length,
          mayAnswer: factsOf(handlers.slice(-1)).length === 0,
        };
      }),
    );
  });
}

export function readRoutes(
  where: string,
  routers: Readonly<Record<string, object>>,
): { endpoints: Endpoint[]; unread: Unread[] } {
  const endpoints: Endpoint[] = [];
  const entries = readEntries(where, routers);
  const unread = entries
    .filter(({ mounts }) => mounts.length === 0)
    .map(({ written, stack }) => unplaced(written, stack));
  for (const steps of findSteps(entries.flatMap(({ mounts }) => mounts))) {
    const earlier: Step[] = [];
    for (const step of steps) {
      const { layer } = step;
      if (layer.route) endpoints.push(...endpointsOf(step, layer.route, earlier));
      if (mayPassOn(step)) earlier.push(step);
      if (!step.isUnread && !step.overlong) continue;
      unread.push(...unreadAt(step, wayTo(step, earlier, 'get').facts.length > 0));
    }
  }
  return { endpoints, unread };
}

/** The routes that pass requests on to another one. */
export function leadingRoutes(endpoints: readonly Endpoint[]): Set<Layer> {
  return new Set(endpoints.flatMap(({ after }) => after));
}
