// What one view sends.
import type { Limit } from '../model/declare/annotation-data.js';
import type { ScalarKind } from '../model/declare/constraint.js';
import type { ReadPath } from '../model/declare/reads.js';
import type { View } from '../model/declare/views.js';
import { computerOf } from '../model/resolve/record-access.js';
import type { Reader } from '../model/resolve/record-access.js';
import { modelsOf, typesBelow } from '../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { cached, reachable } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { isList } from '../support/objects.js';
import { isInteger } from '../yup/inspect.js';
import { choicesOf, ensuredByAll, forbids, isNullableElement } from './contract.js';
import type { Choices, Ensured } from './contract.js';
import { followPath } from './follow-path.js';
import { narrows, shows } from './limits.js';

type ShapeOutput =
  | {
      readonly kind: ScalarKind | 'json';
      readonly isInteger: boolean;
      /** The values that its `OneOf` allows, if the view ensures that rule. */
      readonly choices: Choices | undefined;
    }
  | { readonly kind: 'list'; readonly element: OutputPlan }
  | { readonly kind: 'map'; readonly element: OutputPlan; readonly omitsNull: boolean }
  | { readonly kind: 'tuple'; readonly elements: readonly OutputPlan[] }
  | { readonly kind: 'object'; readonly object: ObjectOutput }
  | {
      readonly kind: 'union';
      readonly tag: string;
      readonly variants: ReadonlyMap<string, ObjectOutput>;
    }
  /** A record whose view a chooser gives at send time. */
  | { readonly kind: 'chosen'; readonly scope: OutputScope };

export type OutputPlan = ShapeOutput & {
  readonly type: ResolvedType;
  /** A value of another type, or a `null` that is not allowed, is refused. */
  readonly isEnsured: boolean;
  readonly isNullable: boolean;
};

export type ScalarOutput = Extract<OutputPlan, { isInteger: boolean }>;
export type UnionOutput = Extract<OutputPlan, { kind: 'union' }>;
export type ChosenOutput = Extract<OutputPlan, { kind: 'chosen' }>;

export interface FieldOutput {
  readonly key: string;
  readonly wireName: string;
  readonly value: OutputPlan;
  readonly compute: Reader | undefined;
  /** What `Reads` names, if the field has that annotation. */
  readonly reads: readonly ReadPath[] | undefined;
  /** A record that lacks it is refused. For what a client can count on, see `isAlwaysSent`. */
  readonly isRequired: boolean;
  /** A `null` is left out. */
  readonly omitsNull: boolean;
  /** The views that hide this field when a `LimitView` gives them, for this record or one around it. */
  readonly hiddenBy: readonly View[];
}

/** The options of `jsonView()` and `projector()` that change what is sent. */
export interface OutputSettings {
  readonly omitNull?: boolean | undefined;
  /** The body is the caller's own record, so its limit is not asked. */
  readonly ownRecord?: boolean | undefined;
  /** What the chooser reads of each record. */
  readonly reads?: readonly ReadPath[] | undefined;
}

/** Everything besides the model that decides what is sent of a record. */
interface OutputScope {
  readonly settings: OutputSettings;
  /** `undefined` in a wrapper around records whose views are yet to be chosen. */
  readonly view: View | undefined;
  readonly ensured: Ensured;
  /** The model whose view a chooser gave. The chooser is asked again for nested records of it. */
  readonly asked: ResolvedModel | undefined;
  /** The views that a `LimitView` here or above may give, except those that hide nothing here. */
  readonly limits: readonly View[];
}

export interface ObjectOutput extends OutputScope {
  readonly model: ResolvedModel;
  readonly fields: readonly FieldOutput[];
  /** The limits to ask about this record. */
  readonly ownLimits: readonly Limit[];
  /** The chooser gave this record's view, and is asked again about records inside it. */
  readonly asksAgain: boolean;
}

const objectPlans = /* @__PURE__ */ new WeakMap<
  ResolvedModel,
  Map<View | undefined, ObjectOutput[]>
>();

function leadsTo(from: ResolvedModel, to: ResolvedModel): boolean {
  return from.fields.some(({ type }) => [...typesBelow(type)].flatMap(modelsOf).includes(to));
}

function haveSameMembers<Item>(a?: readonly Item[], b?: readonly Item[]): boolean {
  return a?.length === b?.length && (a ?? []).every((item) => b?.includes(item));
}

function inView(outer: OutputScope, view: View, asked?: ResolvedModel): OutputScope {
  return { ...outer, view, ensured: view.ensures, asked };
}

/** Drops what makes no difference to this model, so that more routes share one cached plan. */
function scopeWithin(
  model: ResolvedModel,
  ownLimits: readonly Limit[],
  outer: OutputScope,
): OutputScope {
  const { view } = outer;
  const asked = outer.asked && leadsTo(model, outer.asked) ? outer.asked : undefined;
  const possible = new Set([...outer.limits, ...ownLimits.flatMap((limit) => limit.views)]);
  const limits = [...possible].filter((limit) => !view || asked || narrows(limit, model, view));
  const settings = {
    omitNull: Boolean(outer.settings.omitNull),
    reads: asked || !view ? outer.settings.reads : undefined,
  };
  return { ...outer, settings, asked, limits };
}

function planField(model: ResolvedModel, field: ResolvedField, scope: OutputScope): FieldOutput {
  const { key, wireName, type } = field;
  const { constant } = type;
  const step = followPath(scope.ensured !== undefined);
  return {
    key,
    wireName,
    value: planValue(type, scope, !forbids(type, scope.ensured, null)),
    compute: constant === undefined ? computerOf(model, field, step) : (): string => constant,
    reads: field.reads,
    isRequired: forbids(type, scope.ensured, undefined),
    omitsNull: Boolean(scope.settings.omitNull),
    hiddenBy: scope.limits.filter((limit) => !shows(limit, model, field)),
  };
}

