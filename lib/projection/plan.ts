// What one view sends.
import type { ScalarKind } from '../model/declare/constraint.js';
import { computerOf } from '../model/resolve/record-access.js';
import type { Reader } from '../model/resolve/record-access.js';
import { modelsOf, typesBelow, viewsOf } from '../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import type { View } from '../model/declare/views.js';
import { DefinitionError } from '../support/definition-error.js';
import { cached, reachable } from '../support/cache.js';

export type OutputPlan = { readonly type: ResolvedType } & (
  | { readonly kind: ScalarKind | 'json' }
  | { readonly kind: 'list' | 'map'; readonly element: OutputPlan }
  | { readonly kind: 'object'; readonly object: ObjectOutput }
  | {
      readonly kind: 'union';
      readonly tag: string;
      readonly variants: ReadonlyMap<string, ObjectOutput>;
    }
  /** A record whose view a chooser gives at send time. */
  | { readonly kind: 'chosen' }
);

export interface FieldOutput {
  readonly key: string;
  readonly wireName: string;
  readonly value: OutputPlan;
  readonly compute: Reader | undefined;
}

export interface ObjectOutput {
  readonly model: ResolvedModel;
  /** `undefined` in a wrapper around records whose views are yet to be chosen. */
  readonly view: View | undefined;
  readonly fields: readonly FieldOutput[];
  /** Its view was chosen, and it can hold further records that the chooser is asked about. */
  readonly asksAgain: boolean;
}

type PlansByView = Map<View | undefined, ObjectOutput>;

const objectPlans = new WeakMap<ResolvedModel, WeakMap<object, PlansByView>>();
const NOT_ASKING = {};

function leadsTo(from: ResolvedModel, to: ResolvedModel): boolean {
  return from.fields.some(({ type }) => [...typesBelow(type)].flatMap(modelsOf).includes(to));
}

/** Below a record whose view was chosen, other records of the `asked` model get their own. */
function planObject(
  model: ResolvedModel,
  view: View | undefined,
  outer?: ResolvedModel,
): ObjectOutput {
  const asked = outer && leadsTo(model, outer) ? outer : undefined;
  const byAsked = cached(objectPlans, model, () => new WeakMap<object, PlansByView>());
  const plans = cached(byAsked, asked ?? NOT_ASKING, (): PlansByView => new Map());
  const known = plans.get(view);
  if (known) return known;

  const fields: FieldOutput[] = [];
  const plan = { model, view, fields, asksAgain: asked !== undefined };
  // Cached before its fields are planned, because they may lead back to it.
  plans.set(view, plan);
  for (const field of model.fields) {
    const views = viewsOf(model, field);
    if (views !== 'all' && !views.some((shown) => view?.lineage.includes(shown))) continue;
    const { key, wireName, type } = field;
    const { constant } = type;
    const compute = constant === undefined ? computerOf(model, field) : (): string => constant;
    fields.push({ key, wireName, value: planOutput(type, view, asked), compute });
  }
  return plan;
}

/** With no view, the plan goes as far as the first records and marks them as `chosen`. */
export function planOutput(
  type: ResolvedType,
  outer: View | undefined,
  outerAsked?: ResolvedModel,
): OutputPlan {
  const { shape } = type;
  const view = type.nestedView ?? outer;
  const asked = type.nestedView ? undefined : outerAsked;
  switch (shape.kind) {
    case 'list':
    case 'map':
      return { type, kind: shape.kind, element: planOutput(shape.element, view, asked) };
    case 'object':
      if (shape.model() === asked || (!view && !shape.model().isWrapper))
        return { type, kind: 'chosen' };
      return { type, kind: 'object', object: planObject(shape.model(), view, asked) };
    case 'union': {
      if (!view) return { type, kind: 'chosen' };
      const variants = new Map<string, ObjectOutput>();
      for (const [name, model] of shape.variants())
        variants.set(name, planObject(model, view, asked));
      return { type, kind: 'union', tag: shape.tag, variants };
    }
    case 'tuple':
    case 'file':
      throw new DefinitionError(`A ${shape.kind}() cannot be sent.`);
    default:
      return { type, kind: shape.kind };
  }
}

/** The plan of a `chosen` record, once its view is known. */
export function planChosen(type: ResolvedType, view: View): OutputPlan {
  if (type.shape.kind !== 'object') return planOutput(type, view);
  const model = type.shape.model();
  return { type, kind: 'object', object: planObject(model, view, model) };
}

/** The objects that a value is, or holds as elements. */
export function objectsIn(plan: OutputPlan): ObjectOutput[] {
  if ('element' in plan) return objectsIn(plan.element);
  if (plan.kind === 'object') return [plan.object];
  return plan.kind === 'union' ? [...plan.variants.values()] : [];
}

/** Only such an object can meet a cycle in the data. */
export function isRecursive(plan: ObjectOutput): boolean {
  const below = ({ fields }: ObjectOutput): ObjectOutput[] =>
    fields.flatMap((field) => objectsIn(field.value));
  return plan.asksAgain || reachable(below(plan), below).has(plan);
}
