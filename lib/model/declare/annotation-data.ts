import type { Dictionary } from '../../support/objects.js';
import type { Constraint, ValueKind } from './constraint.js';
import type { Group, GroupOrSequence } from './groups.js';
import type { ReadPath } from './reads.js';
import type { View } from './views.js';

export interface Documentation {
  readonly text: string;
  readonly example?: unknown;
  readonly deprecated?: boolean;
}

export interface GroupConversion {
  readonly from: Group | undefined;
  readonly to: GroupOrSequence;
}

export interface Limit {
  readonly choose: (record: unknown, context: unknown) => unknown;
  /** Every view that `choose` may return. */
  readonly views: readonly View[];
  /** `undefined` if the limit does not say what it reads. */
  readonly reads: readonly ReadPath[] | undefined;
}

/** The argument of `From`: a path into the record, or a function of the record. */
export type FromSource = string | ((record: Dictionary, context: unknown) => unknown);

export type Naming = (key: string) => string;

export interface FieldData {
  readonly kind: 'Field';
  readonly type: unknown;
  readonly annotations: readonly unknown[];
}

/** What an annotation records. It is interpreted only when the model is resolved. */
export type AnnotationData =
  | FieldData
  | { readonly kind: 'constraint'; readonly constraint: Constraint }
  | {
      readonly kind: 'Rule';
      readonly constraintsFor: (where: string, type: ValueKind) => readonly Constraint[];
    }
  | { readonly kind: 'JsonView'; readonly views: readonly View[] }
  | { readonly kind: 'NestedView'; readonly view: View }
  | { readonly kind: 'Writable'; readonly groups: readonly Group[] }
  | { readonly kind: 'ReadOnly' }
  | { readonly kind: 'ConvertGroup'; readonly conversion: GroupConversion }
  | { readonly kind: 'JsonName'; readonly name: string }
  | { readonly kind: 'JsonAlias'; readonly names: readonly string[] }
  | { readonly kind: 'KeyedBy'; readonly key: string }
  | { readonly kind: 'From'; readonly source: FromSource }
  | { readonly kind: 'Reads'; readonly paths: readonly ReadPath[] }
  | { readonly kind: 'Delimited'; readonly separator: string }
  | { readonly kind: 'LimitView'; readonly limit: Limit }
  | { readonly kind: 'JsonNaming'; readonly naming: Naming }
  | { readonly kind: 'ModelName'; readonly name: string }
  | { readonly kind: 'Describe'; readonly documentation: Documentation };

type OfKind<Kind> = Extract<AnnotationData, { kind: Kind }>;

export function ofKind<Kind extends AnnotationData['kind']>(
  annotations: readonly AnnotationData[],
  kind: Kind,
): OfKind<Kind>[] {
  return annotations.filter((annotation): annotation is OfKind<Kind> => annotation.kind === kind);
}
