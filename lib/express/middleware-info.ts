// Each of our middleware functions carries a description of itself, which openapi(), auditRoutes()
// and problemDetails() read from the routes.
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { View } from '../model/declare/views.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { attachViewer } from '../model/resolve/shown.js';
import type { Viewer } from '../model/resolve/shown.js';
import type { OutputSettings } from '../projection/output-plan.js';
import type { Settings } from '../validation/settings.js';
import type { Source } from '../validation/violation.js';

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
  /** The fixed view, or every view that the chooser may return. */
  readonly views: readonly View[];
  readonly hasChooser: boolean;
  readonly statuses: ReadonlyMap<StatusOrClass, ResolvedType>;
  readonly settings: OutputSettings;
  /** For the option `shownBy` of `validate()`. */
  readonly viewer: () => Viewer;
}

export type SecurityRequirement = Readonly<Record<string, readonly string[]>>;

/** The options of `operation()`. */
export interface OperationOptions {
  summary?: string;
  description?: string;
  operationId?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  /** The status of success. Default: 200. */
  status?: number;
  /** The route's `streamView` format. The response schema then describes one record. */
  stream?: 'ndjson' | 'sse';
  security?: readonly SecurityRequirement[];
  /** Descriptions of other statuses: `{ 404: 'No such user' }`. */
  responses?: Readonly<Record<number, string>>;
  /** The groups that `validate` may use, if a function chooses them for each request. */
  groups?: readonly GroupOrSequence[];
  /** The route takes no body, so the audit asks for no `validate`. */
  body?: false;
}

export interface OperationInfo {
  readonly kind: 'operation';
  readonly options: OperationOptions;
}

/** `foreign` is middleware of another installed copy, whose models this copy cannot read. */
export type MiddlewareInfo =
  | ValidateInfo
  | JsonViewInfo
  | OperationInfo
  | { readonly kind: 'unfiltered' }
  | { readonly kind: 'foreign' };

// The key is an enumerable string, because express-async-errors and OpenTelemetry copy only such
// properties to the wrappers that they put around middleware. Other installed copies read it too.
const KEY = 'express-dto-views.facts';

/** `requireView()` says nothing of a route, so it has a mark in place of an info. */
export interface ViewDemand {
  readonly kind: 'requireView';
  /** It has no `onMissing`, so JSON with no view is never sent. */
  readonly refuses: boolean;
}

const DEMAND_KEY = 'express-dto-views.demand';

export function attachDemand(middleware: object, demand: ViewDemand): void {
  Object.assign(middleware, { [DEMAND_KEY]: demand });
}

export function demandOf(middleware: object): ViewDemand | undefined {
  return (middleware as { [DEMAND_KEY]?: ViewDemand })[DEMAND_KEY];
}

const madeHere = /* @__PURE__ */ new WeakSet<MiddlewareInfo>();

export function attachInfo(middleware: object, info: MiddlewareInfo): void {
  madeHere.add(info);
  Object.assign(middleware, { [KEY]: info });
  if (info.kind === 'jsonView') attachViewer(middleware, info.viewer);
}

/** `undefined` for middleware that does not come from this package. */
export function infoOf(middleware: object): MiddlewareInfo | undefined {
  const info = (middleware as { [KEY]?: MiddlewareInfo })[KEY];
  return !info || madeHere.has(info) ? info : { kind: 'foreign' };
}
