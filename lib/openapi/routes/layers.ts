// The only file that knows the internals of the routers of Express 4 and 5.
import { cached } from '../../support/cache.js';
import type { Dictionary } from '../../support/objects.js';

interface Match {
  /** The part of the path that the layer matched. */
  readonly path: string;
  readonly params: Dictionary;
}

export interface Layer extends Partial<Match> {
  readonly handle: (req: unknown, res: unknown, next: () => void) => unknown;
  readonly name: string;
  readonly method?: string;
  readonly route?: Route;
  /** Whether the layer was mounted with no path. Express 4 has `regexp.fast_slash` for this. */
  readonly slash?: boolean;
  readonly regexp?: { readonly fast_slash?: boolean };
  match(path: string): boolean | Match;
}

export interface Route {
  readonly path: unknown;
  readonly stack: Stack;
}

/** A stack also identifies its router, because a wrapper around a router has the same stack. */
export type Stack = readonly Layer[];

interface Application {
  readonly mountpath?: unknown;
  readonly _router?: unknown;
  readonly router?: unknown;
}

/** A router or an application that `use()` has mounted. Only an application knows its path. */
export interface ChildRouter {
  readonly stack: Stack;
  readonly path?: unknown;
}

export function stackOf(value: unknown): Stack | undefined {
  if (typeof value !== 'function') return undefined;
  const { stack, request } = value as { stack?: unknown; request?: { app?: Application } };
  const app = request?.app;
  if (!app) return Array.isArray(stack) ? stack : undefined;
  // In Express 4, reading an application's `router` throws.
  return stackOf('lazyrouter' in app ? app._router : app.router) ?? [];
}

/**
 * Finds the application that `app.use(subApp)` hides in a closure, by sending it a fake request. An
 * application first sets the prototype of a request, which reveals the application. The fake
 * request then drops its URL, so that Express returns before any of the application's middleware
 * runs.
 */
function hiddenApp(layer: Layer): ChildRouter | undefined {
  let found: ChildRouter | undefined;
  const ignore = (): void => undefined;
  const parent = { request: {}, response: {} };
  const fields: Dictionary = {
    method: 'GET',
    url: '/',
    originalUrl: '/',
    headers: {},
    query: {},
    app: parent,
  };
  const req = new Proxy(fields, {
    setPrototypeOf(_, { app }: { app?: Application }) {
      // Keep the first prototype: an Express 4 app with no routes restores its parent's at once.
      found ??= { stack: stackOf(app) ?? [], path: app?.mountpath };
      fields.url = undefined;
      return true;
    },
  });
  try {
    layer.handle(req, { setHeader: ignore, once: ignore }, ignore);
  } catch {
    // The caller reports an application that stays hidden.
  }
  return found;
}

export function isApplication(router: object): boolean {
  return 'request' in router;
}

export function isSubApp(layer: Layer): boolean {
  return layer.name === 'mounted_app';
}

const hiddenApps = new WeakMap<Layer, ChildRouter | undefined>();

export function childRouterOf(layer: Layer): ChildRouter | undefined {
  const stack = stackOf(layer.handle);
  if (stack) return { stack };
  return isSubApp(layer) ? cached(hiddenApps, layer, () => hiddenApp(layer)) : undefined;
}

/** Whether a router's middleware also sees the parameters of its prefix. */
export function mergesParams(router: object): boolean {
  return Boolean((router as { mergeParams?: unknown }).mergeParams);
}

export function isExpress4(layer: Layer): boolean {
  return layer.regexp !== undefined;
}

export function isPathless(layer: Layer): boolean {
  return layer.slash ?? layer.regexp?.fast_slash ?? false;
}

export function matchOf(layer: Layer, path: string): Match | undefined {
  try {
    const result = layer.match(path);
    if (typeof result === 'object') return result;
    // Older routers return a boolean, and store the match on the layer.
    return result ? { path: layer.path ?? '', params: layer.params ?? {} } : undefined;
  } catch {
    // Express throws for a parameter that cannot be decoded, such as `100%`.
    return undefined;
  }
}

export const OPENAPI_METHODS = [
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
  'trace',
];
// The methods that are documented for `all()`.
const USUAL_METHODS = ['get', 'put', 'post', 'delete', 'patch'];

export function methodsOf({ stack }: Route): { methods: string[]; isAll: boolean } {
  const named = new Set(stack.flatMap(({ method }) => method ?? []));
  if (named.size === 0) return { methods: stack.length > 0 ? USUAL_METHODS : [], isAll: true };
  const usual = OPENAPI_METHODS.filter((method) => named.has(method));
  // `app.all()` adds its handlers once for each method that Node knows.
  const isAll = named.has('m-search') && usual.length === OPENAPI_METHODS.length;
  return { methods: isAll ? usual : [...new Set([...usual, ...named])], isAll };
}

/** A route's handlers for one method, without its error handlers. */
export function handlersOf({ stack }: Route, method: string): Layer['handle'][] {
  const layers = stack.filter((layer) => (layer.method ?? method) === method);
  return layers.map(({ handle }) => handle).filter((handle) => handle.length < 4);
}
