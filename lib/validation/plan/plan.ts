// What one set of groups lets in and checks. A plan covers every step of a sequence at once.
import { fitTo, refuses, traitsOf } from '../../constraints/built-in.js';
import { rulesOf } from '../../constraints/rules-of.js';
import { isIntegerRule } from '../../constraints/yup/rules.js';
import type { Constraint } from '../../model/declare/constraint.js';
import { Default } from '../../model/declare/groups.js';
import type { GroupOrSequence } from '../../model/declare/groups.js';
import { mentionedGroups } from '../../model/resolve/mentions.js';
import { assertSynchronous, computerOf } from '../../model/resolve/record-access.js';
import { branchTypeOf } from '../../model/resolve/resolve-yup.js';
import { modelsOf, plainType, writersOf } from '../../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../../model/resolve/resolved.js';
import { isLeaf, leafOf } from '../../model/types/leaf.js';
import { MIXED } from '../../model/types/mixed.js';
import { cached, LazyValue } from '../../support/cache.js';
import { isConditional } from '../../yup/conditions.js';
import type { ConditionInput } from '../../yup/conditions.js';
import { isClosed, isInteger, isNullable, isStripped } from '../../yup/inspect.js';
import { fallbackOf, transformationOf, typeCheckOf } from '../../yup/transforms.js';
import { activeRules, demandsNull } from './active-rule.js';
import type { ActiveRule } from './active-rule.js';
import { readOrderOf } from './read-order.js';
import { convert, flatten, isActive, keyOf, select } from './selection.js';
import type { ActiveGroups } from './selection.js';
import { planTags, tagRules } from './union-tags.js';
import type { ComputedPlan, FieldPlan, ObjectPlan, ShapePlan, ValuePlan } from './value-plan.js';
import { objectsOf } from './walks.js';

function planShape(type: ResolvedType, active: ActiveGroups, isPartial: boolean): ShapePlan {
  const { shape, conversions } = type;
  const below = conversions.length > 0 ? flatten(convert(active, conversions)) : active;
  switch (shape.kind) {
    case 'list':
    case 'map':
      return {
        kind: shape.kind,
        element: planValue(shape.element, active, isPartial && type.keyedBy !== undefined),
      };
    case 'object':
      return { kind: 'object', object: planObject(shape.model(), below, isPartial) };
    case 'union': {
      const tags = planTags(shape.variants(), below);
      const variants = new Map<string, ObjectPlan>();
      for (const [name, model] of shape.variants()) {
        if (!tags.refusedTags.has(name)) variants.set(name, planObject(model, below, isPartial));
      }
      return { kind: 'union', tag: shape.tag, variants, ...tags };
    }
    case 'tuple':
      return { kind: 'tuple', elements: shape.elements.map((it) => planValue(it, active, false)) };
    default:
      return shape as ShapePlan;
  }
}

export function planValue(
  type: ResolvedType,
  active: ActiveGroups,
  isPartial: boolean,
  rules: readonly ActiveRule[] = activeRules(rulesOf(type), active),
): ValuePlan {
  const { schemas, shape } = type;
  const dropsNull = rules.some(demandsNull);
  if (shape.kind === 'codec') {
    const { codec } = shape;
    // `read` relies on the rules of its wire, so those of Default hold in every group.
    const groups = codec.isJsonText ? active : new Set([...active, Default]);
    const separator = type.separator ?? shape.wire.separator;
    const wire = planValue({ ...shape.wire, separator }, groups, false);
    return {
      ...wire,
      type,
      rules,
      fallback: isPartial || dropsNull ? undefined : wire.fallback,
      dropsNull,
      decoding: { codec, wire },
      // These say how the wire is read, so only the wire's plan has them.
      leaf: undefined,
      transformation: undefined,
      typeCheck: undefined,
      branch: undefined,
      isPlainLeaf: false,
    };
  }
  // The rules stay the same in every branch. One of them runs the tests of the chosen branch.
  const branch = (conditionInput: ConditionInput): ValuePlan => {
    const chosen = branchTypeOf(type, conditionInput);
    const isLifted = (rule: ActiveRule): boolean =>
      isIntegerRule(rule) && rule.groups === 'all' && !isInteger(chosen.schemas);
    const kept = rules.filter((rule) => !isLifted(rule));
    return planValue(chosen, active, isPartial, kept);
  };
  const hasBranches = schemas.some(isConditional);
  const transformation = transformationOf(schemas);
  const declared = leafOf(type.shape);
  const leaf = declared?.whole && rules.some(isIntegerRule) ? declared.whole : declared;
  return {
    type,
    shape: leaf ?? planShape(type, active, isPartial),
    leaf,
    rules,
    transformation,
    fallback: isPartial || dropsNull ? undefined : fallbackOf(schemas),
    typeCheck: typeCheckOf(schemas),
    separator: type.separator,
    isPlainLeaf: !transformation && !hasBranches && leaf !== undefined && !leaf.isOpen,
    dropsNull,
    isNullable: type.shape.kind === 'json' || isNullable(schemas),
    isClosed: isClosed(schemas),
    branch: hasBranches ? branch : undefined,
    isStripped: isStripped(schemas),
    decoding: undefined,
  };
}

