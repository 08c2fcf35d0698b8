// yup's types say what yup gives. Here `null` passes wherever a value is not required, a nested
// object may be absent, and all of a schema's rules belong to `Default`.
import type { Flat, Widen } from './facts.js';

/** An object, array or tuple of yup's. What a `mixed()` holds is left as its type says. */
export type Structure = { fields: unknown } | { of: unknown } | { spec: { types: unknown } };

export type DefaultOf<Schema> = Schema extends { __default: infer Default } ? Default : unknown;

type DefaultAt<Defaults, Key> = Key extends keyof Defaults ? Defaults[Key] : unknown;

/** A nested object's default is made of its fields' defaults, and is not applied. */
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

/** A value under `Default`. `Present` is the kinds of key that are always there. */
export type Checked<Value, Defaults, Present> = Value extends Date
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
export type Unchecked<Value> = Value extends Date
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
