// Gives each endpoint its place in the document, or says why it has none.
import type { JsonViewInfo, SecurityRequirement } from '../express/middleware-info.js';
import { cached } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { takeName } from '../support/names.js';
import { filtersIn, linksOf } from './routes/chains.js';
import { guardsAmong, readRoutes } from './routes/endpoints.js';
import type { Endpoint } from './routes/endpoints.js';
import { OPENAPI_METHODS } from './routes/layers.js';
import type { Routers } from './routes/mounts.js';
import { fill, parametersIn, unnamedPathOf } from './routes/path-templates.js';
import type { PathParameter, Template } from './routes/path-templates.js';
import { mayUseOurMiddleware, unreadError } from './routes/unread.js';

export interface ListedEndpoint extends Endpoint {
  /** `/users/{id}` */
  readonly path: string;
  /** The path parameters, named as in `path`. */
  readonly parameters: readonly PathParameter[];
  /** The `jsonView` that applies. */
  readonly output: JsonViewInfo | undefined;
}

/** A route that uses our middleware, but that OpenAPI cannot describe. */
export interface LeftOut {
  method?: string;
  path: string;
  reason: string;
}

const WHERE = 'openapi()';

const REASONS = {
  unlisted: 'A router below it is not listed in "routers".',
  hidden: 'An application below it cannot be read.',
  overlong: 'Its router is mounted at a shorter prefix, where its routes are not listed.',
  inexpressible: 'OpenAPI cannot express this prefix.',
};

function unknownScheme(
  security: readonly SecurityRequirement[] = [],
  schemes: object,
): string | undefined {
  return security.flatMap(Object.keys).find((name) => !Object.hasOwn(schemes, name));
}

export function assertSchemes(
  security: readonly SecurityRequirement[] | undefined,
  schemes: object,
): void {
  const name = unknownScheme(security, schemes);
  if (name === undefined) return;
  throw new DefinitionError(`${WHERE}: no scheme is named "${name}". Add it to "securitySchemes".`);
}

/** OpenAPI allows a name only once in a path. */
function distinctNames(template: Template): string[] {
  const taken = new Set<string>();
  return parametersIn(template).map(({ name }) => takeName(taken, [name]));
}

class Listing {
  readonly endpoints = new Map<string, ListedEndpoint>();
  readonly leftOut: LeftOut[] = [];
  /** Paths that differ only in their parameters' names all use the names of the first. */
  private readonly names = new Map<string, string[]>();

  constructor(private readonly schemes: object) {}

  /** A mistake throws in a listed router. In a discovered router, the route is only left out. */
  add(endpoint: Endpoint): void {
    const { template, method, written, middleware, operation, mounted } = endpoint;
    const { isDiscovered } = mounted.mount;
    if (endpoint.isPattern && !isDiscovered && middleware.some(({ at }) => at === mounted)) {
      throw new DefinitionError(
        `${WHERE}: the path ${written} is a pattern that OpenAPI cannot express. ` +
          'Use a path with :parameters, or move the route to a router that is not listed.',
      );
    }
    const scheme = unknownScheme(operation.security, this.schemes);
    if (isDiscovered && scheme !== undefined) {
      return this.leaveOut(endpoint, `Its scheme "${scheme}" is not in "securitySchemes".`);
    }
    if (linksOf(middleware, 'foreign').length > 0) {
      return this.leaveOut(endpoint, 'It has middleware of a second copy of express-dto-views.');
    }
    if (!template) return this.leaveOut(endpoint, 'OpenAPI cannot express its path.');
    if (!OPENAPI_METHODS.includes(method)) {
      return this.leaveOut(endpoint, 'OpenAPI 3.1 lacks its method.');
    }

    const unnamedPath = unnamedPathOf(template);
    const earlier = this.endpoints.get(`${method} ${unnamedPath}`);
    if (earlier && !endpoint.passedThrough.includes(earlier.layer)) {
      // No clash: `all()` serves the remaining methods, and a route may list a path twice.
      if (endpoint.isAll || earlier.layer === endpoint.layer) return;
      return this.leaveOut(endpoint, `${earlier.written} has the same template, and comes first.`);
    }
    const names = cached(this.names, unnamedPath, () => distinctNames(template));
    this.endpoints.set(`${method} ${unnamedPath}`, {
      ...endpoint,
      path: fill(template, (index) => `{${names[index]}}`) || '/',
      parameters: parametersIn(template).map((each, index) => ({
        ...each,
        name: names[index] ?? '',
      })),
      output: linksOf(filtersIn(middleware), 'jsonView')[0]?.info,
    });
  }

  private leaveOut({ method, written }: Endpoint, reason: string): void {
    this.leftOut.push({ method: method.toUpperCase(), path: written, reason });
  }
}

export function listRoutes(routers: Routers, schemes: object): Listing {
  const { endpoints, unread } = readRoutes(WHERE, routers);
  const listing = new Listing(schemes);
  for (const router of unread) {
    if (router.isListingMistake) throw unreadError(WHERE, router);
    if (mayUseOurMiddleware(router))
      listing.leftOut.push({ path: router.path, reason: REASONS[router.cause] });
  }
  const isGuard = guardsAmong(endpoints);
  for (const endpoint of endpoints) {
    // An `all()` that only passes requests on is middleware for later routes, and no operation.
    const isMiddleware = endpoint.isAll && !endpoint.mayAnswer && isGuard(endpoint);
    if (endpoint.middleware.length > 0 && !isMiddleware) listing.add(endpoint);
  }
  return listing;
}
