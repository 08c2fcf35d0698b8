import { attachInfo } from '../express/middleware-info.js';
import type { OperationInfo, OperationOptions } from '../express/middleware-info.js';
import type { Middleware } from '../express/typing/middleware.js';
import { groupOrSequenceList } from '../model/declare/groups.js';
import { DefinitionError } from '../support/definition-error.js';
import { aFlag, checkOptions, oneOf, runFactory } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { aSecurityList, aText, aTextList, aTextMap } from './json-options.js';

function assertStatus(where: string, status: unknown): void {
  if (/^[1-5]\d\d$/.test(String(status))) return;
  throw new DefinitionError(
    `${where}: ${String(status)} is not a status. Use one from 100 to 599.`,
  );
}

const OPTIONS: OptionTable<OperationOptions> = {
  summary: aText,
  description: aText,
  operationId: aText,
  tags: aTextList,
  deprecated: aFlag,
  status: (status, _name, where) => assertStatus(where, status),
  stream: /* @__PURE__ */ oneOf(['ndjson', 'sse'], "'ndjson' or 'sse'. One JSON array needs none"),
  security: aSecurityList,
  responses(responses, name, where) {
    for (const status of Object.keys(responses as object)) assertStatus(where, status);
    aTextMap(responses, name, where);
  },
  groups: groupOrSequenceList,
  body: /* @__PURE__ */ oneOf([false], 'false. A body is described by validate()'),
};

/** Describes a route for `openapi()`. In `router.use()`, it describes all the routes after it. */
export function operation(options: OperationOptions, ...extra: []): Middleware {
  const info = runFactory('operation()', extra, (): OperationInfo => {
    checkOptions('operation()', options, OPTIONS);
    return { kind: 'operation', options };
  });
  const describeRoute = (_req: unknown, _res: unknown, next: () => void): void => next();
  attachInfo(describeRoute, info);
  return describeRoute;
}
