// What a middleware tells TypeScript about the handlers after it.
import type { Request, RequestHandler } from 'express';
import type { Source } from '../../validation/violation.js';

/**
 * The type of `validate()`, `jsonView()` and their kin. It asks for no more of Express's types than
 * it must: the first signature lets it stand wherever a handler can, and the last is the one that
 * TypeScript infers the route's request and response from.
 */
export interface Middleware<Req = unknown, Res = unknown> {
  (req: unknown, res: unknown, next: (error?: unknown) => void): void;
  (req: Req, res: Res, next: (error?: unknown) => void): void;
}

/**
 * The middleware that gives a part of the request the model's type. Of several types for one part,
 * Express's types take the narrowest, so a call that is written in the route adds in the `Earlier`
 * ones. The last branch is never taken, but is the only one that the compiler infers from the route:
 * it reads them from the type arguments of `Request`, which costs far less than listing its members.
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
