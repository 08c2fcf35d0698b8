// What a field of each type holds, for the annotations and properties that go with it.
import type { typing } from '../declare/annotation.js';
import type {
  CustomType,
  DeclaredField,
  JsonText,
  JsonType,
  MapType,
  ModelClass,
  Unchanged,
  ValueType,
  YupType,
} from '../declare/field-types.js';
import type { UploadedFile } from '../declare/value-types.js';
import type { Widen } from './facts.js';

/** A string branded with its type, so that `Min` can accept `decimal()` and refuse `string()`. */
export type TextOf<Kind> = string & { readonly [typing]: Kind };

/** Removes the brand, because a decorated property is declared as a plain `string`. */
export type AsProperty<Value> = Value extends TextOf<unknown> ? string : Value;

/** What a handler receives for a `ValueType`, such as `decimal()`. */
export type ValueOf<Kind> = Kind extends 'bigint'
  ? bigint
  : Kind extends 'file'
    ? UploadedFile
    : string;

/** What the constraints of a field receive; `never` where TypeScript cannot tell. */
export type CheckedValue<Type> = unknown extends Type
  ? never
  : Type extends DeclaredField<infer Bare>
    ? CheckedValue<Bare>
    : Type extends YupType<infer Value>
      ? object extends NonNullable<Value>
        ? never
        : NonNullable<Value>
      : Type extends ValueType<infer Kind>
        ? Kind extends 'bigint' | 'file'
          ? ValueOf<Kind>
          : TextOf<Kind>
        : Type extends ModelClass<infer Instance>
          ? Instance
          : Type extends readonly [infer Element]
            ? CheckedValue<Element>[]
            : Type extends MapType<infer Element>
              ? Record<string, CheckedValue<Element>>
              : Type extends CustomType<infer Wire, unknown, infer Read>
                ? [Read] extends [Unchanged]
                  ? CheckedValue<Wire>
                  : NonNullable<Read>
                : never;

/** The types that a decorated property may have. */
export type PropertyValue<Type> =
  Type extends DeclaredField<infer Bare>
    ? PropertyValue<Bare>
    : Type extends YupType<infer Value>
      ? Widen<NonNullable<Value>>
      : Type extends ValueType<infer Kind>
        ? ValueOf<Kind>
        : Type extends JsonType
          ? unknown
          : Type extends readonly [infer Element]
            ? readonly (PropertyValue<Element> | null)[] | ReadonlySet<PropertyValue<Element>>
            : Type extends MapType<infer Element>
              ? | Record<string, PropertyValue<Element> | null>
                | ReadonlyMap<string, PropertyValue<Element>>
              : Type extends ModelClass<infer Instance>
                ? Partial<Instance> & object
                : Type extends CustomType<infer Wire, infer Sent, infer Read, infer Written>
                  ? PropertyOr<Read, Wire> | PropertyOr<Written, Sent>
                  : object;

type PropertyOr<Value, Type> = [Value] extends [Unchanged | JsonText] ? PropertyValue<Type> : Value;

/** A value without fields or elements, in the description of a class. */
export interface Scalar<Value = unknown> {
  readonly kind: 'scalar';
  readonly value: Value;
}

/** A yup `tuple()`, in a description of a class. */
export interface Tuple<Elements = unknown> {
  readonly kind: 'tuple';
  readonly elements: Elements;
}

/** `OneOf` does not narrow a decimal, because "1.0" matches the member 1. */
export type Narrowing<Bare, Facts> = Bare extends ValueType<'decimal'> ? never : Facts;
