// What each middleware does, for documents and audits that are read from the routes.
import type { GroupOrSequence } from '../../model/declare/groups.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import type { View } from '../../model/declare/views.js';
import type { Settings } from '../../validation/settings.js';
import type { Source } from '../../validation/violation.js';

export interface InputFacts {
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

export interface OutputFacts {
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

export interface UnfilteredFacts {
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

export interface OperationFacts {
  readonly kind: 'operation';
  readonly options: OperationOptions;
}

/** Middleware of another installed copy, whose groups and rules mean nothing to this one. */
interface ForeignFacts {
  readonly kind: 'foreign';
}

export type RouteFacts = InputFacts | OutputFacts | UnfilteredFacts | OperationFacts | ForeignFacts;

// An enumerable property with a plain name, which is what express-async-errors and OpenTelemetry
// carry over to the functions that they put in a handler's place.
const KEY = 'express-dto-views.facts';

const madeHere = /* @__PURE__ */ new WeakSet<RouteFacts>();

export const routeFacts = {
  set(middleware: object, facts: RouteFacts): void {
    madeHere.add(facts);
    Object.assign(middleware, { [KEY]: facts });
  },

  get(middleware: object): RouteFacts | undefined {
    const facts = (middleware as { [KEY]?: RouteFacts })[KEY];
    return !facts || madeHere.has(facts) ? facts : { kind: 'foreign' };
  },
};
