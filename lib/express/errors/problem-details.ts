import type { NextFunction, Request, Response } from 'express';
import { assertMessages } from '../../messages/bundles.js';
import type { Messages } from '../../messages/bundles.js';
import { assertFunctions, assertOptions, DefinitionError } from '../../support/definition-error.js';
import { abandon, isThenable } from '../../support/objects.js';
import type { Violation } from '../../validation/violation.js';
import { asError } from '../as-error.js';
import { accountantOf, accountFor } from './failure.js';
import type { ValidationFailure } from './failure.js';
import { parserGrounds } from './parser-errors.js';
import { phraseOf } from './status-phrases.js';
import { uploadGrounds } from './upload-errors.js';
import { removeFilter } from '../response/intercept-writes.js';

/** A response body as RFC 9457 describes it. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors: Pick<Violation, 'in' | 'path' | 'pointer' | 'code' | 'message'>[];
}

/** The options of `problemDetails()`. */
export interface ProblemDetailsOptions {
  /** Bundles by language, over the built-in ones. */
  messages?: Messages;
  /** In place of 400 for a `ValidationFailure`, such as 422. */
  status?: number;
  /** Gives the JSON body to send in place of the problem. */
  format?: (problem: Problem, failure: ValidationFailure, req: Request) => unknown;
}

type ErrorMiddleware = (
  error: unknown,
  req: unknown,
  res: unknown,
  next: (error?: unknown) => void,
) => void;

const WHERE = 'problemDetails()';

/**
 * Answers a `ValidationFailure` or a body parser's error. Other errors pass on.
 *
 * ```ts
 * app.use(problemDetails()); // After the routes.
 * ```
 */
export function problemDetails(options?: ProblemDetailsOptions): ErrorMiddleware;
export function problemDetails(options: ProblemDetailsOptions = {}, ...extra: unknown[]): unknown {
  if (extra.length > 0) throw new DefinitionError(`Call it: write app.use(${WHERE}).`);
  assertOptions(WHERE, options, ['messages', 'status', 'format']);
  const { messages, status: invalidStatus = 400, format } = options;
  assertFunctions(WHERE, { format });
  if (!Number.isInteger(invalidStatus) || invalidStatus < 400 || invalidStatus > 499) {
    throw new DefinitionError(`${WHERE}: "status" must be from 400 to 499.`);
  }
  assertMessages(WHERE, messages);

  function answer(error: unknown, req: Request, res: Response): boolean {
    if (res.headersSent) return false;
    const accountant = accountantOf(error);
    const cause = accountant
      ? (error as ValidationFailure)
      : (parserGrounds(error, req) ?? uploadGrounds(error, req));
    if (!cause) return false;

    const { language, detail, failure, errors } = (accountant ?? accountFor)(
      cause,
      req,
      res,
      messages,
    );
    const status = accountant && failure.status === 400 ? invalidStatus : failure.status;
    // With the type about:blank, the title is to be the phrase of the status.
    const problem: Problem = {
      type: 'about:blank',
      title: phraseOf(status),
      status,
      detail,
      errors,
    };
    const body = format ? format(problem, failure, req) : problem;
    if (isThenable(body)) {
      abandon(body);
      throw new DefinitionError(`${WHERE}: "format" must return the body, not a promise.`);
    }
    removeFilter(res);
    res.status(status).setHeader('Content-Language', language);
    res.type(format ? 'application/json' : 'application/problem+json').json(body);
    return true;
  }

  return function answerProblem(error: unknown, req: Request, res: Response, next: NextFunction) {
    let isAnswered;
    try {
      isAnswered = answer(error, req, res);
    } catch (thrown) {
      return next(asError(thrown));
    }
    if (!isAnswered) next(error);
  };
}
