import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { typing } from '../../model/declare/annotation.js';
import type { OrElse } from '../../model/infer/facts.js';
import type { Source } from '../../validation/violation.js';

type AnyMiddleware = (req: never, res: never, next: never) => unknown;

type Known<Type> = unknown extends Type ? never : Type;

/** What one middleware says of a property, or `never`. */
type Told<Each, Key extends string> = Each extends (req: infer Req, ...rest: never) => unknown
  ? Req extends Record<Key, infer Type>
    ? Known<Type>
    : never
  : never;

type Checked<Each, From extends string> =
  Told<Each, 'validated'> extends infer Parts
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

type EachTold<List, Key extends string> = { [At in keyof List]: Told<List[At], Key> };

type EachChecked<List, From extends string> = { [At in keyof List]: Checked<List[At], From> };

type Part = 'body' | 'query' | 'params';

/** What holds once all have run. The results for one part add up, or else the last replaces. */
interface Outcome<List> {
  body: Last<EachTold<List, 'body'>>;
  query: All<EachTold<List, 'query'>>;
  params: All<EachTold<List, 'params'>>;
  validated: { [From in 'body' | 'params']: OrElse<Last<EachChecked<List, From>>, unknown> } & {
    [From in Exclude<Source, 'body' | 'params'>]: All<EachChecked<List, From>>;
  };
}

/** The middleware that validates a part. */
type Checking<List, From extends Part> = List extends readonly [infer Each, ...infer Rest]
  ? [Checked<Each, From>] extends [never]
    ? Checking<Rest, From>
    : [Each, ...Checking<Rest, From>]
  : [];

/** Express's types hold one type for a part, so a route is asked for any one of those listed. */
type Demand<List, From extends Part> = OrElse<
  Told<Checking<List, From>[number], From>,
  Request[From]
>;

type Shared<List> = {
  [From in Part]: Checking<List, From> extends [unknown, unknown, ...unknown[]] ? From : never;
}[Part];

type Arguments<List> = Parameters<
  RequestHandler<
    Demand<List, 'params'>,
    OrElse<Last<{ [At in keyof List]: SentBy<List[At]> }>, Parameters<Response['json']>[0]>,
    Demand<List, 'body'>,
    Demand<List, 'query'>,
    Response['locals'] & All<{ [At in keyof List]: LocalsOf<List[At]> }>
  >
>;

type Lacks<What extends string> = Record<What, 'is not on this route'>;

/** A body that no middleware types is `any`, which fits every controller unless it is looked for. */
type Validated<Body, List> =
  Checking<List, 'body'> extends []
    ? unknown
    : unknown extends Body
      ? { body: Body } & Lacks<'validate() of the body'>
      : unknown;

type Viewed<Sent, List> = [SentBy<List[number & keyof List]>] extends [never]
  ? unknown
  : unknown extends Sent
    ? {
        res?: { [typing]?: { taken: (body: Sent) => void } };
      } & Lacks<'jsonView() with a view that ensures'>
    : unknown;

/** What Express's types have no place for. The controller reads it, and no route is asked for it. */
type Unasked<Given extends Outcome<List>, List> = {
  [Key in Shared<List> | 'validated']: Given[Key];
};

/**
 * Where a route has a list or an error handler, Express infers its types from the controller too,
 * which would vouch for itself. Only there is `Given` its constraint, and then this is `never`.
 */
type Silent<Given> = Given extends Lacks<'itself'> ? unknown : never;

type Anything = Request['body'];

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
  // Being generic, it is compared with the route only once the middleware has settled its types.
  <Body, Sent, Given extends Outcome<List> = Anything>(
    req: Arguments<List>[0] &
      Validated<Body, List> &
      Viewed<Sent, List> &
      Unasked<Given, List> &
      Silent<Given>,
    res: Arguments<List>[1] & Silent<Given>,
    next: NextFunction,
  ) => unknown;
