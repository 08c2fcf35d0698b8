// Takes one request through a route's callbacks and its check.
import type { Request, Response } from 'express';
import { isThenable } from '../../support/objects.js';
import type { Outcome } from '../../validation/checker.js';
import { declaresFiles } from '../../validation/read/files.js';
import type { Grounds } from '../errors/failure.js';
import { isForm } from '../is-form.js';
import type { InputFacts } from '../routes/route-facts.js';
import { bodyPart } from './body.js';
import { cookiesPart, headersPart, paramsPart } from './named-values.js';
import { Unreadable } from './part.js';
import type { Part, Visit } from './part.js';
import { queryPart } from './query.js';
import type { RequestEnvironment } from './request-environment.js';
import { Wrapper } from './root.js';
import { assertSafeForAnyGroups, RouteCheckers } from './route-checkers.js';
import type { ValidateOptions } from './validate-options.js';
import { sentIn } from './validated.js';

/** `undefined` for a request that may go on. */
export type Verdict = Omit<Grounds, 'source'> | undefined;

type Judge = (
  req: Request,
  res: Response,
  environment: RequestEnvironment,
) => Verdict | Promise<Verdict>;

function partFor({ source, type, root }: InputFacts): Part {
  if (source === 'body') return bodyPart(declaresFiles(type), root);
  if (source === 'query') return queryPart;
  if (source === 'params') return paramsPart;
  return source === 'headers' ? headersPart : cookiesPart(source);
}

export function makeJudge(facts: InputFacts, options: ValidateOptions): Judge {
  const { type, source, settings, root, groups: fixed } = facts;
  const { groups, context, current, coerce } = options;
  const part = partFor(facts);
  const usual = new RouteCheckers(type, settings, fixed);
  const forForms =
    source === 'body' && coerce !== false
      ? new RouteCheckers(type, { ...settings, coerce: true, isForm: true }, fixed)
      : undefined;
  // A mistake in the model shows at start-up.
  if (fixed) usual.get();
  else assertSafeForAnyGroups(type, settings.partial);

  function conclude(visit: Visit, inner: Outcome, wrapper: Wrapper | undefined): Verdict {
    const outcome = wrapper ? wrapper.close(inner) : inner;
    if (!outcome.ok) return outcome;
    part.keep(visit, outcome);
    return undefined;
  }

  function check(
    req: Request,
    res: Response,
    environment: RequestEnvironment,
    sent: unknown,
    chosen?: unknown,
  ): Verdict | Promise<Verdict> {
    const checkers = forForms && isForm(req) ? forForms : usual;
    const checker = checkers.get(chosen);
    const visit: Visit = { req, res, sent, plan: checker.plan, settings: checkers.settings };
    const input = part.read(visit);
    if (input instanceof Unreadable) return input;
    const wrapper = root === undefined ? undefined : Wrapper.open(root, input, visit.settings);
    if (wrapper instanceof Unreadable) return wrapper;
    const content = wrapper ? wrapper.content : input;
    const outcome = checker.run(content, environment);
    if (!isThenable(outcome)) return conclude(visit, outcome, wrapper);
    return outcome.then((settled) => conclude(visit, settled, wrapper));
  }

  async function loadAndCheck(
    req: Request,
    res: Response,
    environment: RequestEnvironment,
    sent: unknown,
  ): Promise<Verdict> {
    environment.context = await context?.(req);
    environment.current = await current?.(req);
    return check(req, res, environment, sent, typeof groups === 'function' && (await groups(req)));
  }

  const proceed = fixed && !context && !current ? check : loadAndCheck;
  return (req, res, environment) => {
    const sent = sentIn(req, source);
    return part.faultIn?.(req, sent) ?? proceed(req, res, environment, sent);
  };
}
