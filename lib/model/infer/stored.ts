import type {
  CustomType,
  DeclaredField,
  Dto,
  JsonText,
  JsonType,
  MapType,
  ModelClass,
  Unchanged,
  UnionType,
  ValueType,
  YupType,
} from '../declare/field-types.js';
import type { View } from '../declare/views.js';
import type { ClassPart, DataFields, DescriptionOf } from './classes.js';
import type { Fact, FieldFacts, Flat, Has, Narrow, NullElement, RulesOut } from './facts.js';
import type { IsFile, MetGroups, Shows, ViewBelow } from './output.js';
import type { Narrowing, Scalar, Tuple, ValueOf } from './values.js';
import type { YupValue } from './yup-values.js';

/**
 * A record from which a view can be sent: it has property names and `Date`s, and the fields that the
 * view ensures. It may have further properties. For a limit, a `From` field or a getter it needs
 * only what `reads` and `Reads` name.
 *
 * ```ts
 * function findUser(id: number): Promise<Stored<typeof User, typeof Owner>>;
 * ```
 */
export type Stored<Source, Chosen extends View> = StoredValue<Source, Chosen, 'declared'>;

/** `Stored`, plus the values from database drivers that a view converts, such as an `ObjectId`. */
export type Sendable<Source, Chosen> = StoredValue<Source, Chosen, 'driver'>;

/** Allows extra keys. Object literals need the index signature, and interfaces do not fit it. */
type Open<Value> = Value | (Value & { [key: string]: unknown });

type FromDriver<Form, Value> = Form extends 'driver' ? Value : never;

/** An `ObjectId`, a Decimal, a Temporal value. */
type Printable = { toJSON(): string };

type DecimalObject = Printable | { toJSON(): { $numberDecimal: string } };

type DriverScalar<Value> = Value extends boolean
  ? 0 | 1 | 0n | 1n
  : Value extends Date
    ? | `${number}-${number}-${number}T${string}`
      | Printable
      | { toDate(): Date; nanoseconds: number }
    : number extends Value
      ? `${number}` | bigint | DecimalObject | { _bsontype: 'Double' | 'Int32' }
      : string extends Value
        ? Printable
        : never;

type DriverValue<Kind> = Kind extends 'decimal'
  ? number | bigint | DecimalObject
  : Kind extends 'bigint'
    ? number | string
    : Printable;

type StoredData<Value, Form> = Value extends Date | string | number | boolean
  ? Value | FromDriver<Form, DriverScalar<Value>>
  : Value extends readonly unknown[]
    ? { readonly [At in keyof Value]: StoredData<Value[At], Form> }
    : Value extends object
      ? Open<{ [Key in keyof Value]: StoredData<Value[Key], Form> }>
      : Value;

/** Until the `types` command has run, it is unknown which fields of a class the view needs. */
type Undescribed<Data, Form> = Form extends 'driver' ? object : Partial<Data>;

/** A MikroORM reference. */
type Wrapped<Value, Form> = Value | FromDriver<Form, { unwrap(): Value }>;

type StoredValue<Type, Chosen, Form> = unknown extends Type
  ? Type
  : Type extends ModelClass<infer Instance>
    ? DescriptionOf<Type, Instance> extends Dto<infer Fields, infer Facts>
      ? StoredObject<Fields, Facts, Chosen, Form>
      : Open<Undescribed<DataFields<Instance>, Form>>
    : Type extends DeclaredField<infer Bare, infer Facts>
      ? Narrow<
          StoredValue<Bare, ViewBelow<Facts, Chosen>, Form>,
          Narrowing<Bare, Facts>,
          MetGroups<Chosen> | 'Default'
        >
      : Type extends Scalar<infer Value>
        ? StoredData<Value, Form>
        : Type extends YupType<infer Value>
          ? StoredData<YupValue<Type, Value, MetGroups<Chosen>, 'required'>, Form>
          : Type extends Dto<infer Fields, infer Facts>
            ? StoredObject<Fields, Facts, Chosen, Form>
            : StoredOther<Type, Chosen, Form>;

