// The responses of one endpoint.
import type {
  OperationOptions,
  OutputFacts,
  StatusOrClass,
} from '../express/routes/route-facts.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { planOutput } from '../projection/plan.js';
import type { Definitions } from '../schema/definitions.js';
import { OutputSchemas } from '../schema/output-schema.js';
import type { Dictionary } from '../support/objects.js';

const WITHOUT_BODY = [204, 205, 304];

export function describeResponses(
  output: OutputFacts | undefined,
  { status: success = 200, responses: described = {} }: OperationOptions,
  problem: { readonly status: number; readonly schema: JsonSchema } | undefined,
  definitions: Definitions,
): Dictionary {
  const responses: Record<string, Dictionary> = {};
  const add = (
    status: StatusOrClass,
    description: string,
    type?: string,
    schema?: JsonSchema,
  ): void => {
    const key = String(status).toUpperCase();
    const earlier = responses[key];
    const hasBody = type !== undefined && !WITHOUT_BODY.includes(Number(status));
    responses[key] = {
      ...earlier,
      description: described[Number(status)] ?? earlier?.description ?? description,
      ...(hasBody && { content: { ...(earlier?.content as object), [type]: { schema } } }),
    };
  };

  add(success, 'Success');
  if (problem)
    add(problem.status, 'The request is not valid.', 'application/problem+json', problem.schema);
  if (output) {
    const schemas = new OutputSchemas(definitions, output.omitNull, output.views);
    const types = new Map<StatusOrClass, ResolvedType>([
      [success, output.type],
      ...output.statuses,
    ]);
    for (const [status, type] of types) {
      add(
        status,
        `Status ${status}`,
        'application/json',
        schemas.value(planOutput(type, undefined)),
      );
    }
  }
  for (const [status, description] of Object.entries(described)) add(Number(status), description);
  return responses;
}
