// A field that was added only to be shown, such as `role`, must not be open to clients.
import { traitsOf } from '../../constraints/built-in.js';
import { ensuredAsDeclared, ensuredInUse, onEnsured } from '../../constraints/ensured.js';
import { readRules } from '../../constraints/yup/rules.js';
import type { Constraint } from '../../model/declare/constraint.js';
import { elementTypesOf, viewsOf, writersOf } from '../../model/resolve/resolved.js';
import type { ResolvedField, ResolvedType } from '../../model/resolve/resolved.js';
import { DefinitionError } from '../../support/definition-error.js';
import { warn } from '../../support/warnings.js';
import { isRequired } from './plan.js';
import { isActive } from './selection.js';
import type { ActiveGroups } from './selection.js';
import type { ObjectPlan, ValuePlan } from './value-plan.js';
import { objectsBelow } from './walks.js';

const ENSURED_ONLY =
  'a view ensures its only rule, and this check does not demand the field, so any client ' +
  'could set it. Add ReadOnly(), or Writable() if clients may.';

/**
 * A field's type, its elements, and the fields of its yup objects. A model is judged on its own. The
 * rules of a codec's wire are left out: they say what the type is, and not who may set the field.
 */
function typesWithin(type: ResolvedType): ResolvedType[] {
  const { shape, schemas } = type;
  const fields = shape.kind === 'object' && schemas.length > 0 ? shape.model().fields : [];
  const parts = [...elementTypesOf(type), ...fields.map((field) => field.type)];
  return [type, ...parts.flatMap(typesWithin)];
}

/** Views ensure only presence and choices, so any other rule shows that input is meant. */
function isForInputOnly(rule: Constraint): boolean {
  const { presence, choices } = traitsOf(rule);
  return presence !== 'given' && presence !== 'filled' && choices === undefined;
}

/** Whether the rule may have been written only so that a view could ensure it. */
function servesOutput(rule: Constraint, { groups }: ObjectPlan, ensured: ActiveGroups): boolean {
  if (ensured.size === 0 || !isActive(rule.groups, ensured) || isForInputOnly(rule)) return false;
  // The other rules restrict input too, but only if this check's groups run them.
  return traitsOf(rule).presence === 'given' || !isActive(rule.groups, groups);
}

function guardField(object: ObjectPlan, field: ResolvedField): void {
  if (field.type.constraints.some(isForInputOnly)) return;
  const { model, groups } = object;
  const views = viewsOf(model, field);
  if (writersOf(model, field) !== undefined || views.length === 0) return;
  // A union's tag has to be sent, whatever its rules.
  if (field.type.constant !== undefined) return;
  const where = `${model.name}.${field.key}`;
  const types = typesWithin(field.type);
  const ofSchemas = types.flatMap(({ schemas }) => schemas).flatMap((schema) => readRules(schema));
  const rules = [...ofSchemas, ...types.flatMap(({ constraints }) => constraints)];
  if (rules.length === 0) {
    throw new DefinitionError(
      views === 'all' && model.isWrapper
        ? `${where}: an envelope wraps a response. To take a wrapped body, pass the model inside ` +
            `it, with validate(Model, { root: '${field.wireName}' }).`
        : `${where}: it is in a view and says nothing about input, so any client could set it. ` +
            'Add ReadOnly(), Writable() or a constraint.',
    );
  }
  if (views === 'all') return;
  if (object.fields.some((it) => it.key === field.key && isRequired(object, it))) return;

  const isOpen = (ensured: ActiveGroups): boolean =>
    rules.every((rule) => servesOutput(rule, object, ensured));
  // Models that rely on one of yup's rules were always accepted, so they are only warned of.
  const reliesOnYup =
    ofSchemas.length > 0 ||
    rules.some((rule) => traitsOf(rule).isYupTest && isActive(rule.groups, groups));
  if (!reliesOnYup && isOpen(ensuredAsDeclared(model, field))) {
    throw new DefinitionError(`${where}: ${ENSURED_ONLY}`);
  }
  const warnIfOpen = (): void => {
    if (isOpen(ensuredInUse(model, field)))
      warn(field.type, 'MassAssignment', `${where}: ${ENSURED_ONLY}`);
  };
  warnIfOpen();
  onEnsured(field, object, warnIfOpen);
}

/**
 * Whether this throws depends on the plan alone. A view that the model does not name can only cause
 * a warning, which comes when both this check and that view are in use.
 */
export function assertNoMassAssignment(root: ValuePlan): void {
  for (const object of objectsBelow(root)) {
    object.model.fields.forEach((field) => guardField(object, field));
  }
}
