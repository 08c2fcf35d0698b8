// Models with inheritance merged and all annotations applied. The planners work from these.
import { reachable } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { cachedWithWarnings } from '../../support/warnings.js';
import type { YupSchema } from '../../yup/schema.js';
import type {
  Documentation,
  FromSource,
  GroupConversion,
  Limit,
  Naming,
} from '../declare/annotation-data.js';
import type { Constraint, ValueKind } from '../declare/constraint.js';
import type { Group } from '../declare/groups.js';
import type { ReadPath } from '../declare/reads.js';
import type { View } from '../declare/views.js';
import type { Codec } from '../types/define-type.js';
import { isLeaf, leafOf } from '../types/leaf.js';
import type { Leaf } from '../types/leaf.js';
import { isFile } from '../types/upload.js';

/** A type from `defineType()` or `jsonText()`: input is read as `wire`, and output is sent as `sent`. */
export interface CodecShape {
  readonly kind: 'codec';
  readonly codec: Codec;
  readonly wire: ResolvedType;
  readonly sent: ResolvedType;
}

// Models are behind functions because they may refer to each other.
export type Shape =
  | Leaf
  | CodecShape
  | { readonly kind: 'json' }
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
  /** The value's yup schemas. There are several if a subclass declares the field again. */
  readonly schemas: readonly YupSchema[];
  readonly constraints: readonly Constraint[];
  readonly conversions: readonly GroupConversion[];
  readonly separator?: string | undefined;
  /** On a list: the field that tells its records apart. */
  readonly keyedBy?: string | undefined;
  readonly nestedView?: View | undefined;
  readonly documentation?: Documentation | undefined;
  /** Set on the tag field of a union's variant: the only value that the tag may have. */
  readonly constant?: string;
}

/** Which views show a field and which groups write it. `undefined` means no annotation. */
export interface Access {
  readonly views?: readonly View[] | 'all' | undefined;
  readonly writers?: readonly Group[] | 'all' | undefined;
}

export interface ResolvedField {
  readonly key: string;
  readonly wireName: string;
  /** The name from `JsonName`, which takes precedence over `JsonNaming`. */
  readonly jsonName?: string | undefined;
  /** Other names under which input may hold the field. */
  readonly aliases?: readonly string[] | undefined;
  readonly type: ResolvedType;
  readonly access: Access;
  readonly isGetter: boolean;
  readonly reads?: readonly ReadPath[] | undefined;
  readonly from?: FromSource | undefined;
}

export interface ResolvedModel {
  readonly name: string;
  /** The class or `dto` that the user wrote. A yup `object()` has none. */
  readonly declared?: object | undefined;
  /** The model that this one extends, or from which it was picked. */
  readonly parent?: ResolvedModel | undefined;
  /** The keys that `omit` named, whose loss is therefore meant. */
  readonly omitted?: readonly string[] | undefined;
  /** True for an envelope or a yup object, whose own fields are in every view. */
  readonly isWrapper: boolean;
  readonly fields: readonly ResolvedField[];
  /** The default for fields without `JsonView`, `Writable` or `ReadOnly`. */
  readonly access: Access;
  readonly constraints: readonly Constraint[];
  readonly documentation?: Documentation | undefined;
  /** The model's `LimitView`s. All are called for each record, and each can only hide fields. */
  readonly limits: readonly Limit[];
  readonly naming?: Naming | undefined;
  /** The prototype of the model's class, which holds its getters. */
  readonly prototype?: object | undefined;
}

const NONE: readonly never[] = [];

export function plainType(shape: Shape, schemas: readonly YupSchema[] = NONE): ResolvedType {
  // Every key is set here, because a spread that adds a key is many times slower on Node 20.
  return {
    shape,
    schemas,
    constraints: NONE,
    conversions: NONE,
    separator: undefined,
    keyedBy: undefined,
    nestedView: undefined,
    documentation: undefined,
  };
}

export function emptyModel(name: string): ResolvedModel {
  return { name, isWrapper: false, fields: [], access: {}, constraints: [], limits: [] };
}

