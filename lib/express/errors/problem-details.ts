import type { NextFunction, Request, Response } from 'express';
import { Catalogue, catalogueFor } from '../../messages/bundles.js';
import type { Messages } from '../../messages/bundles.js';
import { render, translateKey } from '../../messages/render.js';
import { assertFunctions, assertOptions, DefinitionError } from '../../support/definition-error.js';
import { cached } from '../../support/cache.js';
import { abandon, isThenable } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import type { Violation } from '../../validation/violation.js';
import { asError } from '../as-error.js';
import { groundsOf, toFailure, ValidationFailure } from './failure.js';
import { negotiate } from './language.js';
import { parserGrounds } from './parser-errors.js';
import { removeFilter } from '../response/intercept-writes.js';

/** A response body as RFC 9457 describes it. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors: Pick<Violation, 'in' | 'path' | 'pointer' | 'code' | 'message'>[];
}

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

// With the type about:blank, the title is to be the phrase of the status.
const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  409: 'Conflict',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
};

/** Answers a `ValidationFailure` or a body parser's error. Other errors pass on. */
export function problemDetails(options?: ProblemDetailsOptions): ErrorMiddleware;
export function problemDetails(options: ProblemDetailsOptions = {}, ...extra: unknown[]): unknown {
  if (extra.length > 0) throw new DefinitionError(`Call it: write app.use(${WHERE}).`);
  assertOptions(WHERE, options, ['messages', 'status', 'format']);
  const { messages, status: invalidStatus = 400, format } = options;
  assertFunctions(WHERE, { format });
  if (!Number.isInteger(invalidStatus) || invalidStatus < 400 || invalidStatus > 499) {
    throw new DefinitionError(`${WHERE}: "status" must be from 400 to 499.`);
  }
  const shared = catalogueFor(WHERE, messages);
  const perRoute = new WeakMap<Messages, Catalogue>();

  function answer(error: unknown, req: Request, res: Response): boolean {
    const isFailure = error instanceof ValidationFailure;
    const grounds = isFailure ? groundsOf(error) : parserGrounds(error, req);
    if ((!isFailure && !grounds) || res.headersSent) return false;

    const own = grounds?.messages;
    const catalogue = own ? cached(perRoute, own, () => new Catalogue(own, messages)) : shared;
    const { language, bundles } = negotiate(req, res, catalogue);
    const failure = grounds ? toFailure(grounds, bundles) : (error as ValidationFailure);
    const status = isFailure && failure.status === 400 ? invalidStatus : failure.status;
    const detail = plainFinding('', failure.truncated ? 'Problem.truncated' : 'Problem');
    const problem: Problem = {
      type: 'about:blank',
      title: TITLES[status] ?? 'Client Error',
      status,
      detail: render(detail.template, bundles),
      errors: failure.violations.map(({ in: source, path, pointer, code, message, params }) => ({
        in: source,
        path,
        pointer,
        code,
        // In a failure that the application made, a message may be a key.
        message: grounds ? message : translateKey(message, params, bundles),
      })),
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
