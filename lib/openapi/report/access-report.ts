import type {
  JsonViewInfo,
  OperationOptions,
  ValidateInfo,
} from '../../express/middleware-info.js';
import { Default } from '../../model/declare/groups.js';
import type { View } from '../../model/declare/views.js';
import { namesOf, variantOf } from '../../model/resolve/resolved.js';
import { elementsOf, forOtherStatus } from '../../projection/output-plan.js';
import type { ObjectOutput, OutputPlan } from '../../projection/output-plan.js';
import { planChosen, planOutput } from '../../projection/plan.js';
import { DefinitionError } from '../../support/definition-error.js';
import { anyValue, checkOptions } from '../../support/options.js';
import type { OptionTable } from '../../support/options.js';
import { planInput, storedVariantsOf } from '../../validation/plan/plan.js';
import type { ObjectPlan, ValuePlan } from '../../validation/plan/value-plan.js';
import { membersOf } from '../../validation/plan/walks.js';
import { groupChoices } from '../request.js';
import { answeringRoutes, sendsNoContent, takesUncheckedBody } from '../routes/answering.js';
import { filtersIn, linksOf } from '../routes/chains.js';
import type { Endpoint } from '../routes/endpoints.js';
import type { Routers } from '../routes/mounts.js';
import { factsBelow, keyStep, quoted, stepsInShape } from './facts.js';
import type { Direction, Fact, Step } from './facts.js';

/** The options of `accessReport()`. */
export interface AccessReportOptions {
  /** Routers or applications by their whole prefix, as for `openapi()`. */
  routers: Routers;
}

const WHERE = 'accessReport()';
const OPTIONS: OptionTable<AccessReportOptions> = { routers: anyValue };
const ANY_JSON = 'any JSON';

function takenFields({ fields }: ObjectPlan): Step<ValuePlan>[] {
  return fields
    .filter(({ value }) => !value.dropsNull)
    .flatMap((field) => namesOf(field).map((name) => keyStep(name, field.value)));
}

const INPUT: Direction<ValuePlan> = {
  stepsIn: ({ shape }) => stepsInShape(shape, takenFields),
  openness(plan) {
    if (plan.shape.kind === 'json') return ANY_JSON;
    const mayHoldKeys = plan.shape.kind === 'mixed' || membersOf(plan).length > 0;
    return plan.branch && mayHoldKeys ? 'shaped by when()' : undefined;
  },
};

/** Under `shownBy`, a stored variant of a union can be edited although no client may pick it. */
const INPUT_AS_SHOWN: Direction<ValuePlan> = {
  stepsIn(plan) {
    const steps = INPUT.stepsIn(plan);
    if (plan.shape.kind !== 'union') return steps;
    const { refusedTags } = plan.shape;
    const all = storedVariantsOf(plan).map((it) => [variantOf(it.model) as string, it] as const);
    const variants = new Map(all.filter(([tag]) => refusedTags.has(tag)));
    const fieldsBesideTag = (object: ObjectPlan): Step<ValuePlan>[] => takenFields(object).slice(1);
    return [...steps, ...stepsInShape({ kind: 'union', variants }, fieldsBesideTag)];
  },
  openness: (plan) => INPUT.openness(plan),
};

/** Whether a user's `write` gives the value or its elements. */
function isWritten(plan: OutputPlan): boolean {
  return plan.codecs.some(({ isJsonText }) => !isJsonText) || elementsOf(plan).some(isWritten);
}

function sentFields({ fields, model }: ObjectOutput): Step<OutputPlan>[] {
  return fields.map(({ key, wireName, value, hiddenBy }) => {
    const { from, isGetter } = model.fields.find((field) => field.key === key) ?? {};
    const isComputed = typeof from === 'function' || isGetter || isWritten(value);
    const origin = [typeof from === 'string' && `from ${from}`, isComputed && 'computed']
      .filter(Boolean)
      .join(', ');
    return { ...keyStep(wireName, value), isLimited: hiddenBy.length > 0, origin };
  });
}

