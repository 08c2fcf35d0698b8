import { cached } from '../../support/cache.js';
import { assertName, DefinitionError, nameOf } from '../../support/definition-error.js';
import { cachedWithWarnings, inheritWarnings, warn } from '../../support/warnings.js';
import { ofKind } from '../declare/annotation-data.js';
import type { AnnotationData, Naming } from '../declare/annotation-data.js';
import { readAnnotations } from '../declare/annotation.js';
import { declarationsOf, ownDeclarationOf } from '../declare/class-declarations.js';
import type { Declaration } from '../declare/class-declarations.js';
import type { Constraint } from '../declare/constraint.js';
import { dto } from '../declare/dto.js';
import type { DtoSource } from '../declare/dto.js';
import { applyAccess, FIELD_ONLY, refuseMisplaced, TYPE_ONLY } from './apply-annotations.js';
import { assertListKeys } from './list-keys.js';
import { readConstraints } from './read-constraints.js';
import { resolveField } from './resolve-field.js';
import { isModel, resolveInnerType } from './resolve-type.js';
import { assertFieldName, emptyModel, typeName } from './resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType, Shape } from './resolved.js';

const models = new WeakMap<object, ResolvedModel>();
const targets = new WeakMap<object, ResolvedType>();

function hasGetter(prototype: object | null | undefined, key: string): boolean {
  if (!prototype) return false;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  if (!descriptor) return hasGetter(Object.getPrototypeOf(prototype) as object | null, key);
  return descriptor.get !== undefined && descriptor.set === undefined;
}

function withWireName(
  model: string,
  field: ResolvedField,
  naming: Naming | undefined,
): ResolvedField {
  const where = `${model}.${field.key}`;
  const wireName = field.jsonName ?? (naming ? naming(field.key) : field.key);
  if (naming) assertName(`${where}, JsonNaming`, wireName);
  assertFieldName(where, wireName);
  return wireName === field.wireName ? field : { ...field, wireName };
}

function nameIn(annotations: readonly AnnotationData[] = []): string | undefined {
  return ofKind(annotations, 'ModelName').at(-1)?.name;
}

/** A constraint may mean something else on a model, as `NotEmpty` does. */
function forModel(annotation: AnnotationData): AnnotationData {
  const definition = annotation.kind === 'constraint' && annotation.constraint.definition.onModel;
  return definition
    ? { ...annotation, constraint: { ...annotation.constraint, definition } }
    : annotation;
}

function constraintsOn(model: ResolvedModel, annotations: readonly AnnotationData[]): Constraint[] {
  const shape: Shape = { kind: 'object', model: () => model };
  return readConstraints(model.name, shape, annotations.map(forModel));
}

function extend(parent: ResolvedModel, { annotations, members }: Declaration): ResolvedModel {
  const { name, prototype } = parent;
  const naming = ofKind(annotations, 'JsonNaming').at(-1)?.naming ?? parent.naming;
  const limits = ofKind(annotations, 'LimitView').map((annotation) => annotation.limit);
  const misplaced = ['Field', ...FIELD_ONLY, ...TYPE_ONLY] as const;
  refuseMisplaced(name, annotations, misplaced, 'Move it from the model to a field.');
  const fields = new Map(parent.fields.map((field) => [field.key, field]));
  members.forEach((own, key) => {
    const isGetter = hasGetter(prototype, key);
    const member = { key, annotations: own, isGetter, inherited: fields.get(key) };
    fields.set(key, resolveField(`${name}.${key}`, member, resolveModel));
  });
  return {
    ...parent,
    // Getters go last, because standard decorators do not reveal their position among the fields.
    fields: [...fields.values()]
      .map((field) => withWireName(name, field, naming))
      .sort((a, b) => Number(a.isGetter) - Number(b.isGetter)),
    naming,
    limits: [...new Set([...parent.limits, ...limits])],
    access: applyAccess(name, parent.access, annotations),
    constraints: [...new Set([...parent.constraints, ...constraintsOn(parent, annotations)])],
    documentation: ofKind(annotations, 'Describe').at(-1)?.documentation ?? parent.documentation,
  };
}

function resolveClass(constructor: { name: string; prototype: object }): ResolvedModel {
  const { prototype } = constructor;
  const declarations = declarationsOf(constructor);
  const own = ownDeclarationOf(constructor);
  // ModelName is not inherited.
  const name = nameIn(own?.annotations) ?? constructor.name;
  if (declarations.length === 0) {
    throw new DefinitionError(`${name}: this class has no fields. Mark each with @Field(type).`);
  }
  let model: ResolvedModel = { ...emptyModel(name), prototype };
  let parent: ResolvedModel | undefined;
  for (const declaration of declarations) {
    declaration.decorators.forEach(inheritWarnings);
    model = extend({ ...model, parent }, declaration);
    const { annotations, owner } = declaration;
    parent = { ...model, name: nameIn(annotations) ?? owner.name, declared: owner };
  }
  return own ? model : { ...model, parent };
}