function planObject(model: ResolvedModel, outer: OutputScope): ObjectOutput {
  const ownLimits = outer.settings.ownRecord ? [] : model.limits;
  const scope = scopeWithin(model, ownLimits, outer);
  const byView = cached(objectPlans, model, () => new Map<View | undefined, ObjectOutput[]>());
  const plans = cached(byView, scope.view, (): ObjectOutput[] => []);
  const known = plans.find(
    (plan) =>
      plan.settings.omitNull === scope.settings.omitNull &&
      plan.settings.reads === scope.settings.reads &&
      plan.asked === scope.asked &&
      haveSameMembers(plan.ownLimits, ownLimits) &&
      haveSameMembers(plan.ensured, scope.ensured) &&
      haveSameMembers(plan.limits, scope.limits),
  );
  if (known) return known;

  const fields: FieldOutput[] = [];
  const plan = { ...scope, model, fields, ownLimits, asksAgain: scope.asked !== undefined };
  // Cached before its fields are planned, because they may lead back to it.
  plans.push(plan);
  try {
    for (const field of model.fields) {
      if (shows(scope.view, model, field)) fields.push(planField(model, field, scope));
    }
  } catch (error) {
    plans.splice(plans.indexOf(plan), 1);
    throw error;
  }
  return plan;
}

function planShape(type: ResolvedType, outer: OutputScope): ShapeOutput {
  const { shape, nestedView } = type;
  const scope = nestedView ? inView(outer, nestedView) : outer;
  const { view, ensured, asked, settings } = scope;
  const planElement = (element: ResolvedType): OutputPlan =>
    planValue(element, scope, isNullableElement(element, ensured));
  switch (shape.kind) {
    case 'list':
      return { kind: 'list', element: planElement(shape.element) };
    case 'map':
      return {
        kind: 'map',
        element: planElement(shape.element),
        omitsNull: Boolean(settings.omitNull),
      };
    case 'tuple':
      return { kind: 'tuple', elements: shape.elements.map(planElement) };
    case 'object': {
      const model = shape.model();
      if (model === asked || (!view && !model.isWrapper)) return { kind: 'chosen', scope };
      return { kind: 'object', object: planObject(model, scope) };
    }
    case 'union': {
      if (!view) return { kind: 'chosen', scope };
      const variants = new Map<string, ObjectOutput>();
      for (const [name, model] of shape.variants()) variants.set(name, planObject(model, scope));
      return { kind: 'union', tag: shape.tag, variants };
    }
    case 'file':
      throw new DefinitionError('A file() is never sent. Send its address in another field.');
    default:
      return {
        kind: shape.kind,
        isInteger: isInteger(type.schemas),
        choices: choicesOf(type, ensured),
      };
  }
}

function planValue(type: ResolvedType, scope: OutputScope, isNullable: boolean): OutputPlan {
  return { ...planShape(type, scope), type, isEnsured: scope.ensured !== undefined, isNullable };
}

/**
 * `audience` is a view, or all the views that a chooser may give. With a chooser, the plan stops at
 * the first records, which are `chosen`. An envelope around them is ensured if all those views agree.
 */
export function planOutput(
  type: ResolvedType,
  audience: View | readonly View[],
  settings: OutputSettings = {},
): OutputPlan {
  const view = isList(audience) ? undefined : audience;
  const ensured = isList(audience) ? ensuredByAll(audience) : audience.ensures;
  return planValue(type, { settings, view, ensured, asked: undefined, limits: [] }, false);
}

/** The plan of a `chosen` record, once its view is known. */
export function planChosen({ type, scope }: ChosenOutput, view: View): OutputPlan {
  if (type.shape.kind !== 'object') return planValue(type, inView(scope, view), false);
  const model = type.shape.model();
  const object = planObject(model, inView(scope, view, model));
  return { kind: 'object', object, type, isEnsured: view.ensures !== undefined, isNullable: false };
}

/** Whether a client finds this field in every record that is sent. */
export function isAlwaysSent(field: FieldOutput, omitNull: boolean): boolean {
  return field.isRequired && field.hiddenBy.length === 0 && !(omitNull && field.value.isNullable);
}

export function elementsOf(plan: OutputPlan): readonly OutputPlan[] {
  if ('element' in plan) return [plan.element];
  return plan.kind === 'tuple' ? plan.elements : [];
}

/** The objects that a value is, or holds as elements. */
export function objectsIn(plan: OutputPlan): ObjectOutput[] {
  if (plan.kind === 'object') return [plan.object];
  return plan.kind === 'union' ? [...plan.variants.values()] : elementsOf(plan).flatMap(objectsIn);
}

/** A plan and every plan below it, as far as `chosen` records. */
export function outputsBelow(root: OutputPlan): OutputPlan[] {
  const next = (plan: OutputPlan): OutputPlan[] => [
    ...elementsOf(plan),
    ...objectsIn(plan).flatMap(({ fields }) => fields.map((field) => field.value)),
  ];
  return [...reachable([root], next)];
}

/** Whether the object can contain itself, so that its data may have a cycle. */
export function isRecursive(plan: ObjectOutput): boolean {
  const inner = ({ fields }: ObjectOutput): ObjectOutput[] =>
    fields.flatMap((field) => objectsIn(field.value));
  return plan.asksAgain || reachable(inner(plan), inner).has(plan);
}
