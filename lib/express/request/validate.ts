import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { catalogueFor } from '../../messages/bundles.js';
import { DefinitionError } from '../../support/definition-error.js';
import type { Target } from '../../model/declare/field-types.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import type { Input } from '../../model/infer/input.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { isThenable } from '../../support/objects.js';
import type { Source } from '../../validation/violation.js';
import { declaresFiles } from '../../validation/read/files.js';
import { asError } from '../as-error.js';
import { toFailure } from '../errors/failure.js';
import { negotiate } from '../errors/language.js';
import { routeFacts } from '../routes/route-facts.js';
import type { InputFacts } from '../routes/route-facts.js';
import { makeJudge } from './judge.js';
import type { Verdict } from './judge.js';
import { RequestEnvironment } from './request-environment.js';
import { readOptions } from './validate-options.js';
import type { Validating } from '../typing/middleware.js';
import type { ValidateOptions } from './validate-options.js';

const WHERE = 'validate()';

function readFacts(type: ResolvedType, options: ValidateOptions): InputFacts {
  const facts = readOptions(WHERE, options);
  const { source } = facts;
  const { kind } = type.shape;
  const takesMap = source === 'body' || source === 'query' || source === 'params';
  if ((source !== 'body' && kind === 'list') || (!takesMap && kind === 'map')) {
    throw new DefinitionError(`${WHERE}: the ${source} cannot be a ${kind}. Pass the model alone.`);
  }
  if (source !== 'body' && declaresFiles(type)) {
    throw new DefinitionError(
      `${WHERE}: a file() comes in a body, not in the ${source}. Leave it out with omit().`,
    );
  }
  return { kind: 'validate', type, ...facts };
}

/**
 * Checks one part of the request against a model, and replaces it with the clean value.
 *
 * ```ts
 * app.post('/users', validate(User, { groups: [New] }), (req, res) => res.json(save(req.body)));
 * ```
 */
export function validate<
  const Checked extends Target,
  const Groups extends readonly GroupOrSequence[] = [],
  From extends Source = 'body',
  IsPartial extends boolean = false,
  EarlierQuery = unknown,
  EarlierParams = unknown,
  Call = unknown,
>(
  model: Checked,
  options?: ValidateOptions<Groups, From, IsPartial>,
): Validating<From, Input<Checked, Groups, IsPartial>, EarlierQuery, EarlierParams, Call> {
  return makeMiddleware(model, options ?? {}) as never;
}

function makeMiddleware(model: unknown, options: ValidateOptions): RequestHandler {
  const facts = readFacts(resolveTarget(WHERE, model), options);
  const judge = makeJudge(facts, options);
  const { onInvalid, messages } = options;
  const catalogue = catalogueFor(WHERE, messages);

  const refuse = async (
    verdict: NonNullable<Verdict>,
    req: Request,
    res: Response,
    next: NextFunction,
  ): Promise<void> => {
    const { language, bundles } = negotiate(req, res, catalogue);
    const failure = toFailure({ ...verdict, source: facts.source, messages }, bundles);
    if (!onInvalid) return next(failure);
    res.setHeader('Content-Language', language);
    await onInvalid(failure, req, res, next);
  };

  const proceed = (verdict: Verdict, req: Request, res: Response, next: NextFunction): void => {
    if (verdict) refuse(verdict, req, res, next).catch((error: unknown) => next(asError(error)));
    else next();
  };

  // Not async itself: Express 4 would not catch its rejection, and most checks need no promise.
  function validateRequest(req: Request, res: Response, next: NextFunction): void {
    const environment = new RequestEnvironment(res);
    let verdict;
    try {
      verdict = judge(req, res, environment);
    } catch (error) {
      return next(asError(error));
    }
    if (!isThenable(verdict)) return proceed(verdict, req, res, next);
    verdict.then(
      (settled) => proceed(settled, req, res, next),
      (error: unknown) => {
        const isAbort = environment.hasClientLeft && (error as Error | null)?.name === 'AbortError';
        if (!isAbort) next(asError(error));
      },
    );
  }

  routeFacts.set(validateRequest, facts);
  return validateRequest;
}
