// Finds rules that are declared but can never run.
import { refuses, traitsOf } from '../constraints/built-in.js';
import { ensuredInUse } from '../constraints/ensured.js';
import { rulesOf } from '../constraints/rules-of.js';
import { isIntegerRule } from '../constraints/yup/rules.js';
import type { Constraint } from '../model/declare/constraint.js';
import { Default } from '../model/declare/groups.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { mentionedGroups } from '../model/resolve/mentions.js';
import { elementTypesOf, modelsOf, plainType, viewsOf } from '../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { planInput } from '../validation/plan/plan.js';
import { isActive } from '../validation/plan/selection.js';
import type { ObjectPlan, ValuePlan } from '../validation/plan/value-plan.js';
import { objectsOf } from '../validation/plan/walks.js';

/** The plan of all that a `validate()` may accept. With no fixed groups, all are active at once. */
export function widestPlan(type: ResolvedType, groups?: readonly GroupOrSequence[]): ValuePlan {
  return planInput(type, groups ?? mentionedGroups(type));
}

/** The rules of a value and its elements. Nested models are left out, and audited on their own. */
function rulesWithin(type: ResolvedType): Constraint[] {
  const parts = [
    ...elementTypesOf(type),
    ...modelsOf(type).flatMap((model) =>
      model.isWrapper ? model.fields.map((each) => each.type) : [],
    ),
  ];
  // `integer()` is part of the type.
  return [...rulesOf(type).filter((rule) => !isIntegerRule(rule)), ...parts.flatMap(rulesWithin)];
}

function isEnsured(rule: Constraint, model: ResolvedModel, field: ResolvedField): boolean {
  const views = viewsOf(model, field);
  if (views === 'all') return true;
  const groups = ensuredInUse(model, field);
  if (groups.size === 0) return false;
  if (traitsOf(rule).choices) return isActive(rule.groups, groups.add(Default));
  return isActive(rule.groups, groups) && (refuses([rule], null) || refuses([rule], undefined));
}

function writes({ fields }: ObjectPlan, { key }: ResolvedField): boolean {
  return fields.some((field) => field.key === key);
}

function whyDead(
  rule: Constraint,
  field: ResolvedField,
  widest: ObjectPlan,
  used: readonly ObjectPlan[],
): string | undefined {
  if (!writes(widest, field)) {
    const { rules = [] } = widest.computed.find(({ key }) => key === field.key)?.value ?? {};
    if (rules.some(({ code, params }) => code === rule.code && params === rule.params)) return;
    return 'no client can write the field, and no view ensures the rule. Remove it, or add Writable().';
  }
  const active = used.filter(({ groups }) => isActive(rule.groups, groups));
  const writing = used.filter((plan) => writes(plan, field));
  // If no route uses the rule's groups or accepts the field, code outside the routes may check it.
  if (active.length === 0 || writing.length === 0) return undefined;
  if (writing.some((plan) => active.includes(plan))) return undefined;
  return "the routes that take the field lack the rule's groups. Give it one that may write the field.";
}

/** A message for each dead rule on the model's own fields. `used` holds the plans of all routes. */
export function deadRules(model: ResolvedModel, used: readonly ObjectPlan[]): string[] {
  if (model.isWrapper) return [];
  const [widest] = objectsOf(widestPlan(plainType({ kind: 'object', model: () => model })));
  const own = used.filter((plan) => plan.model === model);
  return model.fields.flatMap((field) =>
    rulesWithin(field.type).flatMap((rule) => {
      const reason = widest && !isEnsured(rule, model, field) && whyDead(rule, field, widest, own);
      return reason ? [`${model.name}.${field.key}: ${rule.code} never runs: ${reason}`] : [];
    }),
  );
}