export function kindOf(shape: { readonly kind: Shape['kind'] }): ValueKind {
  if (shape.kind === 'tuple') return 'list';
  if (shape.kind === 'codec') return 'custom';
  return shape.kind === 'union' ? 'object' : shape.kind;
}

/** A type's name in errors. */
export function typeName(shape: Shape): string {
  return shape.kind === 'codec' ? shape.codec.name : (leafOf(shape)?.name ?? kindOf(shape));
}

/** The type as which a value is read (`wire`) or sent (`sent`). Only a codec has two. */
export function sideOf(type: ResolvedType, side: 'wire' | 'sent'): ResolvedType {
  return type.shape.kind === 'codec' ? sideOf(type.shape[side], side) : type;
}

export function holdsFiles(type: ResolvedType): boolean {
  const { shape } = sideOf(type, 'sent');
  return 'element' in shape ? holdsFiles(shape.element) : isFile(shape);
}

export function viewsOf(model: ResolvedModel, field: ResolvedField): readonly View[] | 'all' {
  return holdsFiles(field.type) ? [] : (field.access.views ?? model.access.views ?? []);
}

export function writersOf(model: ResolvedModel, field: ResolvedField): Access['writers'] {
  if (field.isGetter) return [];
  // `Writable` on the model does not make a `From` field writable.
  return field.access.writers ?? (field.from ? [] : model.access.writers);
}

/** The value of the tag, if the model is a variant of a union. */
export function variantOf({ fields: [first] }: ResolvedModel): string | undefined {
  return first?.type.constant;
}

export function modelsOf({ shape }: ResolvedType): ResolvedModel[] {
  if (shape.kind === 'object') return [shape.model()];
  return shape.kind === 'union' ? [...shape.variants().values()] : [];
}

export function elementTypesOf({ shape }: ResolvedType): readonly ResolvedType[] {
  if ('element' in shape) return [shape.element];
  return shape.kind === 'tuple' ? shape.elements : [];
}

/** A type's elements, or the two sides of its codec. */
export function innerTypesOf(type: ResolvedType): readonly ResolvedType[] {
  const { shape } = type;
  return shape.kind === 'codec' ? [shape.wire, shape.sent] : elementTypesOf(type);
}

function typesIn(type: ResolvedType): readonly ResolvedType[] {
  if (isLeaf(type.shape)) return [];
  const fields = modelsOf(type).flatMap((model) => model.fields);
  return innerTypesOf(type).concat(fields.map((field) => field.type));
}

// Each check at start-up asks for this list.
const walks = /* @__PURE__ */ new WeakMap<ResolvedType, readonly ResolvedType[]>();

/** A type and all types nested in it. This resolves each of them, so any mistake throws here. */
export function typesBelow(root: ResolvedType): readonly ResolvedType[] {
  return cachedWithWarnings(walks, root, () => [...reachable([root], typesIn)]);
}

export function modelsBelow(root: ResolvedType): ResolvedModel[] {
  const nested = typesBelow(root).filter(({ shape }) => !isLeaf(shape));
  return [...new Set(nested.flatMap(modelsOf))];
}

export function declaresFiles(type: ResolvedType): boolean {
  return typesBelow(type).some(holdsFiles);
}

export type InnerResolver = (declared: unknown) => ResolvedType;

export function plainField(
  key: string,
  type: ResolvedType,
  access: Access,
  isGetter = false,
): ResolvedField {
  return {
    key,
    wireName: key,
    jsonName: undefined,
    aliases: undefined,
    type,
    access,
    isGetter,
    from: undefined,
    reads: undefined,
  };
}

export function openField(key: string, type: ResolvedType): ResolvedField {
  return plainField(key, type, { views: 'all', writers: 'all' });
}

export function assertFieldName(where: string, name: string): void {
  if (name === '__proto__') {
    throw new DefinitionError(`${where}: "__proto__" is not safe as a key. Rename the field.`);
  }
}

/** Every name under which input may hold a field. The wire name is the first. */
export function namesOf({
  wireName,
  aliases = [],
}: Pick<ResolvedField, 'wireName' | 'aliases'>): string[] {
  return [wireName, ...aliases];
}
