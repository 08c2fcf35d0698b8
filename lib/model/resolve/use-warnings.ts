// Warnings that concern one direction, and so wait until a model is used for input or for output.
import { reachable } from '../../support/cache.js';
import { warn } from '../../support/warnings.js';
import { hasYupRule } from '../../yup/inspect.js';
import type { Constraint } from '../declare/constraint.js';
import { Default } from '../declare/groups.js';
import { isLeaf } from '../types/leaf.js';
import { ancestryOf, warnOfLostRules, warnOfOpenedField } from './lost-restrictions.js';
import { declaredTagOf } from './resolve-union.js';
import { elementTypesOf, modelsOf, sideOf, viewsOf, writersOf } from './resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from './resolved.js';

type FieldTest = (model: ResolvedModel, field: ResolvedField) => boolean;

const isWritable: FieldTest = (model, field) => writersOf(model, field)?.length !== 0;
const isShown: FieldTest = (model, field) => viewsOf(model, field).length !== 0;

/** The models of a type, and those below it along the fields that are used. */
function modelsUsed(
  root: ResolvedType,
  isUsed: FieldTest,
  side: 'wire' | 'sent',
): Set<ResolvedModel> {
  const types = reachable([root], (type) => [
    sideOf(type, side),
    ...elementTypesOf(type),
    ...modelsOf(type).flatMap((model) =>
      model.fields
        .filter((field) => !isLeaf(field.type.shape) && isUsed(model, field))
        .map((field) => field.type),
    ),
  ]);
  return new Set([...types].flatMap(modelsOf));
}

/** `NotNull({ groups: [Saved] })` on a computed field is there for a view to ensure. */
function isForViews({ definition, groups }: Constraint): boolean {
  return definition.traits?.presence === 'given' && groups !== 'all' && !groups.includes(Default);
}

/** A `From` field with rules, or one that no view shows, was probably declared to be written. */
function warnOfUnwrittenField(model: ResolvedModel, field: ResolvedField): void {
  const { constraints, schemas } = field.type;
  if (!field.from || field.access.writers || model.access.writers?.length === 0) return;
  if (constraints.some(({ definition }) => definition.traits?.isAssertion)) return;
  if (isShown(model, field) && constraints.every(isForViews) && !schemas.some(hasYupRule)) return;
  const origin = ancestryOf(model).findLast(({ fields }) => fields.includes(field)) ?? model;
  warn(
    origin.declared ?? field,
    'FromOnInput',
    `${origin.name}.${field.key}: From makes the field read-only, so what a client sends for it is ` +
      'dropped unchecked. To accept it, add Writable(), or replace From with JsonName if only its ' +
      'name differs. If this is meant, add ReadOnly().',
  );
}

/** An heir's fields as they were declared: a union replaces each variant's tag with an open one. */
function fieldsOfHeir(model: ResolvedModel): readonly ResolvedField[] {
  if (!model.parent) return [];
  const tag = declaredTagOf(model);
  return tag ? [tag, ...model.fields.slice(1)] : model.fields;
}

export function warnOfInputUse(type: ResolvedType): void {
  for (const model of modelsUsed(type, isWritable, 'wire')) {
    warnOfLostRules(model);
    model.fields.forEach((field) => warnOfUnwrittenField(model, field));
    for (const field of fieldsOfHeir(model)) {
      if (isWritable(model, field)) warnOfOpenedField(model, field, 'writers');
    }
  }
}

/** The models that some view may send of a type. */
export function modelsSent(type: ResolvedType): ResolvedModel[] {
  return [...modelsUsed(type, isShown, 'sent')];
}

export function warnOfOutputUse(type: ResolvedType): void {
  for (const model of modelsSent(type)) {
    for (const field of fieldsOfHeir(model)) warnOfOpenedField(model, field, 'views');
    for (const limit of model.limits.filter(({ reads }) => !reads)) {
      const origin = ancestryOf(model).findLast(({ limits }) => limits.includes(limit)) ?? model;
      warn(
        limit,
        'NoReads',
        `${origin.name}: its LimitView does not say what it reads, so a record that was loaded ` +
          "without such a property can be taken for the caller's own. List them, as in " +
          "reads: ['id']. If it needs nothing of the record, write reads: [].",
      );
    }
  }
}
