import { attachInfo } from '../express/middleware-info.js';
import type { OperationOptions } from '../express/middleware-info.js';
import { oneOf } from '../express/option-checks.js';
import type { Middleware } from '../express/typing/middleware.js';
import { assertGroupsOrSequences } from '../model/declare/groups.js';
import { DefinitionError } from '../support/definition-error.js';
import { aFlag, anyValue, checkOptions } from '../support/options.js';
import type { OptionTable } from '../support/options.js';

function assertStatus(where: string, status: unknown): void {
  if (/^[1-5]\d\d$/.test(String(status))) return;
  throw new DefinitionError(
    `${where}: ${String(status)} is not a status. Use one from 100 to 599.`,
  );
}

const OPTIONS: OptionTable<OperationOptions> = {
  summary: anyValue,
  description: anyValue,
  operationId: anyValue,
  tags: anyValue,
  deprecated: aFlag,
  status: (status, _name, where) => assertStatus(where, status),
  stream: /* @__PURE__ */ oneOf(['ndjson', 'sse'], "'ndjson' or 'sse'. One JSON array needs none"),
  security: anyValue,
  responses(responses, _name, where) {
    for (const status of Object.keys(responses as object)) assertStatus(where, status);
  },
  groups: (groups, name, where) => assertGroupsOrSequences(`${where}, "${name}"`, groups),
};

/** Describes a route for `openapi()`. In `router.use()`, it describes all the routes after it. */
export function operation(options: OperationOptions): Middleware {
  checkOptions('operation()', options, OPTIONS);
  const describeRoute = (_req: unknown, _res: unknown, next: () => void): void => next();
  attachInfo(describeRoute, { kind: 'operation', options });
  return describeRoute;
}
