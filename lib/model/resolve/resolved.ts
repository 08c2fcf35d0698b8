// Models with inheritance merged and every annotation read: what the planners work from.
import type { Schema } from 'yup';
import { reachable } from '../../support/cache.js';
import type { Dictionary } from '../../support/objects.js';
import type { Constraint, ScalarKind, ValueKind } from '../declare/constraint.js';
import type { Group } from '../declare/groups.js';
import type { Conversion, Documentation } from '../declare/notes.js';
import type { View } from '../declare/views.js';

export type YupSchema = Schema<unknown, unknown, unknown>;

// Models are behind functions because they may refer to each other.
export type Shape =
  | { readonly kind: ScalarKind | 'json' }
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
  readonly type: ResolvedType;
  readonly access: Access;
  readonly isGetter: boolean;
  readonly from?: ((record: Dictionary) => unknown) | undefined;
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
  /** Where the getters live. */
  readonly prototype?: object | undefined;
}

export function plainType(shape: Shape, schemas: readonly YupSchema[] = []): ResolvedType {
  return { shape, schemas, constraints: [], conversions: [] };
}

export function kindOf(shape: { readonly kind: Shape['kind'] }): ValueKind {
  return shape.kind === 'union' ? 'object' : shape.kind;
}

export function viewsOf(model: ResolvedModel, field: ResolvedField): readonly View[] | 'all' {
  return field.access.views ?? model.access.views ?? [];
}

export function writersOf(model: ResolvedModel, field: ResolvedField): Access['writers'] {
  return field.isGetter || field.from ? [] : (field.access.writers ?? model.access.writers);
}

export function modelsOf({ shape }: ResolvedType): ResolvedModel[] {
  if (shape.kind === 'object') return [shape.model()];
  return shape.kind === 'union' ? [...shape.variants().values()] : [];
}

/** A type and every type below it. Asking resolves them all, so any mistake in them throws. */
export function typesBelow(root: ResolvedType): Set<ResolvedType> {
  return reachable([root], (type) =>
    'element' in type.shape
      ? [type.shape.element]
      : modelsOf(type).flatMap((model) => model.fields.map((field) => field.type)),
  );
}
