import type { SecurityRequirement } from '../express/middleware-info.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import type { Target } from '../model/declare/field-types.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import { Definitions } from '../schema/definitions.js';
import { lazy } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { isPlainObject } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { anyValue, checkOptions, imported, warnOfExtraArguments } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { warnOfUnknownScopes, warnOfUnusedTags } from './document-warnings.js';
import { aListWith, aSchemeMap, aSecurityList, aStatus } from './json-options.js';
import { assertSchemes, listRoutes } from './listing.js';
import type { LeftOut } from './listing.js';
import { uniqueIds } from './operation-ids.js';
import { describeRefusal } from './refusals.js';
import { describeRequest } from './request.js';
import { describeResponses } from './responses.js';
import type { Routers } from './routes/mounts.js';

/** The options of `openapi()`. */
export interface OpenApiOptions {
  info: { title: string; version: string; [other: string]: unknown };
  /** Routers or applications by their whole prefix, which Express 5 does not keep. */
  routers: Routers;
  /** Default: `[{ url: '/' }]`, the server that the document comes from. */
  servers?: readonly { url: string; description?: string }[];
  tags?: readonly { name: string; description?: string }[];
  securitySchemes?: Readonly<Record<string, Dictionary>>;
  /** The default for routes whose `operation()` has no `security`. */
  security?: readonly SecurityRequirement[];
  /** The `status` that `problemDetails()` was given. Default: 400. */
  invalidStatus?: number;
  /** The model of the body that the `format` of `problemDetails()` returns. */
  invalidModel?: Target;
}

/** The result of `openapi()`, as plain JSON data. */
export interface OpenApiDocument extends Dictionary {
  openapi: string;
  info: OpenApiOptions['info'];
  paths: Record<string, Record<string, Dictionary>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes?: Dictionary };
  /** The routes that OpenAPI cannot describe, if there are any. */
  'x-routes-left-out'?: LeftOut[];
}

const OPTIONS: OptionTable<OpenApiOptions> = {
  info: anyValue,
  routers: anyValue,
  servers: /* @__PURE__ */ aListWith('url'),
  tags: /* @__PURE__ */ aListWith('name'),
  securitySchemes: aSchemeMap,
  security: aSecurityList,
  invalidStatus: aStatus,
  invalidModel: /* @__PURE__ */ imported(anyValue, 'the usual refusal is described'),
};

/**
 * An OpenAPI 3.1 document of the routes that use `validate`, `jsonView` or `operation`.
 *
 * ```ts
 * const document = openapi({ info: { title: 'Shop', version: '1' }, routers: { '/users': users } });
 * ```
 */
export function openapi(options: OpenApiOptions, ...extra: []): OpenApiDocument {
  checkOptions('openapi()', options, OPTIONS);
  warnOfExtraArguments('openapi()', extra);
  const { info, routers, securitySchemes, invalidStatus = 400, invalidModel, ...copied } = options;
  if (
    !isPlainObject(routers) ||
    typeof info?.title !== 'string' ||
    typeof info.version !== 'string'
  ) {
    throw new DefinitionError('openapi(): give { info: { title, version }, routers: { … } }.');
  }
  const schemes = securitySchemes ?? {};
  assertSchemes(copied.security, schemes);

  const definitions = new Definitions('#/components/schemas/');
  const invalidType =
    invalidModel === undefined
      ? undefined
      : resolveTarget('openapi(), "invalidModel"', invalidModel);
  const refusal = lazy(() => describeRefusal(invalidStatus, invalidType, definitions));
  const { endpoints, leftOut } = listRoutes(routers, schemes);
  const listed = [...endpoints.values()];
  const described = listed.map(({ operation }) => operation);
  const requirements = [copied, ...described].flatMap(({ security }) => security ?? []);
  warnOfUnusedTags(routers, copied.tags, described);
  warnOfUnknownScopes(routers, requirements, schemes);

  // Describe responses first, so that a view keeps its schema name if a group has the same name.
  const operations = listed.map((endpoint) => {
    assertSchemes(endpoint.operation.security, schemes);
    return { endpoint, responses: describeResponses(endpoint, refusal, definitions) };
  });

  const idOf = uniqueIds(described.flatMap(({ operationId }) => operationId ?? []));
  const paths: OpenApiDocument['paths'] = {};
  for (const { endpoint, responses } of operations) {
    const { operation } = endpoint;
    const { summary, description, tags, deprecated, security } = operation;
    const operationId = operation.operationId && idOf(operation.operationId, endpoint);
    const words = Object.entries({ summary, description, operationId, tags, deprecated, security });
    (paths[endpoint.path] ??= {})[endpoint.method] = {
      ...Object.fromEntries(words.filter(([, value]) => value !== undefined)),
      ...describeRequest(endpoint, definitions),
      responses,
    };
  }
  return {
    openapi: '3.1.0',
    info,
    ...copied,
    // This is OpenAPI's own default, but linters want it written down.
    servers: copied.servers ?? [{ url: '/' }],
    paths,
    components: { schemas: definitions.schemas, ...(securitySchemes && { securitySchemes }) },
    ...(leftOut.length > 0 && { 'x-routes-left-out': leftOut }),
  };
}
