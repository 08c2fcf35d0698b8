// Checks one request: calls the callbacks, reads the part, validates it and stores the result.
import { assertGroupsOrSequences } from '../../model/declare/groups.js';
import { declaresFiles } from '../../model/resolve/resolved.js';
import { cached, lazy } from '../../support/cache.js';
import { isThenable } from '../../support/objects.js';
import { Checker, checkPlan } from '../../validation/checker.js';
import type { Accepted, Outcome } from '../../validation/outcome.js';
import { possiblePlans } from '../../validation/plan/plan.js';
import { keyOf } from '../../validation/plan/selection.js';
import type { Settings } from '../../validation/settings.js';
import { isDebugging, traceRequest } from '../debug.js';
import type { FailureCause } from '../errors/failure.js';
import { isForm } from '../is-form.js';
import type { ValidateInfo } from '../middleware-info.js';
import { bodyPart } from './body.js';
import { cookiesPart, headersPart, paramsPart } from './named-values.js';
import { Unreadable } from './part.js';
import type { RequestPart, ValidateCall } from './part.js';
import { queryPart } from './query.js';
import type { RequestEnvironment } from './request-environment.js';
import { openRoot } from './root.js';
import type { RootWrapper } from './root.js';
import type { ValidateOptions } from './validate-options.js';
import { rawInput } from './validated.js';

export type Refusal = Omit<FailureCause, 'source'>;

/** `undefined` means that the request is valid. */
type Result = Refusal | undefined;

export type RequestCheck = (environment: RequestEnvironment) => Result | Promise<Result>;

function partFor({ source, type, root }: ValidateInfo): RequestPart {
  if (source === 'body') return bodyPart(declaresFiles(type), root);
  if (source === 'query') return queryPart;
  if (source === 'params') return paramsPart;
  return source === 'headers' ? headersPart : cookiesPart(source);
}

/** Gives a route's checker for JSON or for forms, and one for each set of groups that is chosen. */
function checkersFor(
  { type, groups }: ValidateInfo,
  settings: Settings,
): (chosen?: unknown) => Checker {
  if (groups) return lazy(() => new Checker(type, groups, settings));
  const byGroups = new Map<string, Checker>();
  return (chosen) => {
    assertGroupsOrSequences('The "groups" function of validate()', chosen);
    return cached(byGroups, keyOf(chosen), () => new Checker(type, chosen, settings));
  };
}

export function makeRequestCheck(info: ValidateInfo, options: ValidateOptions): RequestCheck {
  const { type, source, settings, root, groups: fixed } = info;
  const { groups, context, current, coerce } = options;
  const part = partFor(info);
  const forJson = checkersFor(info, { ...settings, isJson: source === 'body' });
  const forForms =
    source === 'body' && coerce !== false
      ? checkersFor(info, { ...settings, coerce: true, isForm: true })
      : undefined;
  // Plan now, so that a mistake in the model throws at start-up.
  if (fixed) forJson();
  else for (const plan of possiblePlans(type, fixed, settings.partial)) checkPlan(plan, settings);

  const isTraced = isDebugging();

  function finish(call: ValidateCall, inner: Outcome, wrapper: RootWrapper | undefined): Result {
    const outcome = wrapper ? wrapper.close(inner) : inner;
    if (!outcome.ok) return outcome;
    if (isTraced) traceRequest(call.req, source, call.plan, inner as Accepted);
    part.store(call, outcome);
    return undefined;
  }

  function check(
    environment: RequestEnvironment,
    raw: unknown,
    chosen?: unknown,
  ): Result | Promise<Result> {
    const { request: req, res } = environment;
    const checker = (forForms && isForm(req) ? forForms : forJson)(chosen);
    const call: ValidateCall = { req, res, raw, plan: checker.plan, settings: checker.settings };
    const input = part.read(call);
    if (input instanceof Unreadable) return input;
    const wrapper = root === undefined ? undefined : openRoot(root, input, call.settings);
    if (wrapper instanceof Unreadable) return wrapper;
    const content = wrapper ? wrapper.content : input;
    const outcome = checker.run(content, environment);
    if (!isThenable(outcome)) return finish(call, outcome, wrapper);
    return outcome.then((settled) => finish(call, settled, wrapper));
  }

  async function loadAndCheck(environment: RequestEnvironment, raw: unknown): Promise<Result> {
    const { request: req } = environment;
    environment.context = await context?.(req);
    environment.current = await current?.(req);
    const loaded = { current: environment.current, context: environment.context };
    return check(environment, raw, typeof groups === 'function' && (await groups(req, loaded)));
  }

  const proceed = fixed && !context && !current ? check : loadAndCheck;
  return (environment) => {
    const raw = rawInput(environment.request, source);
    return part.precheck?.(environment.request, raw) ?? proceed(environment, raw);
  };
}