/**
 * The constraints on a getter are cross-field rules, unless the getter is `ReadOnly`. A `From`
 * function is written for stored records, so only `AssertTrue` and `AssertFalse` apply it to input.
 */
function crossFieldRules(field: ResolvedField): readonly Constraint[] {
  const { constraints } = field.type;
  if (field.access.writers?.length === 0) return [];
  return field.from ? constraints.filter((rule) => traitsOf(rule).isAssertion) : constraints;
}

function planField(owner: ObjectPlan, declared: ResolvedField, order: number): FieldPlan {
  const { model, groups, isPartial } = owner;
  const { key, wireName, aliases, type } = declared;
  const plan = (): ValuePlan => {
    const ofTag = type.constant === undefined ? undefined : tagRules(model, type.constant, groups);
    return planValue(type, groups, isPartial, ofTag);
  };
  // Planning a single value cannot reveal a mistake, so it waits until its first use.
  const lazyValue = new LazyValue(plan, isLeaf(type.shape));
  return Object.assign(lazyValue, { key, wireName, aliases, order, declared });
}

let objectPlans = new WeakMap<ResolvedModel, Map<string, ObjectPlan>>();

function planObject(model: ResolvedModel, groups: ActiveGroups, isPartial: boolean): ObjectPlan {
  const plans = cached(objectPlans, model, () => new Map<string, ObjectPlan>());
  const cacheKey = `${keyOf(groups)} ${isPartial}`;
  const known = plans.get(cacheKey);
  if (known) return known;

  const fields: FieldPlan[] = [];
  const computed: ComputedPlan[] = [];
  const writableNames = new Set<string>();
  const rules = activeRules(model.constraints, groups);
  const countsKeys = rules.some(({ definition }) => definition.countsKeys);
  const plan = {
    model,
    groups,
    isPartial,
    countsKeys,
    fields,
    readOrder: undefined as FieldPlan[] | undefined,
    writableNames,
    computed,
    rules,
  };
  // Cached before its fields are planned, because they may lead back to it.
  plans.set(cacheKey, plan);

  const addField = (field: ResolvedField, order: number): void => {
    const { key, wireName, aliases, type } = field;
    const writers = writersOf(model, field) ?? 'all';
    // Beside `Writable`, `From` shapes only the output.
    const compute = writers.length === 0 ? computerOf(model, field) : undefined;
    if (compute) {
      const constraints = crossFieldRules(field).map((rule) => fitTo(type.shape, rule));
      const value = planValue({ ...plainType(MIXED), constraints }, groups, false);
      if (value.rules.length === 0) return;
      assertSynchronous(model, field);
      computed.push({ key, wireName, order, declared: field, value, compute });
    } else if (isActive(writers, groups)) {
      fields.push(planField(plan, field, order));
      writableNames.add(wireName);
      aliases?.forEach((alias) => writableNames.add(alias));
    }
  };
  try {
    model.fields.forEach(addField);
  } catch (error) {
    // Other cached plans may lead to this unfinished one.
    objectPlans = new WeakMap();
    throw error;
  }
  plan.readOrder = readOrderOf(fields);
  return plan;
}

/** The plan of the same object, as a patch or whole. The stored record may decide which is needed. */
export function replan(plan: ObjectPlan, isPartial: boolean): ObjectPlan {
  return plan.isPartial === isPartial ? plan : planObject(plan.model, plan.groups, isPartial);
}

/** Like `objectsOf`, but includes the variants that no client may pick, since those may be stored. */
export function storedVariantsOf(plan: ValuePlan): ObjectPlan[] {
  const [first] = objectsOf(plan);
  return first
    ? modelsOf(plan.type).map((model) => planObject(model, first.groups, first.isPartial))
    : [];
}

const rootPlans = new WeakMap<ResolvedType, Map<string, ValuePlan>>();

export function planInput(
  type: ResolvedType,
  chosen: readonly GroupOrSequence[],
  isPartial = false,
): ValuePlan {
  const groups = flatten(select(chosen));
  const plans = cached(rootPlans, type, () => new Map<string, ValuePlan>());
  return cached(plans, `${keyOf(groups)} ${isPartial}`, () => planValue(type, groups, isPartial));
}

/** Without `fixed`, each request chooses its groups. Then all are planned together, and each alone. */
export function possiblePlans(
  type: ResolvedType,
  fixed: readonly GroupOrSequence[] | undefined,
  isPartial: boolean,
): ValuePlan[] {
  const groups = fixed ?? mentionedGroups(type);
  const choices = [groups, ...(fixed ? [] : groups.map((group) => [group]))];
  return choices.map((chosen) => planInput(type, chosen, isPartial));
}

/** Whether a request without this field is refused. */
export function isRequired(object: ObjectPlan, { value }: FieldPlan): boolean {
  if (value.type.constant !== undefined) return true;
  return !object.isPartial && !value.fallback && refuses(value.rules, undefined);
}
