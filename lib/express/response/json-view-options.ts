import type { Request } from 'express';
import type { Target } from '../../model/declare/field-types.js';
import { toReadPaths } from '../../model/declare/reads.js';
import { assertViews } from '../../model/declare/views.js';
import type { View } from '../../model/declare/views.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { assertName, DefinitionError, nameOf } from '../../support/definition-error.js';
import { isPlainObject } from '../../support/objects.js';
import { aBoolean, aFlag, aFunction, anyValue } from '../../support/options.js';
import type { OptionTable } from '../../support/options.js';
import type { StatusOrClass } from '../middleware-info.js';

/** The options of `jsonView()`. */
export interface JsonViewOptions {
  /** Leaves out fields and map entries that are `null`. */
  omitNull?: boolean;
  /**
   * Models for other statuses, or for the classes `'4xx'` and `'5xx'`. Without one, a status of 400
   * or above passes unfiltered.
   */
  statuses?: Readonly<Record<number, Target>> & { '4xx'?: Target; '5xx'?: Target };
  /** The views that the chooser may give. Any other is an error, and OpenAPI lists these. */
  views?: readonly View[];
  /** Returns the context for `LimitView` and `From`. It is called when the body is sent. */
  context?: (req: Request) => unknown;
  /** Sends a body below status 400 as `{ [root]: body }`. `false` switches a default off. */
  root?: string | false;
  /** The query parameter by which a client asks for less, as in `?fields=id,author.name`. */
  fields?: string;
  /** The paths of a record that the chooser needs. A record that lacks one is not sent. */
  reads?: readonly string[];
  /** The body is the caller's own record, as at sign-up and log-in, so its limit is not asked. */
  ownRecord?: boolean;
}

export const JSON_VIEW_OPTIONS: OptionTable<JsonViewOptions> = {
  // readStatuses() checks these as it resolves the models.
  statuses: anyValue,
  views: (views, name, where) => assertViews(`${where}, "${name}"`, views),
  omitNull: aFlag,
  context: aFunction,
  root: (root, name, where) => root === false || assertName(`${where}, "${name}"`, root),
  fields: (parameter, name, where) => assertName(`${where}, "${name}"`, parameter),
  reads: (paths, name, where) => toReadPaths(`${where}, "${name}"`, paths),
  ownRecord: aBoolean,
};

export function readStatuses(where: string, statuses: unknown): Map<StatusOrClass, ResolvedType> {
  if (!isPlainObject(statuses)) {
    throw new DefinitionError(
      `${where}: expected "statuses" such as { 409: User }, got ${nameOf(statuses)}.`,
    );
  }
  const keyOf = (status: string): StatusOrClass => {
    if (status === '4xx' || status === '5xx') return status;
    if (/^[1-5]\d\d$/.test(status)) return Number(status);
    throw new DefinitionError(
      `${where}: "${status}" is not a status. Write { 409: User }, or use '4xx' or '5xx'.`,
    );
  };
  const entries = Object.entries(statuses);
  return new Map(entries.map(([status, target]) => [keyOf(status), resolveTarget(where, target)]));
}
