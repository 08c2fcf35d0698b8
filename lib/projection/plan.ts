// Decides what one view sends.
import { noteEnsured } from '../constraints/ensured.js';
import type { Limit } from '../model/declare/annotation-data.js';
import type { View } from '../model/declare/views.js';
import { assertSynchronous, computerOf } from '../model/resolve/record-access.js';
import { modelsBelow } from '../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import type { Codec } from '../model/types/define-type.js';
import { isLeaf } from '../model/types/leaf.js';
import { cached, LazyValue } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { isList } from '../support/objects.js';
import { isInteger } from '../yup/inspect.js';
import { choicesOf, ensuredByAll, forbids, isNullableElement, sentTypeOf } from './contract.js';
import { narrows, shows } from './limits.js';
import { followPath } from './orm-wrappers.js';
import { haveSameMembers, isEnvelope } from './output-plan.js';
import type {
  ChosenOutput,
  FieldOutput,
  ObjectOutput,
  OutputPlan,
  OutputScope,
  OutputSettings,
  ShapeOutput,
} from './output-plan.js';

let objectPlans = /* @__PURE__ */ new WeakMap<ResolvedModel, ObjectOutput[]>();

function leadsTo(from: ResolvedModel, to: ResolvedModel): boolean {
  return from.fields.some(({ type }) => modelsBelow(type).includes(to));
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
    fields: outer.settings.fields,
    reads: asked || !view ? outer.settings.reads : undefined,
  };
  // Only a client's choice of fields depends on this.
  const isInRecord = settings.fields !== undefined && (outer.isInRecord || !model.isWrapper);
  return { ...outer, settings, isInRecord, asked, limits };
}

function planField(model: ResolvedModel, field: ResolvedField, scope: OutputScope): FieldOutput {
  const { key, wireName, type } = field;
  const { constant } = type;
  assertSynchronous(model, field);
  noteEnsured(field, scope.ensured);
  const step = field.from ? followPath(scope.ensured !== undefined) : undefined;
  const plan = (): OutputPlan => planValue(type, scope, !forbids(type, scope.ensured, null));
  // Planning a single value cannot reveal a mistake, so it waits until its first use.
  return Object.assign(new LazyValue(plan, isLeaf(type.shape)), {
    key,
    wireName,
    declared: field,
    compute: constant === undefined ? computerOf(model, field, step) : (): string => constant,
    isRequired: forbids(type, scope.ensured, undefined),
    isChoosable: scope.isInRecord && constant === undefined && !isEnvelope(model),
    omitsNull: Boolean(scope.settings.omitNull),
    hiddenBy: scope.limits.filter((limit) => !shows(limit, model, field)),
  });
}

function planObject(model: ResolvedModel, outer: OutputScope): ObjectOutput {
  const ownLimits = outer.settings.ownRecord ? [] : model.limits;
  const scope = scopeWithin(model, ownLimits, outer);
  const plans = cached(objectPlans, model, (): ObjectOutput[] => []);
  const known = plans.find(
    (plan) =>
      plan.view === scope.view &&
      plan.settings.omitNull === scope.settings.omitNull &&
      plan.settings.reads === scope.settings.reads &&
      plan.settings.fields === scope.settings.fields &&
      plan.isInRecord === scope.isInRecord &&
      plan.asked === scope.asked &&
      haveSameMembers(plan.ownLimits, ownLimits) &&
      haveSameMembers(plan.ensured, scope.ensured) &&
      haveSameMembers(plan.limits, scope.limits),
  );
  if (known) return known;

  const fields: FieldOutput[] = [];
  const plan = { ...scope, model, fields, ownLimits };
  // Cached before its fields are planned, because they may lead back to it.
  plans.push(plan);
  try {
    for (const field of model.fields) {
      if (shows(scope.view, model, field)) fields.push(planField(model, field, scope));
    }
  } catch (error) {
    // Other cached plans may lead to this unfinished one.
    objectPlans = new WeakMap();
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
    case 'codec':
      return planShape(sentTypeOf(type), outer);
    case 'json':
      return shape;
    default: {
      const { send } = shape.whole && isInteger(type.schemas) ? shape.whole : shape;
      if (send) return { kind: 'leaf', send, choices: choicesOf(type, ensured) };
      throw new DefinitionError(
        `A ${shape.kind}() is never sent. Send its address in another field.`,
      );
    }
  }
}

function codecsWriting({ shape }: ResolvedType): Codec[] {
  if (shape.kind !== 'codec') return [];
  return [...(shape.codec.write ? [shape.codec] : []), ...codecsWriting(shape.sent)];
}

function planValue(type: ResolvedType, scope: OutputScope, isNullable: boolean): OutputPlan {
  const isEnsured = scope.ensured !== undefined;
  return {
    ...planShape(type, scope),
    type: sentTypeOf(type),
    isEnsured,
    isNullable,
    codecs: codecsWriting(type),
  };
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
  const scope = { settings, view, ensured, isInRecord: false, asked: undefined, limits: [] };
  return planValue(type, scope, false);
}

/** The plan of a `chosen` record, once its view is known. */
export function planChosen({ type, scope }: ChosenOutput, view: View): OutputPlan {
  if (type.shape.kind !== 'object') return planValue(type, inView(scope, view), false);
  const model = type.shape.model();
  const object = planObject(model, inView(scope, view, model));
  const isEnsured = view.ensures !== undefined;
  return { kind: 'object', object, type, isEnsured, isNullable: false, codecs: [] };
}
