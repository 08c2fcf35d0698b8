import type { JsonSchema } from '../model/declare/constraint.js';

/** What `problemDetails()` sends. */
export function problemSchema(): JsonSchema {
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
            in: { type: 'string', enum: ['body', 'query', 'params', 'headers'] },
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