function inheritedBy({ name, parent, selection }: DtoSource): ResolvedModel {
  if (parent === undefined) return emptyModel(name);
  if (!isModel(parent)) {
    throw new DefinitionError(`${name}: expected one model to extend, got ${nameOf(parent)}.`);
  }
  const base = resolveModel(parent);
  if (!selection) return { ...base, name, parent: base, omitted: undefined };
  const unknownKey = selection.keys.find((key) => !base.fields.some((field) => field.key === key));
  if (unknownKey !== undefined) {
    throw new DefinitionError(
      `${base.name} has no field "${unknownKey}" to ${selection.keep ? 'pick' : 'omit'}. ` +
        `Its fields are ${base.fields.map(({ key }) => key).join(', ')}.`,
    );
  }
  const fields = base.fields.filter(({ key }) => selection.keys.includes(key) === selection.keep);
  const omitted = selection.keep ? undefined : selection.keys;
  return { ...base, name: base.name + selection.suffix, fields, parent: base, omitted };
}

function resolveDto(source: DtoSource): ResolvedModel {
  inheritWarnings(source);
  const members = new Map<string, AnnotationData[]>();
  for (const key of Object.keys(source.fields)) {
    members.set(key, [{ kind: 'Field', type: source.fields[key], annotations: [] }]);
  }
  const annotations = readAnnotations(source.name, source.annotations);
  const inherited = inheritedBy(source);
  const name = nameIn(annotations) ?? inherited.name;
  const model = extend({ ...inherited, name }, { annotations, members });
  if (!source.isEnvelope && !model.isWrapper) return model;
  const restricted = model.fields.find((field) => field.access.views);
  if (restricted) {
    throw new DefinitionError(
      `${model.name}.${restricted.key}: an envelope's fields are in every view. ` +
        'Remove JsonView, or declare the wrapper with dto().',
    );
  }
  if (model.access.views !== 'all' && model.access.views) {
    warn(
      source,
      'ViewOnEnvelope',
      `${model.name}: it extends an envelope, whose fields are in every view, so its JsonView hides ` +
        'nothing. Declare the wrapper with dto() alone, or remove JsonView if this is meant.',
    );
  }
  return { ...model, isWrapper: true, access: { ...model.access, views: 'all' } };
}

function assertDistinctWireNames({ name, fields }: ResolvedModel): void {
  if (fields.every(({ key, wireName, aliases }) => wireName === key && !aliases)) return;
  const owners = new Map<string, string>();
  for (const { key, wireName } of fields) {
    const owner = cached(owners, wireName, () => key);
    if (owner === key) continue;
    throw new DefinitionError(
      `${name}.${key}: "${wireName}" is also the wire name of ${owner}. Change one JsonName.`,
    );
  }
  for (const { key, aliases = [] } of fields) {
    for (const alias of aliases) {
      assertFieldName(`${name}.${key}`, alias);
      if (owners.has(alias)) {
        throw new DefinitionError(
          `${name}.${key}: its alias "${alias}" is already a name of ${owners.get(alias)}. Remove it from JsonAlias.`,
        );
      }
      owners.set(alias, key);
    }
  }
}

function resolveModel(model: object): ResolvedModel {
  return cachedWithWarnings(models, model, () => {
    const resolved =
      typeof model === 'function' ? resolveClass(model) : resolveDto(model as DtoSource);
    assertDistinctWireNames(resolved);
    return { ...resolved, declared: model };
  });
}

/** A `dto` for a model that is put together from resolved fields, which no annotations could declare. */
export function declareResolved(model: ResolvedModel): object {
  const declared = dto(model.name, {});
  models.set(declared, { ...model, declared });
  return declared;
}

/** Resolves what a caller passed as its model, and every model that it reaches. */
export function resolveTarget(where: string, target: unknown): ResolvedType {
  return cachedWithWarnings(targets, target as object, () => {
    const type = resolveInnerType(where, target, resolveModel);
    if (!['object', 'union', 'list', 'tuple', 'map'].includes(type.shape.kind)) {
      throw new DefinitionError(
        `${where}: expected a model or [Model], got a ${typeName(type.shape)}.`,
      );
    }
    assertListKeys(where, type);
    return type;
  });
}
