// What a route's middleware tells the response filter. Installed copies of the package share one
// filter on a response, so these shapes must stay compatible and cannot rely on `instanceof`.
import type { Request } from 'express';

/** Returns the JSON text of one record of a stream, without the root. */
export type RecordWriter = (record: unknown, index: number) => string;

/** The body goes through a view. */
export interface ViewRule {
  readonly kind: 'view';
  /** The body depends on who asks. */
  readonly isPersonal: boolean;
  readonly root: string | undefined;
  /** Returns the data to send, wrapped in the root. */
  project(data: unknown, req: Request): unknown;
  /** `asList` says that the records make up one JSON list. */
  recordWriter(req: Request, asList: boolean): RecordWriter;
}

/** A JSON body should have a view, and has none. */
export interface MissingViewRule {
  readonly kind: 'missing';
  /** Throws, unless the body may be sent without a view. */
  admit(req: Request): void;
}

export type BodyRule = ViewRule | MissingViewRule;

export interface Policy {
  /** A fallback applies until the route sets its own policy, and never replaces that one. */
  readonly isFallback: boolean;
  readonly isPersonal: boolean;
  /** `undefined` for a status whose body passes as it is. */
  ruleFor(status: number): BodyRule | undefined;
  /** Called when this policy stays in force although a fallback comes after it. */
  onOverrule?(): void;
}

export const PASS_ALL: Policy = { isFallback: false, isPersonal: false, ruleFor: () => undefined };
