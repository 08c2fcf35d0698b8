import type { Middleware } from '../express/typing/middleware.js';
import { routeFacts } from '../express/routes/route-facts.js';
import type { OperationOptions } from '../express/routes/route-facts.js';
import { assertOptions, DefinitionError } from '../support/definition-error.js';
import { assertGroupsOrSequences } from '../model/declare/groups.js';

const OPTIONS = [
  'summary',
  'description',
  'operationId',
  'tags',
  'deprecated',
  'status',
  'stream',
  'security',
  'responses',
  'groups',
];

/** Middleware that only describes its route; in `router.use()`, the routes after it. */
export function operation(options: OperationOptions): Middleware {
  assertOptions('operation()', options, OPTIONS);
  const { groups = [], status = 200, responses = {}, stream } = options;
  if (stream !== undefined && !['ndjson', 'sse'].includes(stream)) {
    throw new DefinitionError(
      `operation(): "stream" must be 'ndjson' or 'sse'. One JSON array needs none.`,
    );
  }
  assertGroupsOrSequences('operation(), "groups"', groups);
  const stranger = [status, ...Object.keys(responses)].find(
    (code) => !/^[1-5]\d\d$/.test(`${code}`),
  );
  if (stranger !== undefined) {
    throw new DefinitionError(`operation(): ${stranger} is not a status. Use one from 100 to 599.`);
  }
  const describeRoute = (_req: unknown, _res: unknown, next: () => void): void => next();
  routeFacts.set(describeRoute, { kind: 'operation', options });
  return describeRoute;
}
