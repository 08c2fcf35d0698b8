import { DefinitionError } from '../../support/definition-error.js';
import { ofKind } from '../declare/annotation-data.js';
import type { AnnotationData } from '../declare/annotation-data.js';
import { MIXED } from '../types/mixed.js';
import { applyToField, mergeTypes } from './apply-annotations.js';
import { resolveBareType, unwrapField } from './resolve-type.js';
import type { ModelResolver } from './resolve-type.js';
import { assertFieldName, holdsFiles, plainField, plainType } from './resolved.js';
import type { ResolvedField } from './resolved.js';

export interface Member {
  readonly key: string;
  readonly annotations: readonly AnnotationData[];
  readonly isGetter: boolean;
  readonly inherited: ResolvedField | undefined;
}

/** A getter with constraints and no `Field` is a cross-field rule, and is in no view. */
function ruleGetter(where: string, { key, annotations, isGetter }: Member): ResolvedField {
  if (!isGetter || annotations.some(({ kind }) => kind !== 'constraint' && kind !== 'Reads')) {
    throw new DefinitionError(
      `${where}: it has annotations but no type. Add @Field(type), such as @Field(string()).`,
    );
  }
  const constraints = ofKind(annotations, 'constraint').map((annotation) => annotation.constraint);
  const said = ofKind(annotations, 'Reads');
  const reads = said.length > 0 ? said.flatMap(({ paths }) => paths) : undefined;
  const type = { ...plainType(MIXED), constraints };
  return { ...plainField(key, type, { views: [] }, isGetter), reads };
}

export function resolveField(
  where: string,
  member: Member,
  resolveModel: ModelResolver,
): ResolvedField {
  const { key, annotations, isGetter, inherited } = member;
  const [declared, second] = ofKind(annotations, 'Field');
  if (second) throw new DefinitionError(`${where}: it has two Field types. Keep one.`);
  const own = annotations.filter(({ kind }) => kind !== 'Field');

  let field: ResolvedField;
  let applied: readonly AnnotationData[][] = [own];
  if (declared) {
    const { type, layers } = unwrapField(where, declared);
    const bare = resolveBareType(where, type, resolveModel);
    const start = inherited
      ? { ...inherited, isGetter, type: mergeTypes(where, inherited.type, bare) }
      : plainField(key, bare, {}, isGetter);
    applied = own.length > 0 ? [...layers, own] : layers;
    field = applied.reduce((result, layer) => applyToField(where, result, layer), start);
  } else if (inherited) field = applyToField(where, { ...inherited, isGetter }, own);
  else field = ruleGetter(where, member);

  assertFieldName(where, field.key);
  const { views, writers } = field.access;
  if (holdsFiles(field.type) && (views?.length || field.from || isGetter)) {
    throw new DefinitionError(
      `${where}: a file is never sent. Remove JsonView and From, and send its address in another field.`,
    );
  }
  if (isGetter && writers !== inherited?.access.writers && writers?.length) {
    throw new DefinitionError(`${where}: a computed field is read-only. Remove Writable.`);
  }
  // When a subclass makes a field computed, the parent's Writable no longer applies.
  const turnsComputed =
    field.from && !inherited?.from && ofKind(applied.flat(), 'Writable').length === 0;
  return turnsComputed && writers?.length ? { ...field, access: { views } } : field;
}
