// A plan says what one set of groups lets in and checks. These are its types.
import type { Reader } from '../../model/resolve/record-access.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../../model/resolve/resolved.js';
import type { Codec } from '../../model/types/define-type.js';
import type { Leaf } from '../../model/types/leaf.js';
import type { ConditionInput } from '../../yup/conditions.js';
import type { Fallback, Transformation } from '../../yup/transforms.js';
import type { ActiveRule } from './active-rule.js';
import type { ActiveGroups } from './selection.js';
import type { TagPlan } from './union-tags.js';

export type ShapePlan =
  | Leaf
  | { readonly kind: 'json' }
  | { readonly kind: 'tuple'; readonly elements: readonly ValuePlan[] }
  | { readonly kind: 'list' | 'map'; readonly element: ValuePlan }
  | { readonly kind: 'object'; readonly object: ObjectPlan }
  | UnionPlan;

export interface UnionPlan extends TagPlan {
  readonly kind: 'union';
  readonly tag: string;
  /** The variants that a client may pick. */
  readonly variants: ReadonlyMap<string, ObjectPlan>;
}

export interface ValuePlan {
  readonly type: ResolvedType;
  readonly shape: ShapePlan;
  /** The shape again, if it is a single value. */
  readonly leaf: Leaf | undefined;
  readonly rules: readonly ActiveRule[];
  readonly transformation: Transformation | undefined;
  readonly fallback: Fallback | undefined;
  readonly typeCheck: ((value: unknown) => boolean) | undefined;
  /** What separates the members of a list or tuple in one text. */
  readonly separator: string | undefined;
  /** A single value of a declared type, with no transform. */
  readonly isPlainLeaf: boolean;
  /** A `Null()` rule is active, so a `null` is left out of the value. */
  readonly dropsNull: boolean;
  /** As an element of a list or map, it may be `null`. */
  readonly isNullable: boolean;
  /** A yup object that refuses unknown keys. */
  readonly isClosed: boolean;
  /** Under a yup `when()`: the plan by which the value is read, once its siblings are known. */
  readonly branch: ((conditionInput: ConditionInput) => ValuePlan) | undefined;
  /** This branch of a `when()` says `strip()`. */
  readonly isStripped: boolean;
  /** For a type with a codec. `shape` is then that of `wire`, and `rules` check what the codec gave. */
  readonly decoding: Decoding | undefined;
}

export interface Decoding {
  readonly codec: Codec;
  /** Input is read and checked by this plan first. */
  readonly wire: ValuePlan;
}

export interface FieldPlan {
  readonly key: string;
  readonly wireName: string;
  readonly aliases?: readonly string[] | undefined;
  /** The field's index among all the fields of the model. */
  readonly order: number;
  readonly declared: ResolvedField;
  /** For a single value, this is planned when it is first read. */
  readonly value: ValuePlan;
}

export interface ComputedPlan extends FieldPlan {
  readonly compute: Reader;
}

export interface ObjectPlan {
  readonly model: ResolvedModel;
  readonly groups: ActiveGroups;
  readonly isPartial: boolean;
  /** The writable fields. */
  readonly fields: readonly FieldPlan[];
  /** The writable fields in the order of reading, if a `when()` needs some before others. */
  readonly readOrder: readonly FieldPlan[] | undefined;
  /** The wire names and aliases of the writable fields. */
  readonly writableNames: ReadonlySet<string>;
  /** A rule of the model asks how many keys were accepted. */
  readonly countsKeys: boolean;
  /** The getters that have an active rule. */
  readonly computed: readonly ComputedPlan[];
  readonly rules: readonly ActiveRule[];
}
