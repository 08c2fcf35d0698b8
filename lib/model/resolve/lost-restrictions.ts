// Warns where a derived model has lost a rule of its parent, or has opened an inherited field.
import { warn } from '../../support/warnings.js';
import { hasYupRule } from '../../yup/inspect.js';
import type { Group } from '../declare/groups.js';
import type { View } from '../declare/views.js';
import { elementTypesOf, holdsFiles, viewsOf } from './resolved.js';
import type { Access, ResolvedField, ResolvedModel, ResolvedType } from './resolved.js';

/** A model and those that it is derived from, the nearest first. */
export function ancestryOf(model: ResolvedModel | undefined): ResolvedModel[] {
  return model ? [model, ...ancestryOf(model.parent)] : [];
}

function hasField(model: ResolvedModel, key: string): boolean {
  return model.fields.some((field) => field.key === key);
}

function hasRule(type: ResolvedType): boolean {
  const { constraints, schemas } = type;
  return constraints.length > 0 || schemas.some(hasYupRule) || elementTypesOf(type).some(hasRule);
}

/** A cross-field rule is a getter in no view, which says nothing of the other fields. */
function mentionsViews(model: ResolvedModel): boolean {
  return model.fields.some(({ access, isGetter }) =>
    isGetter ? access.views?.length : access.views,
  );
}

function mentionsWriters({ fields }: ResolvedModel): boolean {
  return fields.some(({ access }) => access.writers);
}

/** The access that a model gives a field with no annotation; `undefined` if it sets none. */
function decidedBy(
  model: ResolvedModel,
  field: ResolvedField,
  side: keyof Access,
): Access[keyof Access] {
  if (model.access[side]) return model.access[side];
  if (side === 'views') return ancestryOf(model).some(mentionsViews) ? [] : undefined;
  // The guard against mass assignment lets nobody write a shown field that has no rule.
  const isGuarded = viewsOf(model, field).length > 0 && !hasRule(field.type);
  return isGuarded && ancestryOf(model).some(mentionsWriters) ? [] : undefined;
}

type Audience = readonly (View | Group)[] | 'all';

function isWider(now: Audience, before: Audience): boolean {
  if (before === 'all' || now === 'all') return before !== 'all';
  return now.some(({ lineage }) => !lineage.some((each) => before.includes(each)));
}

const OPENING = {
  views: { annotation: 'JsonView', verb: 'shows', closing: 'JsonView()' },
  writers: { annotation: 'Writable', verb: 'lets clients write', closing: 'ReadOnly()' },
};

/** Warns if the model's default gives an inherited field more than an ancestor had given it. */
export function warnOfOpenedField(
  model: ResolvedModel,
  field: ResolvedField,
  side: keyof Access,
): void {
  const now = model.access[side];
  if (!now || field.access[side] || (side === 'views' && holdsFiles(field.type))) return;
  let heir = model;
  for (const ancestor of ancestryOf(model.parent)) {
    if (!hasField(ancestor, field.key)) return;
    if (ancestor.access[side] === now) heir = ancestor;
    const before = decidedBy(ancestor, field, side);
    if (!before || !isWider(now, before)) continue;
    const { annotation, verb, closing } = OPENING[side];
    return warn(
      heir.declared ?? field,
      'OpenedByDefault',
      `${heir.name}.${field.key}: the model's ${annotation} ${verb} this inherited field where ` +
        `${ancestor.name} does not. Declare the field again with ${closing} to close it, or with ` +
        `its own ${annotation}(…) if this is meant.`,
    );
  }
}

/** Whether input is checked by this computed field. A shown getter's `NotNull` is for its view. */
function isCrossFieldRule({ type, access, from, isGetter }: ResolvedField): boolean {
  if (access.writers) return false;
  return type.constraints.some(({ definition: { traits } }) =>
    from ? traits?.isAssertion : isGetter && !(traits?.presence && access.views?.length !== 0),
  );
}

/** Warns of each cross-field rule that `pick` left behind, unless it reads no field that remains. */
export function warnOfLostRules(model: ResolvedModel): void {
  for (const heir of ancestryOf(model)) {
    const { parent, omitted } = heir;
    if (!parent || omitted) continue;
    for (const rule of parent.fields.filter(isCrossFieldRule)) {
      const isKept = hasField(heir, rule.key) || hasField(model, rule.key);
      const isNeedless = rule.reads?.every(({ keys }) => !hasField(model, keys[0] as string));
      if (isKept || isNeedless) continue;
      warn(
        rule,
        'RuleNotPicked',
        `${heir.name}: pick() leaves out the rule ${parent.name}.${rule.key}, so input that breaks ` +
          `it is accepted. Pick "${rule.key}" too. If this is meant, pick from ` +
          `omit(${parent.name}, ['${rule.key}']).`,
      );
    }
  }
}
