import { assertName, DefinitionError } from '../../support/definition-error.js';
import { isPlainObject } from '../../support/objects.js';
import { runFactory } from '../../support/options.js';
import type { typing } from './annotation.js';
import type { ExactKind } from './constraint.js';

export interface YupType<Value = unknown> {
  readonly __isYupSchema__: boolean;
  readonly __outputType: Value;
}

export type ModelClass<Instance = object> = abstract new (...args: never) => Instance;

/** A model made by `dto`, `envelope`, `pick` or `omit`. */
export interface Dto<Fields = unknown, Facts = unknown> {
  readonly kind: 'model';
  readonly name: string;
  readonly [typing]: { readonly fields: Fields; readonly facts: Facts };
}

/** A decorated class, or what `dto()` returns. */
export type Model = ModelClass | Dto;

/** `() => Model`. A call signature here would stop a model from referring to itself. */
type Deferred = CallableFunction;

/** What `mapOf()` returns. */
export interface MapType<Element = unknown> {
  readonly kind: 'map';
  readonly element: Element;
}

/** What `union()` returns. */
export interface UnionType<Tag extends string = string, Variants = unknown> {
  readonly kind: 'union';
  readonly tag: Tag;
  readonly variants: Variants;
}

/** What `anyJson()` returns. */
export interface JsonType {
  readonly kind: 'json';
}

/** What `decimal()`, `bigInt()`, `file()` and the local date and time types return. */
export interface ValueType<Kind extends ExactKind | 'file' = ExactKind | 'file'> {
  readonly kind: 'value';
  readonly shape: { readonly kind: Kind };
  /** What the handler gets if the field is absent. A `file()` has no default. */
  default(value: string | bigint): DeclaredField<ValueType<Kind>, { defaulted: true }>;
}

/** Stands for the value of a `read` or a `write` that a type does not have. */
export interface Unchanged {
  readonly [typing]: 'unchanged';
}

/** What a record holds for `jsonText()`: text, or the value that a driver has parsed from it. */
export interface JsonText {
  readonly [typing]: 'jsonText';
}

/**
 * What `defineType()`, `bytes()`, `enumOf()` and `jsonText()` return. `Read` is what the handler
 * gets, and `Written` is what a record holds.
 */
export interface CustomType<Wire = unknown, Sent = unknown, Read = unknown, Written = unknown> {
  readonly [typing]: {
    readonly wire: Wire;
    readonly sent: Sent;
    readonly read: Read;
    readonly written: Written;
  };
}

/** The value of an `anyJson()` field. */
export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** What `Field()` returns, seen as the type of another field. */
export interface DeclaredField<Type = unknown, Facts = unknown> {
  readonly [typing]: { readonly type: Type; readonly facts: Facts };
}

/** Anything that can be the type of a field. */
export type FieldType =
  | YupType
  | Model
  | Deferred
  | DeclaredField
  | MapType
  | UnionType
  | JsonType
  | ValueType
  | CustomType
  | readonly [FieldType];

/** An object with any keys, whose values all have one type. */
export function mapOf<const Element extends FieldType>(
  element: Element,
  ...extra: []
): MapType<Element> {
  return runFactory('mapOf()', extra, () => ({ kind: 'map', element }));
}

/**
 * One of several models, told apart by the value of the `tag` key.
 *
 * ```ts
 * const Payment = union('kind', { card: Card, bank: Bank });
 * ```
 */
export function union<const Tag extends string, Variants extends Record<string, Model | Deferred>>(
  tag: Tag,
  variants: Variants,
  ...extra: []
): UnionType<Tag, Variants> {
  assertName('union()', tag);
  if (!isPlainObject(variants) || Object.keys(variants).length === 0) {
    throw new DefinitionError(
      `union('${tag}'): name its models, as in { card: Card, bank: Bank }.`,
    );
  }
  return runFactory(`union('${tag}')`, extra, () => ({ kind: 'union', tag, variants }));
}

/** Free-form JSON. Everything below such a field is accepted and sent. */
export function anyJson(...extra: []): JsonType {
  return runFactory('anyJson()', extra, () => ({ kind: 'json' }));
}

/** The model argument of `validate`, `jsonView` and others: a model, a union, or a list or map. */
export type Target = Model | UnionType | MapType | DeclaredField | readonly [FieldType];