type StoredOther<Type, Chosen, Form> = Type extends readonly [infer Element]
  ? | readonly StoredElement<Element, Chosen, Form>[]
    | FromDriver<Form, Iterable<StoredElement<Element, Chosen, Form>> & object>
  : Type extends ValueType<infer Kind>
    ? ValueOf<Kind> | FromDriver<Form, DriverValue<Kind>>
    : Type extends MapType<infer Element>
      ? | { readonly [key: string]: StoredElement<Element, Chosen, Form> }
        | FromDriver<Form, ReadonlyMap<string, StoredElement<Element, Chosen, Form>>>
      : Type extends Tuple<infer Elements>
        ? { readonly [At in keyof Elements]: StoredElement<Elements[At], Chosen, Form> }
        : Type extends UnionType<infer Tag, infer Variants>
          ? {
              [Name in keyof Variants]: Record<Tag, Name> &
                StoredValue<Variants[Name], Chosen, Form>;
            }[keyof Variants]
          : Type extends JsonType
            ? unknown
            : Type extends () => infer Result
              ? StoredValue<Result, Chosen, Form>
              : Type extends CustomType<unknown, infer Sent, unknown, infer Written>
                ? [Written] extends [Unchanged]
                  ? StoredValue<Sent, Chosen, Form>
                  : [Written] extends [JsonText]
                    ? string | StoredValue<Sent, Chosen, Form>
                    : Written
                : unknown;

type StoredElement<Element, Chosen, Form> =
  Wrapped<StoredValue<Element, Chosen, Form>, Form> | NullElement<Element>;

type Presence<Entry, ModelFacts, Chosen> =
  Shows<Chosen, Entry, ModelFacts> extends false
    ? 'absent'
    : true extends Has<FieldFacts<Entry>, 'computed'> | IsFile<Entry>
      ? 'absent'
      : RulesOut<Entry, MetGroups<Chosen>, undefined> extends true
        ? 'required'
        : 'optional';

type StoredField<Entry, Chosen, Form> =
  RulesOut<Entry, MetGroups<Chosen>, null> extends true
    ? Wrapped<StoredValue<Entry, Chosen, Form>, Form>
    : Wrapped<StoredValue<Entry, Chosen, Form>, Form> | null;

type FirstKey<Path> = string extends Path
  ? never
  : Path extends `${string}?`
    ? never
    : Path extends `${infer Key}.${string}`
      ? Key
      : Path & string;

/** A record that has the first property of each path that a function reads. `null` is a value. */
export type Holding<Paths> = { [Key in FirstKey<Paths>]: NonNullable<unknown> | null };

type ReadBy<Fields, Facts, Chosen> = {
  [Key in keyof Fields]: Has<FieldFacts<Fields[Key]>, 'reads'> extends true
    ? Shows<Chosen, Fields[Key], Facts> extends true
      ? FirstKey<Fact<FieldFacts<Fields[Key]>, 'reads'>>
      : never
    : never;
}[keyof Fields];

/** Reads each limit separately, so that paths known only as `string` do not swallow the others. */
type ReadByLimits<Facts> = Facts extends { limitReads: infer Paths } ? FirstKey<Paths> : never;

type StoredObject<Fields, Facts, Chosen, Form> = Open<
  Flat<
    {
      -readonly [
        Key in keyof Fields as Presence<Fields[Key], Facts, Chosen> extends 'required' ? Key : never
      ]: StoredField<Fields[Key], Chosen, Form>;
    } & {
      -readonly [
        Key in keyof Fields as Presence<Fields[Key], Facts, Chosen> extends 'optional' ? Key : never
      ]?: StoredField<Fields[Key], Chosen, Form> | undefined;
    } & (Form extends 'driver' ? unknown : Partial<ClassPart<Fields>>) &
      Holding<ReadByLimits<Facts> | ReadBy<Fields, Facts, Chosen>>
  >
>;
