// Models with inheritance merged and every annotation read: what the planners work from.
import { reachable } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import type { YupSchema } from '../../yup/schema.js';
import type { Constraint, ScalarKind, ValueKind } from '../declare/constraint.js';
import type { Group } from '../declare/groups.js';
import type { Conversion, Documentation, Limit, Naming, Origin } from '../declare/notes.js';
import type { View } from '../declare/views.js';

/** A value with no declared type inside it. */
export type LeafShape =
  | { readonly kind: ScalarKind | 'json'; readonly timeZone?: string }
  | { readonly kind: 'file'; readonly types: readonly string[] | undefined };

// Models are behind functions because they may refer to each other.
export type Shape =
  | LeafShape
  | { readonly kind: 'tuple'; readonly elements: readonly ResolvedType[] }
  | { readonly kind: 'list' | 'map'; readonly element: ResolvedType }
  | { readonly kind: 'object'; readonly model: () => ResolvedModel }
  | {
      readonly kind: 'union';
      readonly tag: string;
      readonly variants: () => ReadonlyMap<string, ResolvedModel>;
    };

export interface ResolvedType {
  readonly shape: Shape;
  /** The yup types given for this value: several where a subclass declares it again. */
  readonly schemas: readonly YupSchema[];
  readonly constraints: readonly Constraint[];
  readonly conversions: readonly Conversion[];
  /** What separates the elements of a list in one text. */
  readonly separator?: string | undefined;
  readonly nestedView?: View | undefined;
  readonly documentation?: Documentation | undefined;
  /** The one value of a union's tag in this variant. */
  readonly constant?: string;
}

/** Who sees and writes a field. `undefined` is "nothing said". */
export interface Access {
  readonly views?: readonly View[] | 'all' | undefined;
  readonly writers?: readonly Group[] | 'all' | undefined;
}

export interface ResolvedField {
  readonly key: string;
  readonly wireName: string;
  /** What `JsonName` said, which no `JsonNaming` changes. */
  readonly jsonName?: string | undefined;
  readonly type: ResolvedType;
  readonly access: Access;
  readonly isGetter: boolean;
  readonly from?: Origin | undefined;
}

export interface ResolvedModel {
  readonly name: string;
  /** An envelope or a yup object: a shape around data, not a record with a view of its own. */
  readonly isWrapper: boolean;
  readonly fields: readonly ResolvedField[];
  /** The default for fields that say nothing. */
  readonly access: Access;
  readonly constraints: readonly Constraint[];
  readonly documentation?: Documentation | undefined;
  /** Each is asked about every record, and each can only narrow what is sent. */
  readonly limits: readonly Limit[];
  readonly naming?: Naming | undefined;
  /** Where the getters live. */
  readonly prototype?: object | undefined;
}

export function plainType(shape: Shape, schemas: readonly YupSchema[] = []): ResolvedType {
  // Every key is set here, because a spread that adds a key is many times slower on Node 20.
  return {
    shape,
    schemas,
    constraints: [],
    conversions: [],
    separator: undefined,
    nestedView: undefined,
    documentation: undefined,
  };
}

export function kindOf(shape: { readonly kind: Shape['kind'] }): ValueKind {
  if (shape.kind === 'tuple') return 'list';
  return shape.kind === 'union' ? 'object' : shape.kind;
}

export function holdsFiles({ shape }: ResolvedType): boolean {
  return 'element' in shape ? holdsFiles(shape.element) : shape.kind === 'file';
}

export function viewsOf(model: ResolvedModel, field: ResolvedField): readonly View[] | 'all' {
  return holdsFiles(field.type) ? [] : (field.access.views ?? model.access.views ?? []);
}

export function writersOf(model: ResolvedModel, field: ResolvedField): Access['writers'] {
  if (field.isGetter) return [];
  // A model's default does not open a field that is computed.
  return field.access.writers ?? (field.from ? [] : model.access.writers);
}

export function modelsOf({ shape }: ResolvedType): ResolvedModel[] {
  if (shape.kind === 'object') return [shape.model()];
  return shape.kind === 'union' ? [...shape.variants().values()] : [];
}

export function elementTypesOf({ shape }: ResolvedType): readonly ResolvedType[] {
  if ('element' in shape) return [shape.element];
  return shape.kind === 'tuple' ? shape.elements : [];
}

/** A type and every type below it. Asking resolves them all, so any mistake in them throws. */
export function typesBelow(root: ResolvedType): Set<ResolvedType> {
  return reachable([root], (type) => [
    ...elementTypesOf(type),
    ...modelsOf(type).flatMap((model) => model.fields.map((field) => field.type)),
  ]);
}

/** Resolves a type that stands inside another. */
export type InnerResolver = (declared: unknown) => ResolvedType;

export function plainField(
  key: string,
  type: ResolvedType,
  access: Access,
  isGetter = false,
): ResolvedField {
  return { key, wireName: key, jsonName: undefined, type, access, isGetter, from: undefined };
}

/** A field that every group writes and every view shows. */
export function openField(key: string, type: ResolvedType): ResolvedField {
  return plainField(key, type, { views: 'all', writers: 'all' });
}

export function assertFieldName(where: string, name: string): void {
  if (name === '__proto__') {
    throw new DefinitionError(`${where}: "__proto__" is not safe as a key. Rename the field.`);
  }
}
