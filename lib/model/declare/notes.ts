import type { Dictionary } from '../../support/objects.js';
import type { Constraint, ValueKind } from './constraint.js';
import type { Group, GroupOrSequence } from './groups.js';
import type { View } from './views.js';

export interface Documentation {
  readonly text: string;
  readonly example?: unknown;
  readonly deprecated?: boolean;
}

export interface Conversion {
  readonly from: Group | undefined;
  readonly to: GroupOrSequence;
}

/** What an annotation records. Nothing is decided until a model is resolved. */
export type Note =
  | { readonly kind: 'Field'; readonly type: unknown; readonly annotations: readonly unknown[] }
  | { readonly kind: 'constraint'; readonly constraint: Constraint }
  | {
      readonly kind: 'Rule';
      readonly constraintsFor: (where: string, type: ValueKind) => readonly Constraint[];
    }
  | { readonly kind: 'JsonView'; readonly views: readonly View[] }
  | { readonly kind: 'NestedView'; readonly view: View }
  | { readonly kind: 'Writable'; readonly groups: readonly Group[] }
  | { readonly kind: 'ReadOnly' }
  | { readonly kind: 'ConvertGroup'; readonly conversion: Conversion }
  | { readonly kind: 'JsonName'; readonly name: string }
  | { readonly kind: 'From'; readonly read: (record: Dictionary) => unknown }
  | { readonly kind: 'Describe'; readonly documentation: Documentation };

export function notesOfKind<Kind extends Note['kind']>(
  notes: readonly Note[],
  kind: Kind,
): Extract<Note, { kind: Kind }>[] {
  return notes.filter((note): note is Extract<Note, { kind: Kind }> => note.kind === kind);
}
