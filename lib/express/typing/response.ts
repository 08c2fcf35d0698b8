// What `res.json` and `streamView` take under a view that ensures.
import type { Response } from 'express';
import type { typing } from '../../model/declare/annotation.js';
import type { EnsuredBy } from '../../model/declare/views.js';
import type { Sendable } from '../../model/infer/stored.js';

/** Marks a body type as a view's, and holds the type of one record. No value has this type. */
export interface ViewBody<Item = unknown> {
  readonly [typing]: Item;
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

type ErrorStatus = `${4 | 5}${Digit}${Digit}` extends `${infer Code extends number}` ? Code : never;

type SuccessesIn<Statuses> = Statuses[Exclude<keyof Statuses, ErrorStatus | '4xx' | '5xx'>];

type ItemOf<Sent> = Sent extends readonly [infer Element] ? Element : Sent;

type Body<Sent, Chosen> = Sendable<Sent, Chosen> | ViewBody<Sendable<ItemOf<Sent>, Chosen>>;

/** False where the augmentation below misses the `Response` that the app's `@types/express` uses. */
type IsAugmented = typeof typing extends keyof Response ? true : false;

/** What `jsonView()` adds to the type of the response. `Chosen` may be a union of views. */
export type Sending<Sent, Chosen, Statuses> = unknown extends Sent
  ? unknown
  : IsAugmented extends false
    ? unknown
    : undefined extends EnsuredBy<Chosen>
      ? unknown
      : Sends<Body<Sent | SuccessesIn<Statuses>, Chosen>>;

/** Carries a view's body type from `jsonView()` to the route's handler. */
export interface Sends<Type> {
  readonly [typing]?: { readonly given: Type };
}

/**
 * Keeps a view's body type when a plain `RequestHandler` on the route says `any`. A type inferred
 * from `json` loses to `any`, but one inferred from `given` wins. The union in `given` leaves
 * responses as assignable as before, and `taken` leaves inference unchanged on routes with no view.
 */
interface BodyHint<Type> {
  readonly given: Type | NonNullable<unknown> | null | undefined;
  readonly taken: (body: Type) => void;
}

/** `Result` for a view's body type, and `never` for any other, `any` included. */
type IfViewBody<Type, Result> =
  Type extends ViewBody<infer Item> ? (unknown extends Item ? never : Result) : never;

declare module 'express-serve-static-core' {
  interface Response<ResBody> {
    readonly [typing]?: BodyHint<ResBody>;
    /** The view does not type a body with a status of 400 or above. */
    status(code: IfViewBody<ResBody, ErrorStatus>): Response;
  }
}

/** What `streamView` takes as one record. */
export type ItemFor<Type> =
  true extends IfViewBody<Type, true> ? Extract<Type, ViewBody>[typeof typing] : unknown;
