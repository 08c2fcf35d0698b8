import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { catalogueFor } from '../../messages/bundles.js';
import { assertFunctions, assertOptions, DefinitionError } from '../../support/definition-error.js';
import type { Target } from '../../model/declare/field-types.js';
import { assertGroupsOrSequences } from '../../model/declare/groups.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import type { Input } from '../../model/infer/input.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import type { Checker, Outcome } from '../../validation/checker.js';
import { isThenable } from '../../support/objects.js';
import { INPUT_OPTIONS, readSettings } from '../../validation/settings.js';
import type { Source } from '../../validation/violation.js';
import { asError } from '../as-error.js';
import { toFailure } from '../errors/failure.js';
import type { Grounds } from '../errors/failure.js';
import { negotiate } from '../errors/language.js';
import { RequestEnvironment } from './request-environment.js';
import { RouteCheckers } from './route-checkers.js';
import { routeFacts } from '../routes/route-facts.js';
import type { InputFacts } from '../routes/route-facts.js';
import { bodyProblem, declaredHeaders, isForm, queryProblem } from './sources.js';
import type { Middleware, Typing, ValidateOptions } from './validate-options.js';
import { sentIn, storeResult, unclaimedQuery } from './validated.js';

const WHERE = 'validate()';
const OPTIONS = [
  ...INPUT_OPTIONS,
  'from',
  'context',
  'current',
  'onInvalid',
  'messages',
  'damagedText',
];
const SOURCES = ['body', 'query', 'params', 'headers'];

/** `undefined` for a request that may go on. */
type Verdict = Omit<Grounds, 'source'> | undefined;

function readFacts(type: ResolvedType, options: ValidateOptions): InputFacts {
  assertOptions(WHERE, options, OPTIONS);
  const { from: source = 'body', groups = [], damagedText = 'reject' } = options;
  const { context, current, onInvalid, coerce = source !== 'body' } = options;
  assertFunctions(WHERE, { context, current, onInvalid });
  if (!SOURCES.includes(source)) {
    throw new DefinitionError(`${WHERE}: "from" must be one of ${SOURCES.join(', ')}.`);
  }
  if (!['reject', 'accept'].includes(damagedText)) {
    throw new DefinitionError(`${WHERE}: "damagedText" must be 'reject' or 'accept'.`);
  }
  const { kind } = type.shape;
  if ((source !== 'body' && kind === 'list') || (source === 'headers' && kind === 'map')) {
    throw new DefinitionError(`${WHERE}: the ${source} cannot be a ${kind}. Pass the model alone.`);
  }
  if (typeof groups !== 'function') assertGroupsOrSequences(`${WHERE}, "groups"`, groups);
  const shared = readSettings(WHERE, { ...options, coerce });
  const settings = { ...shared, refusesDamagedText: damagedText === 'reject' };
  const fixed = typeof groups === 'function' ? undefined : groups;
  return { kind: 'validate', type, source, settings, groups: fixed };
}

function makeJudge(
  { type, source, settings, groups: fixed }: InputFacts,
  { groups, context, current, coerce }: ValidateOptions,
): (req: Request, environment: RequestEnvironment) => Verdict | Promise<Verdict> {
  const checkers = new RouteCheckers(type, settings, fixed);
  const readsForms = source === 'body' && coerce === undefined;
  const hasCallbacks = !fixed || context !== undefined || current !== undefined;

  const conclude = (req: Request, sent: unknown, { plan }: Checker, outcome: Outcome): Verdict => {
    if (!outcome.ok) return outcome;
    storeResult(req, source, sent, plan, outcome);
    return undefined;
  };

  const check = (
    req: Request,
    environment: RequestEnvironment,
    sent: unknown,
    chosen?: unknown,
  ): Verdict | Promise<Verdict> => {
    const checker = checkers.get(chosen, readsForms ? isForm(req) : settings.coerce);
    let input = sent;
    if (source === 'headers') input = declaredHeaders(req, checker.plan);
    else if (source === 'query') input = unclaimedQuery(req, sent, checker.plan);
    if (!checker.lookup) return conclude(req, sent, checker, checker.check(input, environment));
    const outcome = checker.checkAsync(input, environment);
    return outcome.then((settled) => conclude(req, sent, checker, settled));
  };

  const loadAndCheck = async (
    req: Request,
    environment: RequestEnvironment,
    sent: unknown,
  ): Promise<Verdict> => {
    environment.context = await context?.(req);
    environment.current = await current?.(req);
    return check(req, environment, sent, typeof groups === 'function' && (await groups(req)));
  };

  return (req, environment) => {
    const sent = sentIn(req, source);
    const problem =
      (source === 'body' && bodyProblem(req, sent)) ||
      (source === 'query' && queryProblem(req, settings.refusesDamagedText));
    return problem || (hasCallbacks ? loadAndCheck : check)(req, environment, sent);
  };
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
>(
  model: Checked,
  options?: ValidateOptions<Groups, From, IsPartial>,
): Middleware<Typing<NoInfer<From>, Input<NoInfer<Checked>, NoInfer<Groups>, NoInfer<IsPartial>>>> {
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
      verdict = judge(req, environment);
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
