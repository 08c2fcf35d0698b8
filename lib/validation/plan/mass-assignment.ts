import { builtInId } from '../../constraints/built-in.js';
import { yupRules } from '../../constraints/yup/rules.js';
import type { Constraint } from '../../model/declare/constraint.js';
import { ensuredWherever } from '../../model/declare/views.js';
import { viewsOf, writersOf } from '../../model/resolve/resolved.js';
import type { ResolvedField, ResolvedType } from '../../model/resolve/resolved.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isRequired, objectsOf, plansBelow } from './plan.js';
import type { ObjectPlan, ValuePlan } from './plan.js';
import { isActive } from './selection.js';

function hasRule(type: ResolvedType, counts: (rule: Constraint) => boolean): boolean {
  const { shape, schemas, constraints } = type;
  if (constraints.some(counts) || schemas.some((schema) => yupRules(schema).length > 0))
    return true;
  if ('element' in shape) return hasRule(shape.element, counts);
  if (shape.kind === 'tuple') return shape.elements.some((inner) => hasRule(inner, counts));
  const isYupObject = shape.kind === 'object' && schemas.length > 0;
  return isYupObject && shape.model().fields.some((field) => hasRule(field.type, counts));
}

/** Whether a rule that a view ensures may have been written only for that view. */
function servesOutput(rule: Constraint, { groups }: ObjectPlan): boolean {
  const id = builtInId(rule) ?? '';
  if (id === 'NotNull' || id === 'NeverNull') return true;
  // These rules restrict input too, but only if this check's groups run them.
  const isInContract = /^(?:NotBlank|NotEmpty|OneOf|yup\.(?:present|string\.required|oneOf))/.test(
    id,
  );
  return isInContract && !isActive(rule.groups, groups);
}

/** If any client could set the field, the reason and the fix. */
function massAssignmentIn(object: ObjectPlan, field: ResolvedField): string | undefined {
  const views = viewsOf(object.model, field);
  if (writersOf(object.model, field) !== undefined || views.length === 0) return undefined;
  if (!hasRule(field.type, () => true)) {
    return views === 'all' && object.model.isWrapper
      ? 'an envelope wraps a response. To take a wrapped body, pass the model inside it, with ' +
          `validate(Model, { root: '${field.wireName}' }).`
      : 'it is in a view and says nothing about input, so any client could set it. ' +
          'Add ReadOnly(), Writable() or a constraint.';
  }
  const ensured = new Set(views === 'all' ? [] : views.flatMap((it) => [...ensuredWherever(it)]));
  const restrictsInput = (rule: Constraint): boolean =>
    ensured.size === 0 || !servesOutput(rule, object) || !isActive(rule.groups, ensured);
  if (hasRule(field.type, restrictsInput)) return undefined;
  if (object.fields.some((it) => it.key === field.key && isRequired(object, it))) return undefined;
  return (
    'a view ensures its only rule, and this check does not demand the field, so any client ' +
    'could set it. Add ReadOnly(), or Writable() if clients may.'
  );
}

/** A field that was added only to be shown, such as `role`, must not be open to clients. */
export function assertNoMassAssignment(root: ValuePlan): void {
  for (const object of new Set(plansBelow(root).flatMap(objectsOf))) {
    for (const field of object.model.fields) {
      const problem = massAssignmentIn(object, field);
      if (problem) throw new DefinitionError(`${object.model.name}.${field.key}: ${problem}`);
    }
  }
}
