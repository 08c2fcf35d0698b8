import type { NextFunction, Request, Response } from 'express';
import { checkYupSchemas } from '../../constraints/yup/mistakes.js';
import { catalogueFor } from '../../messages/bundles.js';
import type { Target } from '../../model/declare/field-types.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import type { Input } from '../../model/infer/input.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import { declaresFiles } from '../../model/resolve/resolved.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { warnOfInputUse } from '../../model/resolve/use-warnings.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isThenable } from '../../support/objects.js';
import { runFactory } from '../../support/options.js';
import type { AsPatch } from '../../validation/settings.js';
import type { Source } from '../../validation/violation.js';
import { asError } from '../as-error.js';
import { toFailure } from '../errors/failure.js';
import { assertBundlesFor, negotiate } from '../errors/language.js';
import { attachInfo } from '../middleware-info.js';
import type { ValidateInfo } from '../middleware-info.js';
import type { Middleware, Validating } from '../typing/middleware.js';
import { makeRequestCheck } from './check-request.js';
import type { Refusal, RequestCheck } from './check-request.js';
import { RequestEnvironment } from './request-environment.js';
import { readOptions } from './validate-options.js';
import type { ValidateOptions } from './validate-options.js';

const WHERE = 'validate()';

function readInfo(type: ResolvedType, options: ValidateOptions): ValidateInfo {
  const info = readOptions(WHERE, options);
  assertBundlesFor(WHERE, options);
  const { source } = info;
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
  return { kind: 'validate', type, ...info };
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
  EarlierBody = unknown,
  Shown extends Middleware<never, never> | undefined = undefined,
  Current = undefined,
  Context = undefined,
>(
  model: Checked,
  options?: ValidateOptions<Groups, From, IsPartial, Shown, Current, Context>,
  ...extra: []
): Validating<
  From,
  Input<Checked, Groups, AsPatch<IsPartial, Shown>>,
  EarlierQuery,
  EarlierParams,
  Call,
  EarlierBody
>;
export function validate(model: unknown, given?: object, ...extra: unknown[]): unknown {
  const options: ValidateOptions = given ?? {};
  let checkRequest: RequestCheck;
  // The audit asks `info` for the warnings of the model, the options and the plan.
  const info = runFactory(WHERE, extra, () => {
    const made = readInfo(resolveTarget(WHERE, model), options);
    warnOfInputUse(made.type);
    checkYupSchemas(made.type);
    checkRequest = makeRequestCheck(made, options);
    return made;
  });
  const { onInvalid, messages, languages } = options;
  const catalogue = catalogueFor(WHERE, messages);

  const refuse = async (
    refusal: Refusal,
    req: Request,
    res: Response,
    next: NextFunction,
  ): Promise<void> => {
    const { language, bundles } = negotiate(req, res, catalogue, languages);
    const failure = toFailure({ ...refusal, source: info.source, messages, languages }, bundles);
    if (!onInvalid) return next(failure);
    res.setHeader('Content-Language', language);
    await onInvalid(failure, req, res, next);
  };

  // Not async: Express 4 would not catch the rejection, and most checks need no promise.
  function validateRequest(req: Request, res: Response, next: NextFunction): void {
    const environment = new RequestEnvironment(req, res);
    const proceed = (refusal: Refusal | undefined): void => {
      if (refusal) refuse(refusal, req, res, next).catch((error: unknown) => next(asError(error)));
      else next();
    };
    let refusal;
    try {
      refusal = checkRequest(environment);
    } catch (error) {
      return next(asError(error));
    }
    if (!isThenable(refusal)) return proceed(refusal);
    refusal.then(proceed, (error: unknown) => {
      const isAbort = environment.hasClientLeft && (error as Error | null)?.name === 'AbortError';
      if (!isAbort) next(asError(error));
    });
  }

  attachInfo(validateRequest, info);
  return validateRequest;
}
