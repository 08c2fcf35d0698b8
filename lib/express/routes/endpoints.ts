// Finds our middleware in the routers of Express 4 and 5.
import { routeFacts } from './route-facts.js';
import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { reachable } from '../../support/cache.js';
import { toTemplates } from './path-templates.js';
import type { PathTemplate } from './path-templates.js';

interface Layer {
  readonly handle: object;
  readonly method?: string;
  readonly route?: { readonly path: unknown; readonly stack: readonly Layer[] };
  /** Mounted with no path: Express 5, then Express 4. */
  readonly slash?: boolean;
  readonly regexp?: { readonly fast_slash?: boolean };
  match(path: string): boolean;
}

export interface Endpoint extends PathTemplate {
  readonly method: string;
  /** Our middleware, in the order in which it runs. */
  readonly handlers: readonly object[];
}

/** Middleware from a `use()`, which applies to the later routes that its path matches. */
interface Inherited {
  readonly layer: Layer;
  readonly prefix: string;
}

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
// What `all()` is taken to serve.
const USUAL_METHODS = ['get', 'put', 'post', 'delete', 'patch'];

function isOurs(handle: object): boolean {
  return routeFacts.get(handle) !== undefined;
}

function stackOf(value: unknown): readonly Layer[] | undefined {
  if (typeof value !== 'function') return undefined;
  const owner = value as { stack?: Layer[]; _router?: unknown; router?: unknown; set?: unknown };
  if (!owner.set) return Array.isArray(owner.stack) ? owner.stack : undefined;
  // An application. In Express 4, reading its `router` throws.
  return stackOf('lazyrouter' in value ? owner._router : owner.router) ?? [];
}

function routersIn(router: unknown): object[] {
  return (stackOf(router) ?? []).map(({ handle }) => handle).filter(stackOf);
}

function usesOurs(router: object): boolean {
  const layers = [...reachable([router], routersIn)].flatMap((each) => stackOf(each) ?? []);
  return layers
    .flatMap((layer) => layer.route?.stack ?? [layer])
    .some(({ handle }) => isOurs(handle));
}

function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean);
}

function applies({ layer, prefix }: Inherited, path: string): boolean {
  const rest = segmentsOf(path).slice(segmentsOf(prefix).length);
  const text = `/${rest.join('/')}`;
  // A parameter may be limited to digits.
  return layer.match(text) || layer.match(text.replace(/:\w+|\{\w+\}/g, '1'));
}

class RouteFinder {
  readonly endpoints: Endpoint[] = [];
  readonly reached = new Set<string>();

  constructor(private readonly listed: readonly (readonly [string, object])[]) {}

  walk(router: object, prefix: string, outer: readonly Inherited[]): void {
    const inherited = [...outer];
    for (const layer of stackOf(router) ?? []) {
      if (layer.route) this.addRoute(layer.route, prefix, inherited);
      else if (isOurs(layer.handle)) inherited.push({ layer, prefix });
      else if (stackOf(layer.handle)) this.enter(layer, prefix, inherited);
    }
  }

  private enter(layer: Layer, prefix: string, inherited: readonly Inherited[]): void {
    const { handle } = layer;
    const isPathless = layer.slash ?? layer.regexp?.fast_slash;
    const named = this.listed.filter(([, router]) => router === handle).map(([path]) => path);
    const within = named.filter(
      (path) => path.startsWith(prefix) && applies({ layer, prefix }, path),
    );
    const prefixes = named.length === 0 && isPathless ? [prefix] : within;
    if (prefixes.length === 0 && usesOurs(handle)) {
      throw new DefinitionError(
        `openapi(): a router mounted below "${prefix}" uses validate() or jsonView(), but its ` +
          `prefix is not known. List it with its whole prefix: routers: { '/prefix': router }.`,
      );
    }
    for (const path of prefixes) {
      if (named.length > 0) this.reached.add(path);
      this.walk(handle, path, inherited);
    }
  }

  private addRoute(
    route: NonNullable<Layer['route']>,
    prefix: string,
    inherited: readonly Inherited[],
  ): void {
    const { stack } = route;
    if (inherited.length === 0 && !stack.some(({ handle }) => isOurs(handle))) return;
    const named = METHODS.filter((method) => stack.some((layer) => layer.method === method));
    for (const template of toTemplates(prefix, route.path)) {
      const shared = inherited
        .filter((each) => applies(each, template.path))
        .map(({ layer }) => layer);
      for (const method of named.length > 0 ? named : USUAL_METHODS) {
        const own = stack.filter((layer) => (layer.method ?? method) === method);
        const handlers = [...shared, ...own].map(({ handle }) => handle).filter(isOurs);
        if (handlers.length > 0) this.endpoints.push({ ...template, method, handlers });
      }
    }
  }
}

export function findEndpoints(routers: Readonly<Record<string, object>>): Endpoint[] {
  const listed = Object.entries(routers);
  for (const [prefix, router] of listed) {
    if (prefix.startsWith('/') && stackOf(router)) continue;
    throw new DefinitionError(
      `openapi(): "routers" maps prefixes to routers, as in { '/users': router }; ` +
        `got "${prefix}" with ${nameOf(router)}.`,
    );
  }
  // Outer routers go first, so that inner ones are met with the middleware that they inherit.
  const finder = new RouteFinder(listed);
  const size = (router: object): number => reachable([router], routersIn).size;
  for (const [prefix, router] of listed.toSorted(([, a], [, b]) => size(b) - size(a))) {
    if (!finder.reached.has(prefix)) finder.walk(router, prefix, []);
  }
  return finder.endpoints;
}
