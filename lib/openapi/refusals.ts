// The body of the answer to a request that is not valid.
import type { JsonSchema } from '../model/declare/constraint.js';
import { Default } from '../model/declare/groups.js';
import type { View } from '../model/declare/views.js';
import type { ResolvedModel, ResolvedType, Shape } from '../model/resolve/resolved.js';
import { planOutput } from '../projection/plan.js';
import type { Definitions } from '../schema/definitions.js';
import { OutputSchemas } from '../schema/output-schema.js';
import { cached } from '../support/cache.js';
import type { RefusalResponse } from './responses.js';

/** What `problemDetails()` sends. */
function problemSchema(): JsonSchema {
  const text = (description: string): JsonSchema => ({ type: 'string', description });
  return {
    type: 'object',
    description: 'A refused request, as RFC 9457 describes it.',
    required: ['type', 'title', 'status', 'detail', 'errors'],
    properties: {
      type: text('Always about:blank.'),
      title: text('The phrase of the status.'),
      status: { type: 'integer' },
      detail: text('A summary in the language of the request.'),
      errors: {
        type: 'array',
        items: {
          type: 'object',
          required: ['path', 'pointer', 'code', 'message'],
          properties: {
            in: {
              type: 'string',
              enum: ['body', 'query', 'params', 'headers', 'cookies', 'signedCookies'],
            },
            path: text('Such as items[0].sku; empty for the whole input.'),
            pointer: text('The same place as a JSON Pointer.'),
            code: text('The name of the rule.'),
            message: text('In the language of the request.'),
          },
        },
      },
    },
  };
}

/** A copy of the type with every field visible, because no view filters the result of `format`. */
function unhidden(root: ResolvedType): ResolvedType {
  const models = new Map<ResolvedModel, ResolvedModel>();
  const ofModel = (model: ResolvedModel): ResolvedModel =>
    cached(models, model, () => ({
      ...model,
      limits: [],
      fields: model.fields.map((field) => ({
        ...field,
        type: ofType(field.type),
        access: { views: 'all' },
      })),
    }));
  const ofShape = (shape: Shape): Shape => {
    if ('element' in shape) return { ...shape, element: ofType(shape.element) };
    if (shape.kind === 'tuple') return { ...shape, elements: shape.elements.map(ofType) };
    if (shape.kind === 'codec') return { ...shape, sent: ofType(shape.sent) };
    if (shape.kind === 'object') return { ...shape, model: () => ofModel(shape.model()) };
    if (shape.kind !== 'union') return shape;
    const variants = [...shape.variants()];
    return {
      ...shape,
      variants: () => new Map(variants.map(([tag, each]) => [tag, ofModel(each)])),
    };
  };
  const ofType = (type: ResolvedType): ResolvedType => ({
    ...type,
    shape: ofShape(type.shape),
    nestedView: undefined,
  });
  return ofType(root);
}

export function describeRefusal(
  given: number,
  model: ResolvedType | undefined,
  definitions: Definitions,
): RefusalResponse {
  // `default` is OpenAPI's place for an answer whose status is not known.
  const status = /^[1-5](?:\d\d|XX)$/.test(`${given}`) ? `${given}` : 'default';
  if (!model) {
    const schema = definitions.refer(problemSchema, ['ValidationProblem'], problemSchema);
    return { status, mediaType: 'application/problem+json', schema };
  }
  // The view has no name, so that the schema is named after the model alone.
  const whole: View = { kind: 'view', name: '', lineage: [], ensures: [Default] };
  const schema = new OutputSchemas(definitions).value(planOutput(unhidden(model), whole));
  return { status, mediaType: 'application/json', schema };
}
