// What a middleware tells TypeScript about the handlers after it.
import type { Request, RequestHandler } from 'express';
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
export type Validating<From extends Source, Checked, EarlierQuery, EarlierParams, Call> = [
  Middleware<RequestWith<From, Checked, EarlierQuery, EarlierParams>>,
  Call,
] extends [infer Same, unknown]
  ? Same
  : RequestHandler<EarlierParams, unknown, unknown, EarlierQuery>;

type RequestWith<From extends Source, Value, EarlierQuery, EarlierParams> = From extends 'body'
  ? { body: Value; validated: { body: Value } }
  : From extends 'query'
    ? { query: Value & Request['query'] & EarlierQuery; validated: { query: Value } }
    : From extends 'params'
      ? { params: Value & Request['params'] & EarlierParams; validated: { params: Value } }
      : { validated: Record<From, Value> };
