import { yupRules } from '../../constraints/yup/rules.js';
import { DefinitionError } from '../../support/definition-error.js';
import { viewsOf, writersOf } from '../../model/resolve/resolved.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { objectsOf, plansBelow } from './plan.js';
import type { ValuePlan } from './plan.js';

function hasRule({ shape, schemas, constraints }: ResolvedType): boolean {
  if (constraints.length > 0 || schemas.some((schema) => yupRules(schema).length > 0)) return true;
  if ('element' in shape) return hasRule(shape.element);
  const isYupObject = shape.kind === 'object' && schemas.length > 0;
  return isYupObject && shape.model().fields.some((field) => hasRule(field.type));
}

/** A field that was added only to be shown, such as `role`, must not be open to clients. */
export function assertNoMassAssignment(root: ValuePlan): void {
  for (const { model } of new Set(plansBelow(root).flatMap(objectsOf))) {
    const open = model.fields.find(
      (field) =>
        writersOf(model, field) === undefined &&
        viewsOf(model, field).length > 0 &&
        !hasRule(field.type),
    );
    if (!open) continue;
    throw new DefinitionError(
      `${model.name}.${open.key}: it is in a view and says nothing about input, so any client ` +
        'could set it. Add ReadOnly(), Writable() or a constraint.',
    );
  }
}
