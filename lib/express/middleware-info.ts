// What each middleware does, for documents and audits that are read from the routes.
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { View } from '../model/declare/views.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import type { Source } from '../validation/violation.js';
import type { Settings } from '../validation/settings.js';

export interface ValidateInfo {
  readonly kind: 'validate';
  /** Without the wrapper of `root`. */
  readonly type: ResolvedType;
  readonly root?: string | undefined;
  readonly source: Source;
  /** `undefined` where they are chosen per request. */
  readonly groups: readonly GroupOrSequence[] | undefined;
  readonly settings: Settings;
}

export type StatusOrClass = number | '4xx' | '5xx';

export interface JsonViewInfo {
  readonly kind: 'jsonView';
  /** Without the wrapper of `root`. */
  readonly type: ResolvedType;
  readonly root?: string | undefined;
  /** The one view, or all that a chooser may give. */
  readonly views: readonly View[];
  readonly hasChooser: boolean;
  readonly statuses: ReadonlyMap<StatusOrClass, ResolvedType>;
  readonly omitNull: boolean;
}

export interface UnfilteredInfo {
  readonly kind: 'unfiltered';
}

export type SecurityRequirement = Readonly<Record<string, readonly string[]>>;

/** What `operation()` says of a route. */
export interface OperationOptions {
  summary?: string;
  description?: string;
  operationId?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  /** The status of success. Default: 200. */
  status?: number;
  /** The `as` of `streamView`, where the route sends lines or events. The schema is of one record. */
  stream?: 'ndjson' | 'sse';
  security?: readonly SecurityRequirement[];
  /** Descriptions of other statuses: `{ 404: 'No such user' }`. */
  responses?: Readonly<Record<number, string>>;
  /** Where `validate` chooses groups per request: those that it may choose. */
  groups?: readonly GroupOrSequence[];
}

export interface OperationInfo {
  readonly kind: 'operation';
  readonly options: OperationOptions;
}

/** Middleware of another installed copy, whose groups and rules mean nothing to this one. */
interface ForeignInfo {
  readonly kind: 'foreign';
}

export type MiddlewareInfo =
  ValidateInfo | JsonViewInfo | UnfilteredInfo | OperationInfo | ForeignInfo;

// An enumerable property with a plain name, which is what express-async-errors and OpenTelemetry
// carry over to the functions that they put in a handler's place.
const KEY = 'express-dto-views.facts';

const madeHere = /* @__PURE__ */ new WeakSet<MiddlewareInfo>();

export function attachInfo(middleware: object, info: MiddlewareInfo): void {
  madeHere.add(info);
  Object.assign(middleware, { [KEY]: info });
}

/** `undefined` for middleware that does not come from this package. */
export function infoOf(middleware: object): MiddlewareInfo | undefined {
  const info = (middleware as { [KEY]?: MiddlewareInfo })[KEY];
  return !info || madeHere.has(info) ? info : { kind: 'foreign' };
}
