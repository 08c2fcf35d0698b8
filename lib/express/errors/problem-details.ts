import type { NextFunction, Request, Response } from 'express';
import { assertMessages } from '../../messages/bundles.js';
import type { Messages } from '../../messages/bundles.js';
import { lazy } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { abandon, isAsyncFunction, isThenable } from '../../support/objects.js';
import { aFunction, checkOptions, expecting } from '../../support/options.js';
import type { OptionTable } from '../../support/options.js';
import type { Violation } from '../../validation/violation.js';
import { asError } from '../as-error.js';
import { removeFilter } from '../response/intercept-writes.js';
import { localize, localizerOf } from './failure.js';
import type { ValidationFailure } from './failure.js';
import { assertBundlesFor, languageList } from './language.js';
import { parserCause } from './parser-errors.js';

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
  /** Messages by language. They override the built-in ones. */
  messages?: Messages;
  /** The languages in which a refusal may be answered. The first is the fallback. Default: all. */
  languages?: readonly string[];
  /** The status to send for a `ValidationFailure` in place of 400, such as 422. */
  status?: number;
  /** Returns the JSON body to send in place of the problem. */
  format?: (problem: Problem, failure: ValidationFailure, req: Request) => unknown;
}

type ErrorMiddleware = (
  error: unknown,
  req: unknown,
  res: unknown,
  next: (error?: unknown) => void,
) => void;

const WHERE = 'problemDetails()';

// IANA's registry has newer names than Node for 413 and 422, and has none for 418 and 509.
const phrases = /* @__PURE__ */ lazy((): Partial<Record<number, string>> => ({
  // Not an import, because a browser's bundle of the package must not ask for a module of Node.
  ...process.getBuiltinModule('node:http').STATUS_CODES,
  413: 'Content Too Large',
  418: undefined,
  422: 'Unprocessable Content',
  509: undefined,
}));

/** A status that has no phrase, or that is no error, gets the name of a class of errors. */
function phraseOf(status: number): string {
  const phrase = status >= 400 ? phrases()[status] : undefined;
  return phrase ?? (status < 500 ? 'Client Error' : 'Server Error');
}

function asyncFormat(): DefinitionError {
  return new DefinitionError(`${WHERE}: "format" must return the body, not a promise.`);
}

const OPTIONS: OptionTable<ProblemDetailsOptions> = {
  messages: (messages, _name, where) => assertMessages(where, messages),
  languages: languageList,
  status: /* @__PURE__ */ expecting(
    'from 400 to 499',
    (status) => Number.isInteger(status) && Number(status) >= 400 && Number(status) <= 499,
  ),
  format(format, name, where) {
    aFunction(format, name, where);
    if (isAsyncFunction(format)) throw asyncFormat();
  },
};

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
  checkOptions(WHERE, options, OPTIONS);
  assertBundlesFor(WHERE, options);
  const { messages, languages, status: invalidStatus = 400, format } = options;

  function answer(error: unknown, req: Request, res: Response): boolean {
    if (res.headersSent) return false;
    const localizer = localizerOf(error);
    const reason = localizer ? (error as ValidationFailure) : parserCause(error, req);
    if (!reason) return false;

    const localized = (localizer ?? localize)(reason, req, res, messages, languages);
    const { language, detail, failure, errors } = localized;
    const status = localizer && failure.status === 400 ? invalidStatus : failure.status;
    // RFC 9457: when the type is about:blank, the title should be the phrase of the status.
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
      throw asyncFormat();
    }
    removeFilter(res);
    res.status(status).setHeader('Content-Language', language);
    res.type(format ? 'application/json' : 'application/problem+json').json(body);
    return true;
  }

  return function answerProblem(error: unknown, req: Request, res: Response, next: NextFunction) {
    try {
      if (answer(error, req, res)) return;
    } catch (thrown) {
      return next(asError(thrown));
    }
    next(error);
  };
}
