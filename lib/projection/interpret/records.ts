// What happens around a record, whether it is then copied or written: which plan it gets, and how
// much of it the caller may see.
import type { Limit } from '../../model/declare/notes.js';
import type { View } from '../../model/declare/views.js';
import { readProperty } from '../../model/resolve/record-access.js';
import { cached } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { abandon, isDate, isMap, isObject, isRecord, isThenable } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { isView } from '../given-view.js';
import { isStub, notLoaded, unwrap } from '../orm-wrappers.js';
import { isRecursive, planChosen } from '../plan.js';
import type { ChosenOutput, ObjectOutput, OutputPlan, UnionOutput } from '../plan.js';
import { below, misfit, Misfit } from '../projection-error.js';
import { isCollection } from './containers.js';
import { guardCycles } from './journey.js';
import type { Journey, Step } from './journey.js';

/** Being iterable is not enough: an API client's page of results is, and has fields to send. */
function isCursor(value: Dictionary): boolean {
  if (!(Symbol.asyncIterator in value || Symbol.iterator in value)) return false;
  return [value.next, value.pipe, value.getReader].some((method) => typeof method === 'function');
}

/** The common case, which generated code tests in the same way. Array iterators have no class. */
function isLiteral(value: Dictionary): boolean {
  return (
    value.constructor === Object &&
    typeof value.then !== 'function' &&
    typeof value.next !== 'function'
  );
}

/** Something whose fields can be read by name. */
export function asRecord(given: unknown): Dictionary {
  if (!isObject(given)) {
    const fix =
      "Fix the data, or the field's type. If it is a reference that is not populated, populate it.";
    throw misfit('an object', given, fix);
  }
  if (isLiteral(given)) return given;
  const value = unwrap(given);
  if (!isObject(value) || isThenable(value)) throw misfit('an object', value);
  if (!isRecord(value)) {
    if (isMap(value)) return Object.fromEntries(value as Map<string, unknown>);
    const isSomethingElse = isCollection(value) || isDate(value) || ArrayBuffer.isView(value);
    if (isSomethingElse) throw misfit('an object', value);
  }
  if (!isCursor(value)) return value;
  throw new Misfit(
    'expected an object, got a cursor or a stream. Collect it in a list, or use streamView().',
  );
}

function askLimit(name: string, limit: Limit, record: Dictionary, context: unknown): View {
  const { choose, views } = limit;
  const view = choose(record, context) as View;
  if (views.includes(view)) return view;
  if (isThenable(view)) {
    abandon(view);
    throw new DefinitionError(
      `${name}: a LimitView cannot be async. Load what it needs earlier, and put it in the context.`,
    );
  }
  const given = isView(view) ? view.name : 'something that is not a view';
  throw new DefinitionError(
    `${name}: its LimitView gave ${given}. Give one of ${views.map((each) => each.name).join(', ')}, ` +
      'or add it to "views".',
  );
}

function limiting({ model: { name, limits } }: ObjectOutput, step: Step): Step {
  return (value, journey) => {
    const record = asRecord(value);
    for (const limit of limits) journey.limits.push(askLimit(name, limit, record, journey.context));
    const result = step(record, journey);
    for (let count = limits.length; count > 0; count--) journey.limits.pop();
    return result;
  };
}

export function isHidden(hiddenBy: readonly View[], { limits }: Journey): boolean {
  for (const limit of limits) if (hiddenBy.includes(limit)) return true;
  return false;
}

/** Makes each object's step once, and puts around it what its plan needs. */
export function linkObject(
  steps: WeakMap<ObjectOutput, Step>,
  plan: ObjectOutput,
  linkFields: () => Step,
): Step {
  const known = steps.get(plan);
  if (known) return known;
  // Fields that lead back here are linked to this stand-in.
  steps.set(plan, (value, journey) => step(value, journey));
  const limited = plan.model.limits.length > 0 ? limiting(plan, linkFields()) : linkFields();
  const step = isRecursive(plan) ? guardCycles(plan, limited) : limited;
  steps.set(plan, step);
  return step;
}

export function linkUnion(
  { tag, variants }: UnionOutput,
  link: (plan: ObjectOutput) => Step,
): Step {
  const steps = new Map<unknown, Step>();
  for (const [name, variant] of variants) steps.set(name, link(variant));
  return (value, journey) => {
    const record = asRecord(value);
    const step = steps.get(readProperty(record, tag));
    if (step) return step(value, journey);
    if (isStub(record)) throw notLoaded(record);
    const names = [...variants.keys()].join(', ');
    throw below(
      tag,
      new Misfit(`the tag must be one of ${names}. Fix the data, or add the variant.`),
    );
  };
}

export function linkChosen(plan: ChosenOutput, link: (plan: OutputPlan) => Step): Step {
  const steps = new WeakMap<View, Step>();
  return (value, journey) => {
    // A misfit is reported as one, before the chooser can trip over it.
    asRecord(value);
    const view = journey.choose?.(unwrap(value)) as View;
    return cached(steps, view, () => link(planChosen(plan, view)))(value, journey);
  };
}
