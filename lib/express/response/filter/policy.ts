// What the middleware of a route tell the filter. Installed copies of the package share one filter
// on a response, so nothing here may rest on the identity of a class.
import type { Request } from 'express';

/** Gives the JSON text of each record of one stream, without the root. */
export type RecordWriter = (record: unknown, index: number) => string;

/** The body goes through a view. */
export interface ViewRule {
  readonly kind: 'view';
  /** The body depends on who asks. */
  readonly isPersonal: boolean;
  readonly root: string | undefined;
  /** Gives the data to send, inside its root. */
  project(data: unknown, req: Request): unknown;
  /** `asList` says that the records make up one JSON list. */
  recordWriter(req: Request, asList: boolean): RecordWriter;
}

/** A JSON body should have a view, and has none. */
export interface MissingViewRule {
  readonly kind: 'missing';
  /** Throws, unless the body may pass all the same. */
  admit(req: Request): void;
}

export type BodyRule = ViewRule | MissingViewRule;

export interface Policy {
  /** It holds only until a route says what it sends, and never replaces what one has said. */
  readonly isFallback: boolean;
  readonly isPersonal: boolean;
  /** `undefined` for a status whose body passes as it is. */
  ruleFor(status: number): BodyRule | undefined;
}

export const PASS_ALL: Policy = { isFallback: false, isPersonal: false, ruleFor: () => undefined };
