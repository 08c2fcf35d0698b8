// What happens around the copy of a record: which plan it gets, and how much the caller may see.
import type { Limit } from '../../model/declare/annotation-data.js';
import type { View } from '../../model/declare/views.js';
import { isStub } from '../../model/resolve/orm-records.js';
import { readProperty } from '../../model/resolve/record-access.js';
import { modelsOf } from '../../model/resolve/resolved.js';
import { cached } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isDate, isMap, isObject, isRecord, isThenable } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { notPromise } from '../../support/synchronous.js';
import { isView } from '../given-view.js';
import { notLoaded, unwrap } from '../orm-wrappers.js';
import type { ChosenOutput, ObjectOutput, OutputPlan, UnionOutput } from '../output-plan.js';
import { planChosen } from '../plan.js';
import { atPath, mismatch, Mismatch } from '../projection-error.js';
import { isCollection } from './containers.js';
import { assertReadable } from './reads.js';
import type { Copier, ProjectionState } from './state.js';

/** An API client's page of results is iterable too, but it is a record with fields to send. */
function isCursor(value: Dictionary): boolean {
  if (!(Symbol.asyncIterator in value || Symbol.iterator in value)) return false;
  return [value.next, value.pipe, value.getReader].some((method) => typeof method === 'function');
}

/** Gives an object whose fields can be read by name, or refuses the value. */
export function asRecord(given: unknown): Dictionary {
  if (!isObject(given)) {
    const fix =
      "Fix the data, or the field's type. If it is a reference that is not populated, populate it.";
    throw mismatch('an object', given, fix);
  }
  const value = unwrap(given);
  if (!isObject(value) || isThenable(value)) throw mismatch('an object', value);
  if (!isRecord(value)) {
    if (isMap(value)) return Object.fromEntries(value as Map<string, unknown>);
    const isSomethingElse = isCollection(value) || isDate(value) || ArrayBuffer.isView(value);
    if (isSomethingElse) throw mismatch('an object', value);
  }
  if (!isCursor(value)) return value;
  throw new Mismatch(
    'expected an object, got a cursor or a stream. Collect it in a list, or use streamView().',
  );
}

function askLimit(name: string, limit: Limit, record: Dictionary, context: unknown): View {
  const { choose, views, reads } = limit;
  if (reads) assertReadable(record, reads, `the LimitView of ${name}`);
  const view = choose(record, context) as View;
  if (views.includes(view)) return view;
  notPromise(`${name}: a LimitView`, view);
  const given = isView(view) ? view.name : 'something that is not a view';
  throw new DefinitionError(
    `${name}: its LimitView gave ${given}. Give one of ${views.map((each) => each.name).join(', ')}, ` +
      'or add it to "views".',
  );
}

export function withLimits({ model: { name }, ownLimits }: ObjectOutput, copy: Copier): Copier {
  return (value, state) => {
    const record = asRecord(value);
    for (const limit of ownLimits) state.limits.push(askLimit(name, limit, record, state.context));
    const result = copy(record, state);
    for (let count = ownLimits.length; count > 0; count--) state.limits.pop();
    return result;
  };
}

export function isHidden(hiddenBy: readonly View[], { limits }: ProjectionState): boolean {
  for (const limit of limits) if (hiddenBy.includes(limit)) return true;
  return false;
}

export function unionCopier(
  { tag, variants }: UnionOutput,
  build: (plan: ObjectOutput) => Copier,
): Copier {
  const copiers = new Map<unknown, Copier>();
  for (const [name, variant] of variants) copiers.set(name, build(variant));
  return (value, state) => {
    const record = asRecord(value);
    const copy = copiers.get(readProperty(record, tag));
    if (copy) return copy(value, state);
    if (isStub(record)) throw notLoaded(record);
    const names = [...variants.keys()].join(', ');
    throw atPath(
      tag,
      new Mismatch(`the tag must be one of ${names}. Fix the data, or add the variant.`),
    );
  };
}

/** The class or `dto` of a record. For a union, that is the variant that the tag names. */
function declaredModelOf({ type }: ChosenOutput, record: Dictionary): unknown {
  const { shape } = type;
  if (shape.kind !== 'union') return modelsOf(type)[0]?.declared;
  return shape.variants().get(readProperty(record, shape.tag) as string)?.declared;
}

export function chosenCopier(plan: ChosenOutput, build: (plan: OutputPlan) => Copier): Copier {
  const copiers = new WeakMap<View, Copier>();
  return (value, state) => {
    // A value that is no record is refused here, with a better message than the chooser would throw.
    const record = asRecord(value);
    assertReadable(record, plan.scope.settings.reads ?? [], 'the chooser');
    const view = state.choose?.(unwrap(value), declaredModelOf(plan, record)) as View;
    return cached(copiers, view, () => build(planChosen(plan, view)))(value, state);
  };
}
