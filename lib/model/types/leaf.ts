// The description of a type of single values. Readers, senders, generated code, schemas and the
// `types` command ask this object, so that everything about a type is in the type's own file.
import type { MessageKey } from '../../messages/locales/en.js';
import type { SourceBuilder } from '../../support/source-builder.js';
import type { JsonSchema, ScalarKind } from '../declare/constraint.js';
import type { ReadMode } from './reading.js';

/** What the yup schemas of one field add to its type. */
interface YupChecks {
  readonly typeCheck: ((value: unknown) => boolean) | undefined;
  readonly transformation: unknown;
}

export interface Sending {
  /** Names the type in a `ProjectionError`, as in "a string". */
  readonly expected: string;
  /** Gives `undefined` for a value that does not fit. Without `convert`, any single value fits. */
  readonly convert?: (value: unknown) => unknown;
  /** What to do about a value that does not fit. */
  readonly fix?: string;
  /** Replaces the end of the error, from "got …" on, where the value shows a likelier cause. */
  readonly diagnose?: (value: unknown) => string | undefined;
  /** A view that only filters sends any single value, and calls no `convert`. */
  readonly isLenient?: boolean;
  /** Takes a driver's object apart, also for a view that only filters. */
  readonly unwrap?: (value: unknown) => unknown;
  /** Code that tests whether the variable `v` can be sent as it is. */
  readonly inlineTest?: (v: string, isEnsured: boolean) => string;
  readonly schema: JsonSchema;
}

export interface Leaf {
  /** Decides which constraints fit, by their `types`. */
  readonly kind: ScalarKind | 'file';
  /** The name in errors, where `kind` does not say it. */
  readonly name?: string;

  /** Gives the value for the handler, or a `Refusal`. */
  readonly read: (raw: unknown, mode: ReadMode, checks: YupChecks) => unknown;
  /** The message for a value of another type. */
  readonly mistyped: MessageKey;
  /** Code that tests whether `read` would give back the variable `v` as it is. */
  readonly inlineTest?: (v: string, mode: ReadMode, source: SourceBuilder) => string | undefined;
  /** The one value that a form means by repeating a key, if there is one. */
  readonly readRepeated?: (values: readonly unknown[]) => unknown;
  /** A form's blank input is a value. For other types it means "not given". */
  readonly keepsBlank?: boolean;
  /** The keywords that refuse empty text, if the type takes that. */
  readonly notBlank?: JsonSchema;
  /** Any value that a yup transform gives is kept, and an object may be among them. */
  readonly isOpen?: boolean;
  /** What a request may hold. */
  readonly schema: JsonSchema;

  /** Absent for a type that is never sent. */
  readonly send?: Sending;

  /** The one text of all sent values that mean the same, if the type has several spellings. */
  readonly identity?: (sent: never) => string;
  /** Gives the type of a field that is declared again with this type. Default: this type. */
  readonly merge?: (inherited: Leaf) => Leaf;

  /** The TypeScript type of what is on the wire. */
  readonly clientType: string;
  /** The only texts that stand on the wire, if they can be listed. */
  readonly names?: readonly string[];
  /** Prints the type for a class's description. `declared` is the type of the class's property. */
  readonly describe: (declared: () => string) => string;

  /** The type that replaces this type under yup's `integer()`. */
  readonly whole?: Leaf;
  /** The values are numbers that rules must compare digit by digit. */
  readonly exactNumbers?: 'whole' | 'fractional';
  /** For `Past` and `Future`: makes a function that is positive for a value after now. */
  readonly comparedWithNow?: () => (value: never) => number;
  /** For `Size`, on a type that is measured in bytes. */
  readonly byteLength?: (value: never) => number;
  /** The media types that a file may have. */
  readonly types?: readonly string[] | undefined;
}

export function isLeaf(shape: { readonly kind: string }): shape is Leaf {
  return 'mistyped' in shape;
}

/** The description of a shape, if the shape is a single value. */
export function leafOf(shape: { readonly kind: string }): Leaf | undefined {
  return isLeaf(shape) ? shape : undefined;
}
