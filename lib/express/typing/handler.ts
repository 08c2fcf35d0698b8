import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { typing } from '../../model/declare/annotation.js';
import type { OrElse } from '../../model/infer/facts.js';
import type { Source } from '../../validation/violation.js';

type AnyMiddleware = (req: never, res: never, next: never) => unknown;

/** `any` or `unknown`. Without `strictNullChecks`, `unknown` also extends a body of optional fields. */
type IsUntyped<Type> = unknown extends Type
  ? [keyof Type] extends [never]
    ? true
    : symbol extends keyof Type
      ? true
      : false
  : false;

type Known<Type> = IsUntyped<Type> extends true ? never : Type;

/** The type that one middleware gives to a property of the request, or `never`. */
type RequestProperty<Each, Key extends string> = Each extends (
  req: infer Req,
  ...rest: never
) => unknown
  ? Req extends Record<Key, infer Type>
    ? Known<Type>
    : never
  : never;

type ValidatedPart<Each, From extends string> =
  RequestProperty<Each, 'validated'> extends infer Parts
    ? Parts extends Record<From, infer Type>
      ? Type
      : never
    : never;

type SentBy<Each> = Each extends (req: never, res: infer Res, next: never) => unknown
  ? Res extends { [typing]?: { given: infer Type; taken?: never } }
    ? Known<Type>
    : never
  : never;

type LocalsOf<Each> = Each extends (req: never, res: infer Res, next: never) => unknown
  ? Res extends { locals: infer Locals }
    ? Locals
    : never
  : never;

type Last<Types> = Types extends readonly [...infer Before, infer Type]
  ? OrElse<Type, Last<Before>>
  : never;

type All<Types> = Types extends readonly [infer Type, ...infer After]
  ? OrElse<Type, unknown> & All<After>
  : unknown;

type EachProperty<List, Key extends string> = {
  [At in keyof List]: RequestProperty<List[At], Key>;
};

type EachValidatedPart<List, From extends string> = {
  [At in keyof List]: ValidatedPart<List[At], From>;
};

type TypedPart = 'body' | 'query' | 'params';

/** The request after all the middleware. Some parts merge results, and others keep the last. */
interface FinalRequest<List> {
  body: Last<EachProperty<List, 'body'>>;
  query: All<EachProperty<List, 'query'>>;
  params: All<EachProperty<List, 'params'>>;
  validated: {
    [From in 'body' | 'params']: OrElse<Last<EachValidatedPart<List, From>>, unknown>;
  } & {
    [From in Exclude<Source, 'body' | 'params'>]: All<EachValidatedPart<List, From>>;
  };
}

/** The middleware that validates a part. */
type ValidatorsOf<List, From extends TypedPart> = List extends readonly [infer Each, ...infer Rest]
  ? [ValidatedPart<Each, From>] extends [never]
    ? ValidatorsOf<Rest, From>
    : [Each, ...ValidatorsOf<Rest, From>]
  : [];

/** Express's types hold one type for a part, so accept the type of any listed validator. */
type RoutePart<List, From extends TypedPart> = OrElse<
  RequestProperty<ValidatorsOf<List, From>[number], From>,
  Request[From]
>;

type PartsValidatedTwice<List> = {
  [From in TypedPart]: ValidatorsOf<List, From> extends [unknown, unknown, ...unknown[]]
    ? From
    : never;
}[TypedPart];

type Arguments<List> = Parameters<
  RequestHandler<
    RoutePart<List, 'params'>,
    OrElse<Last<{ [At in keyof List]: SentBy<List[At]> }>, Parameters<Response['json']>[0]>,
    RoutePart<List, 'body'>,
    RoutePart<List, 'query'>,
    Response['locals'] & All<{ [At in keyof List]: LocalsOf<List[At]> }>
  >
>;

type Lacks<What extends string> = Record<What, 'is not on this route'>;

/** Without `validate()` the body is `any`, which would fit every controller, so refuse `any`. */
type NeedsValidate<Body, List> =
  ValidatorsOf<List, 'body'> extends []
    ? unknown
    : IsUntyped<Body> extends true
      ? { body: Body } & Lacks<'validate() of the body'>
      : unknown;

type NeedsView<Sent, List> = [SentBy<List[number & keyof List]>] extends [never]
  ? unknown
  : unknown extends Sent
    ? {
        res?: { [typing]?: { taken: (body: Sent) => void } };
      } & Lacks<'jsonView() with a view that ensures'>
    : unknown;

/** Properties that Express's types cannot carry, and so are not checked against the route. */
type ExtraProperties<Req extends FinalRequest<List>, List> = {
  [Key in PartsValidatedTwice<List> | 'validated']: Req[Key];
};

/**
 * Stops Express inferring the route's types from the controller, which it does when the route has
 * an array or an error handler. In that inference `Req` is its constraint, so this type is `never`.
 */
type BlockInference<Req> = Req extends Lacks<'itself'> ? unknown : never;

type AnyType = Request['body'];

/**
 * The type of a controller, from the middleware of its route. Mounting it behind middleware that
 * gives it less is a compile error.
 *
 * ```ts
 * export const update: Handler<[typeof validId, typeof validBody, typeof shown]> = (req, res) =>
 *   res.json(users.update(req.params.id, req.body));
 * ```
 */
export type Handler<List extends readonly AnyMiddleware[]> =
  // A generic function is compared with the route only after the middleware has fixed its types.
  <Body, Sent, Req extends FinalRequest<List> = AnyType>(
    req: Arguments<List>[0] &
      NeedsValidate<Body, List> &
      NeedsView<Sent, List> &
      ExtraProperties<Req, List> &
      BlockInference<Req>,
    res: Arguments<List>[1] & BlockInference<Req>,
    next: NextFunction,
  ) => unknown;
