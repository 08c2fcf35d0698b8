import type { Middleware } from '../express/request/validate-options.js';
import { assertOptions, DefinitionError } from '../support/definition-error.js';
import { assertGroupsOrSequences } from '../model/declare/groups.js';
import type { GroupOrSequence } from '../model/declare/groups.js';

export type SecurityRequirement = Readonly<Record<string, readonly string[]>>;

export interface OperationOptions {
  summary?: string;
  description?: string;
  operationId?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  /** The status of success. Default: 200. */
  status?: number;
  security?: readonly SecurityRequirement[];
  /** Descriptions of other statuses: `{ 404: 'No such user' }`. */
  responses?: Readonly<Record<number, string>>;
  /** Where `validate` chooses groups per request: those that it may choose. */
  groups?: readonly GroupOrSequence[];
}

const OPTIONS = [
  'summary',
  'description',
  'operationId',
  'tags',
  'deprecated',
  'status',
  'security',
  'responses',
  'groups',
];

export const operations = new WeakMap<object, OperationOptions>();

/** Middleware that only describes its route; in `router.use()`, the routes after it. */
export function operation(options: OperationOptions): Middleware {
  assertOptions('operation()', options, OPTIONS);
  const { groups = [], status = 200, responses = {} } = options;
  assertGroupsOrSequences('operation(), "groups"', groups);
  const stranger = [status, ...Object.keys(responses)].find(
    (code) => !/^[1-5]\d\d$/.test(`${code}`),
  );
  if (stranger !== undefined) {
    throw new DefinitionError(`operation(): ${stranger} is not a status. Use one from 100 to 599.`);
  }
  const describeRoute = (_req: unknown, _res: unknown, next: () => void): void => next();
  operations.set(describeRoute, options);
  return describeRoute;
}
