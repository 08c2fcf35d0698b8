import { routeFacts } from '../express/routes/route-facts.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import { assertOptions, DefinitionError } from '../support/definition-error.js';
import { Definitions } from '../schema/definitions.js';
import { isPlainObject } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import type { OperationOptions, SecurityRequirement } from '../express/routes/route-facts.js';
import { problemSchema } from './problem-schema.js';
import { describeRequest } from './request.js';
import { describeResponses } from './responses.js';
import { findEndpoints } from '../express/routes/endpoints.js';

export interface OpenApiOptions {
  info: { title: string; version: string; [other: string]: unknown };
  /** Routers or applications by their whole prefix, which Express 5 does not keep. */
  routers: Readonly<Record<string, object>>;
  servers?: readonly { url: string; description?: string }[];
  tags?: readonly { name: string; description?: string }[];
  securitySchemes?: Readonly<Record<string, Dictionary>>;
  /** For routes that name none. */
  security?: readonly SecurityRequirement[];
  /** The `status` that `problemDetails()` was given. Default: 400. */
  invalidStatus?: number;
}

export interface OpenApiDocument extends Dictionary {
  openapi: string;
  info: OpenApiOptions['info'];
  paths: Record<string, Record<string, Dictionary>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes?: Dictionary };
}

const OPTIONS = [
  'info',
  'routers',
  'servers',
  'tags',
  'securitySchemes',
  'security',
  'invalidStatus',
];

function assertSchemes(security: readonly SecurityRequirement[] = [], schemes: object = {}): void {
  const stranger = security.flatMap(Object.keys).find((name) => !Object.hasOwn(schemes, name));
  if (stranger === undefined) return;
  throw new DefinitionError(
    `openapi(): no scheme is named "${stranger}". Add it to "securitySchemes".`,
  );
}

/** An OpenAPI 3.1 document of the routes that use `validate`, `jsonView` or `operation`. */
export function openapi(options: OpenApiOptions): OpenApiDocument {
  assertOptions('openapi()', options, OPTIONS);
  const { info, routers, securitySchemes, invalidStatus = 400, ...copied } = options;
  if (
    !isPlainObject(routers) ||
    typeof info?.title !== 'string' ||
    typeof info.version !== 'string'
  ) {
    throw new DefinitionError('openapi(): give { info: { title, version }, routers: { … } }.');
  }
  assertSchemes(copied.security, securitySchemes);

  const definitions = new Definitions('#/components/schemas/');
  const problem = (): { status: number; schema: JsonSchema } => ({
    status: invalidStatus,
    schema: definitions.refer(problemSchema, ['ValidationProblem'], problemSchema),
  });

  // Responses are named first, so where a group and a view share a name, the view keeps it.
  const endpoints = findEndpoints(routers).map((endpoint) => {
    const facts = endpoint.handlers.flatMap((handler) => routeFacts.get(handler) ?? []);
    const inputs = facts.filter((each) => each.kind === 'validate');
    const output = facts.findLast((each) => each.kind === 'jsonView');
    const said = facts.reduce<OperationOptions>(
      (all, each) => (each.kind === 'operation' ? { ...all, ...each.options } : all),
      {},
    );
    assertSchemes(said.security, securitySchemes);
    const responses = describeResponses(
      output,
      said,
      inputs.length > 0 ? problem() : undefined,
      definitions,
    );
    return { ...endpoint, inputs, said, responses };
  });

  const paths: OpenApiDocument['paths'] = {};
  for (const { path, method, parameters, inputs, said, responses } of endpoints) {
    const { summary, description, operationId, tags, deprecated, security, groups } = said;
    const words = Object.entries({ summary, description, operationId, tags, deprecated, security });
    // Of two routes with one path and method, Express asks the first.
    (paths[path] ??= {})[method] ??= {
      ...Object.fromEntries(words.filter(([, value]) => value !== undefined)),
      ...describeRequest(inputs, parameters, groups, definitions),
      responses,
    };
  }
  const components = { schemas: definitions.schemas, ...(securitySchemes && { securitySchemes }) };
  return { openapi: '3.1.0', info, ...copied, paths, components };
}
