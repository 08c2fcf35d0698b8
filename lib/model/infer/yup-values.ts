// Adjusts yup's inferred types to this package's behaviour: an optional value may be `null`, a
// nested object may be absent, and a schema's rules apply only in the `Default` group.
import type { Flat, Widen } from './facts.js';

/** A yup `object()`, `array()` or `tuple()`. The type of a `mixed()` is not adjusted. */
type Structure = { fields: unknown } | { of: unknown } | { spec: { types: unknown } };

type DefaultOf<Schema> = Schema extends { __default: infer Default } ? Default : unknown;

type DefaultAt<Defaults, Key> = Key extends keyof Defaults ? Defaults[Key] : unknown;

/** A nested object is optional: the default that yup builds from its fields is not applied. */
type KeyKind<Value, Default> = undefined extends Value
  ? 'optional'
  : [Default] extends [undefined]
    ? 'required'
    : [Value] extends [string | number | boolean | bigint | Date | readonly unknown[] | null]
      ? unknown extends Default
        ? 'required'
        : 'defaulted'
      : 'optional';

type Member<Value, Default, Present> =
  | Checked<Exclude<Value, undefined>, Default, Present>
  | (KeyKind<Value, Default> extends 'required' ? never : null);

/** A value when `Default` is active. `Present` lists the `KeyKind`s that are never absent. */
type Checked<Value, Defaults, Present> = Value extends Date
  ? Value
  : Value extends readonly unknown[]
    ? { [At in keyof Value]: Checked<Value[At], unknown, Present> }
    : Value extends object
      ? Flat<
          {
            [
              Key in keyof Value as KeyKind<Value[Key], DefaultAt<Defaults, Key>> extends Present
                ? Key
                : never
            ]: Member<Value[Key], DefaultAt<Defaults, Key>, Present>;
          } & {
            [
              Key in keyof Value as KeyKind<Value[Key], DefaultAt<Defaults, Key>> extends Present
                ? never
                : Key
            ]?: Member<Value[Key], DefaultAt<Defaults, Key>, Present>;
          }
        >
      : Value;

/** A value where `Default` is not active. */
type Unchecked<Value> = Value extends Date
  ? Value
  : Value extends readonly unknown[]
    ? { [At in keyof Value]: Unchecked<Value[At]> }
    : Value extends object
      ? { [Key in keyof Value]?: Unchecked<Value[Key]> | null }
      : Widen<Value>;

export type YupValue<Schema, Value, Active, Present> = 'Default' extends Active
  ? Schema extends Structure
    ? Checked<NonNullable<Value>, DefaultOf<Schema>, Present>
    : NonNullable<Value>
  : Schema extends Structure
    ? Unchecked<NonNullable<Value>>
    : Widen<NonNullable<Value>>;
