// What a middleware tells TypeScript about the handlers after it.
import type { Request, RequestHandler } from 'express';
import type { typing } from '../../model/declare/annotation.js';
import type { Source } from '../../validation/violation.js';

/**
 * The type of `validate()`, `jsonView()` and our other middleware. The first signature lets it
 * stand wherever Express takes a handler. TypeScript infers the route's request and response from
 * the second.
 */
export interface Middleware<Req = unknown, Res = unknown> {
  (req: unknown, res: unknown, next: (error?: unknown) => void): void;
  (req: Req, res: Res, next: (error?: unknown) => void): void;
}

/**
 * The type of `validate()`, which gives a part of the request the model's type. Express's types
 * keep only the narrowest type for a part, so the `Earlier` types of the route are intersected in.
 * The last branch is never taken. It exists so that the compiler infers the `Earlier` types from
 * type arguments, which is much faster than inferring them from the members of `Request`.
 */
export type Validating<
  From extends Source,
  Checked,
  EarlierQuery,
  EarlierParams,
  Call,
  EarlierBody = unknown,
> = [
  Middleware<WithHint<RequestWith<From, Checked, EarlierQuery, EarlierParams>, From, EarlierBody>>,
  Call,
] extends [infer Same, unknown]
  ? Same
  : RequestHandler<EarlierParams, unknown, EarlierBody, EarlierQuery>;

type RequestWith<From extends Source, Value, EarlierQuery, EarlierParams> = From extends 'body'
  ? { body: Value; validated: { body: Value } }
  : From extends 'query'
    ? { query: Value & Request['query'] & EarlierQuery; validated: { query: Value } }
    : From extends 'params'
      ? { params: Value & Request['params'] & EarlierParams; validated: { params: Value } }
      : { validated: Record<From, Value> };

/** The compiler treats `Type` as a parameter's type, whatever `strictFunctionTypes` says. */
export interface Takes<in Type> {
  readonly take: (value: Type) => void;
}

/** `ParsedQs` fits a query whose fields are all optional, and would be kept without this mark. */
type Marked<From, Type> = From extends 'body' ? Type : Type & { readonly [typing]: From };

/** Names the type that a part of the request should have when the route's middleware disagree. */
export interface Prefers<From extends string, Type> {
  readonly [typing]?: Record<From, Takes<Marked<From, Type>>>;
}

type HasStrictFunctions = ((value: 1) => void) extends (value: 1 | 2) => void ? false : true;

/**
 * Without `strictFunctionTypes` the widest type of a part wins, which is the `any` of a plain
 * middleware. With the flag, the first of two bodies wins, though the handler receives the last.
 * A type that is inferred through `Takes` wins in both cases.
 */
type WithHint<Req, From extends Source, EarlierBody> = HasStrictFunctions extends false
  ? From extends keyof Req
    ? Req & Prefers<From, Req[From]>
    : Req
  : unknown extends EarlierBody
    ? Req
    : Req extends { body: infer Body }
      ? Req & Prefers<'body', Body>
      : Req;

/** The union with `object` leaves requests as assignable to each other as they were. */
type PartHints<Req> = {
  readonly [From in 'body' | 'query' | 'params']?: Takes<Req[From & keyof Req]> | object;
};

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- how Express's types are extended
  namespace Express {
    interface Request {
      readonly [typing]?: PartHints<this>;
    }
  }
}