/** `views` are those that the route's chooser may give. */
function outputIn(views: readonly View[]): Direction<OutputPlan> {
  const stepsIn = (plan: OutputPlan): Step<OutputPlan>[] => {
    if (plan.kind !== 'chosen') return stepsInShape(plan, sentFields);
    return views.flatMap((view) =>
      stepsIn(planChosen(plan, view)).map((step) => ({ ...step, audience: quoted(view.name) })),
    );
  };
  return { stepsIn, openness: ({ kind }) => (kind === 'json' ? ANY_JSON : undefined) };
}

function startAt<Plan>(prefix: string, root: string | undefined, plan: Plan): Step<Plan> {
  const step = root === undefined ? { text: '', plan, isKey: false } : keyStep(root, plan);
  return { ...step, text: prefix + step.text };
}

function phrase(verb: string, { path, audience, remarks }: Fact, ...first: string[]): string {
  return [`${verb} ${path || 'anything'} in ${audience}`, ...first, ...remarks].join(', ');
}

function sentBy({ type, root, views, hasChooser, statuses, settings }: JsonViewInfo): string[] {
  return [[undefined, type] as const, ...statuses].flatMap(([status, sent]) => {
    const key = Number(status ?? 200) < 400 ? root : undefined;
    const own = status === undefined ? settings : forOtherStatus(settings);
    const remarks = status === undefined ? [] : [`status ${status}`];
    return views.flatMap((view) => {
      const start = startAt('', key, planOutput(sent, hasChooser ? views : view, own));
      const facts = factsBelow(outputIn(views), start, quoted(view.name));
      return facts.map((fact) => phrase('sends', fact, ...remarks));
    });
  });
}

function takenBy(info: ValidateInfo, operation: OperationOptions): string[] {
  const { type, root, source, settings } = info;
  const direction = settings.viewer ? INPUT_AS_SHOWN : INPUT;
  return groupChoices(info, operation).flatMap((chosen) => {
    const names = (chosen.length > 0 ? chosen : [Default]).map(({ name }) => quoted(name));
    const start = startAt(source, root, planInput(type, chosen));
    const facts = factsBelow(direction, start, names.sort().join(' and '));
    return facts.map((fact) => phrase('takes', fact));
  });
}

function sendsWithNoView(endpoint: Endpoint): boolean {
  const filters = filtersIn(endpoint.chain);
  if (filters.some(({ info }) => info.kind === 'unfiltered')) return true;
  if (filters.some(({ isDoubtful }) => !isDoubtful) || sendsNoContent(endpoint)) return false;
  return linksOf(endpoint.chain, 'requireView').at(-1)?.info.refuses !== true;
}

function linesOf(endpoint: Endpoint): string[] {
  const { method, written, chain, operation } = endpoint;
  const phrases = [
    ...(sendsWithNoView(endpoint) ? ['sends anything'] : []),
    ...linksOf(filtersIn(chain), 'jsonView').flatMap(({ info }) => sentBy(info)),
    ...(takesUncheckedBody(endpoint) ? ['takes anything'] : []),
    ...linksOf(chain, 'validate').flatMap(({ info }) => takenBy(info, operation)),
  ];
  return phrases.map((text) =>
    `${method.toUpperCase()} ${written} ${text}`.replace(/[\r\n]/g, encodeURIComponent),
  );
}

/**
 * What each route takes and sends, as sorted text with one fact a line. Commit it and compare it in
 * a test, so that a change that widens access is an added line in review.
 *
 * ```ts
 * assert.equal(accessReport({ routers }), readFileSync('access.txt', 'utf8'));
 * ```
 */
export function accessReport(options: AccessReportOptions, ...extra: []): string {
  checkOptions(WHERE, options, OPTIONS);
  if (extra.length > 0) throw new DefinitionError(`${WHERE}: give one argument, { routers }.`);
  const lines = new Set(answeringRoutes(WHERE, options.routers).flatMap(linesOf));
  // The default order is by code unit, which no locale changes.
  return [...lines]
    .sort()
    .map((line) => `${line}\n`)
    .join('');
}
