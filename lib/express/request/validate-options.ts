import type { NextFunction, Request, Response } from 'express';
import type { Messages } from '../../messages/bundles.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import type { InputOptions } from '../../validation/settings.js';
import type { Source } from '../../validation/violation.js';
import type { ValidationFailure } from '../errors/failure.js';

export interface ValidateOptions<
  Groups extends readonly GroupOrSequence[] = readonly GroupOrSequence[],
  From extends Source = Source,
  IsPartial extends boolean = boolean,
> extends InputOptions<IsPartial> {
  /** Default: `[Default]`. A function chooses them for each request. */
  groups?: Groups | ((req: Request) => Groups | PromiseLike<Groups>);
  /** Default: `'body'`. */
  from?: From;
  /** Gives `ctx.context`. It may be async. */
  context?: (req: Request) => unknown;
  /** Loads the stored record for `ctx.current` and for cross-field rules under `partial`. */
  current?: (req: Request) => unknown;
  /** Answers a refused request, in place of `next(failure)`. */
  onInvalid?: (
    failure: ValidationFailure,
    req: Request,
    res: Response,
    next: NextFunction,
  ) => unknown;
  /** Bundles for this route, over those of `problemDetails()`. */
  messages?: Messages;
  /** Parsers put U+FFFD for bytes that are not UTF-8, so by default text that holds it is refused. */
  damagedText?: 'reject' | 'accept';
}

/**
 * Asks for no more of Express's types than it must. The first signature lets it stand wherever a
 * handler can; the last is the one that TypeScript infers the inline handler's request from.
 */
export interface Middleware<Req = unknown> {
  (req: unknown, res: unknown, next: (error?: unknown) => void): void;
  (req: Req, res: unknown, next: (error?: unknown) => void): void;
}

/** The part of the request that the next inline handler sees with the model's type. */
export type Typing<From extends Source, Value> = From extends 'body'
  ? { body: Value }
  : From extends 'query'
    ? { query: Value & Request['query'] }
    : From extends 'params'
      ? { params: Value & Request['params'] }
      : unknown;
