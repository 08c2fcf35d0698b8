// Gives each endpoint its place in the document, or says why it has none.
import { leadingRoutes, readRoutes, unreadError, usesOurs } from '../express/routes/endpoints.js';
import type { Endpoint } from '../express/routes/endpoints.js';
import { isOpenApiMethod } from '../express/routes/layers.js';
import { fill, outlineOf, parametersIn } from '../express/routes/path-templates.js';
import type { PathParameter, Template } from '../express/routes/path-templates.js';
import { cached } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { freeName } from '../schema/definitions.js';

export interface Listed extends Endpoint {
  /** `/users/{id}` */
  readonly path: string;
  /** Under the names that `path` has for them. */
  readonly parameters: readonly PathParameter[];
}

/** A route that uses the middleware, and that OpenAPI has no place for. */
export interface LeftOut {
  method?: string;
  path: string;
  reason: string;
}

const WHERE = 'openapi()';

function distinctNames(template: Template): string[] {
  const names: string[] = [];
  for (const { name } of parametersIn(template)) {
    names.push(freeName([name], (each) => !names.includes(each)));
  }
  return names;
}

class Listing {
  readonly listed = new Map<string, Listed>();
  readonly leftOut: LeftOut[] = [];
  /** Paths that differ only in the names of parameters are one path, with the first one's names. */
  private readonly names = new Map<string, string[]>();

  add(endpoint: Endpoint): void {
    const { template, method, written } = endpoint;
    if (!template && endpoint.hasOwnFacts) {
      throw new DefinitionError(
        `${WHERE}: the path ${written} is a pattern that OpenAPI cannot express. Use a path that ` +
          'starts with "/" and has :parameters, or move the route to a router that is not listed.',
      );
    }
    if (!template) return this.leaveOut(endpoint, 'OpenAPI cannot express its path.');
    if (!isOpenApiMethod(method)) return this.leaveOut(endpoint, 'OpenAPI 3.1 lacks its method.');

    const outline = outlineOf(template);
    const earlier = this.listed.get(`${method} ${outline}`);
    if (earlier && !endpoint.after.includes(earlier.layer)) {
      // `all()` is for the methods that are left, and a route may spell one path twice.
      if (endpoint.isAll || earlier.layer === endpoint.layer) return;
      return this.leaveOut(endpoint, `${earlier.written} has the same template, and comes first.`);
    }
    const names = cached(this.names, outline, () => distinctNames(template));
    this.listed.set(`${method} ${outline}`, {
      ...endpoint,
      path: fill(template, (index) => `{${names[index]}}`) || '/',
      parameters: parametersIn(template).map((it, index) => ({ ...it, name: names[index] ?? '' })),
    });
  }

  private leaveOut({ method, written }: Endpoint, reason: string): void {
    this.leftOut.push({ method: method.toUpperCase(), path: written, reason });
  }
}

export function listRoutes(routers: Readonly<Record<string, object>>): {
  listed: Listed[];
  leftOut: LeftOut[];
} {
  const { endpoints, unread } = readRoutes(WHERE, routers);
  const listing = new Listing();
  for (const router of unread) {
    const { below: path, layers, inherits } = router;
    if (layers && usesOurs(layers)) throw unreadError(WHERE, router);
    if (!layers) listing.leftOut.push({ path, reason: 'An application below it cannot be read.' });
    else if (inherits && layers.some(({ route }) => route)) {
      listing.leftOut.push({ path, reason: 'A router below it is not listed in "routers".' });
    }
  }
  const leading = leadingRoutes(endpoints);
  for (const endpoint of endpoints) {
    // Such an `all()` is middleware for the routes after it.
    const isGuard = endpoint.isAll && !endpoint.mayAnswer && leading.has(endpoint.layer);
    if (endpoint.facts.length > 0 && !isGuard) listing.add(endpoint);
  }
  return { listed: [...listing.listed.values()], leftOut: listing.leftOut };
}
