import type {
  CustomType,
  DeclaredField,
  Dto,
  JsonType,
  JsonValue,
  MapType,
  ModelClass,
  UnionType,
  ValueType,
  YupType,
} from '../declare/field-types.js';
import type { LineageOf } from '../declare/groups.js';
import type { EnsuredBy, View } from '../declare/views.js';
import type { ClassData, ClassPart, DataFields, DescriptionOf } from './classes.js';
import type {
  Fact,
  FieldFacts,
  Flat,
  Narrow,
  Nearest,
  NullElement,
  Overlaps,
  Presumed,
  RulesOut,
} from './facts.js';
import type { Narrowing, Scalar, Tuple } from './values.js';
import type { WireName } from './wire-names.js';
import type { YupValue } from './yup-values.js';

/**
 * What a client receives from a model in a view. For a class, this is the type of its properties
 * until the `types` command has run.
 *
 * ```ts
 * const user = (await response.json()) as Output<typeof User, typeof Public>;
 * ```
 */
export type Output<Source, Chosen extends View> = Chosen extends unknown
  ? OutputValue<Source, Chosen, never>
  : never;

/** The groups whose rules a sent record meets. A view without `ensures` assumes `Default`. */
export type MetGroups<Chosen> =
  undefined extends EnsuredBy<Chosen> ? 'Default' | Presumed : EnsuredBy<Chosen>;

export type ViewBelow<Facts, Chosen> = Nearest<Facts, never, 'nestedView', Chosen>;

export type Shows<Chosen, Entry, ModelFacts> =
  Entry extends ClassData<unknown>
    ? false
    : Overlaps<Nearest<FieldFacts<Entry>, ModelFacts, 'views', never>, LineageOf<Chosen>>;

// `Limits` is every view that a `LimitView` on this model or an enclosing one may return.
type OutputValue<Type, Chosen, Limits> = unknown extends Type
  ? Type
  : Type extends ModelClass<infer Instance>
    ? DescriptionOf<Type, Instance> extends Dto<infer Fields, infer Facts>
      ? OutputObject<Fields, Facts, Chosen, Limits | Fact<Facts, 'limit'>>
      : DataFields<Instance>
    : Type extends DeclaredField<infer Bare, infer Facts>
      ? Narrow<
          OutputValue<Bare, ViewBelow<Facts, Chosen>, Limits>,
          Narrowing<Bare, Facts>,
          MetGroups<Chosen> | 'Default'
        >
      : Type extends Scalar<infer Value>
        ? Serialised<Value>
        : Type extends YupType<infer Value>
          ? undefined extends EnsuredBy<Chosen>
            ? Serialised<NonNullable<Value>>
            : Serialised<YupValue<Type, Value, MetGroups<Chosen>, 'required'>>
          : Type extends Dto<infer Fields, infer Facts>
            ? OutputObject<Fields, Facts, Chosen, Limits | Fact<Facts, 'limit'>>
            : OutputOther<Type, Chosen, Limits>;

type OutputOther<Type, Chosen, Limits> = Type extends readonly [infer Element]
  ? OutputElement<Element, Chosen, Limits>[]
  : Type extends ValueType
    ? string
    : Type extends MapType<infer Element>
      ? { [key: string]: OutputElement<Element, Chosen, Limits> }
      : Type extends Tuple<infer Elements>
        ? { [At in keyof Elements]: OutputElement<Elements[At], Chosen, Limits> }
        : Type extends UnionType<infer Tag, infer Variants>
          ? OutputUnion<Tag, Variants, Chosen, Limits>
          : Type extends JsonType
            ? JsonValue
            : Type extends () => infer Result
              ? OutputValue<Result, Chosen, Limits>
              : Type extends CustomType<unknown, infer Sent>
                ? OutputValue<Sent, Chosen, Limits>
                : unknown;

type Serialised<Value> = Value extends Date | bigint
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Serialised<Value[Key]> }
    : Value;

type OutputElement<Element, Chosen, Limits> =
  OutputValue<Element, Chosen, Limits> | NullElement<Element>;

type OutputUnion<Tag extends string, Variants, Chosen, Limits> = {
  [Name in keyof Variants]: Flat<
    Record<Tag, Name> & Omit<OutputValue<Variants[Name], Chosen, Limits>, Tag>
  >;
}[keyof Variants];

type EachShows<Limits, Entry, ModelFacts> = Limits extends unknown
  ? Shows<Limits, Entry, ModelFacts>
  : never;

/** A file is never sent, whatever the default of its model. */
export type IsFile<Type> = unknown extends Type
  ? false
  : Type extends DeclaredField<infer Bare>
    ? IsFile<Bare>
    : Type extends readonly [infer Element] | MapType<infer Element>
      ? IsFile<Element>
      : Type extends ValueType<'file'>
        ? true
        : Type extends CustomType<unknown, infer Sent>
          ? IsFile<Sent>
          : false;

type Presence<Entry, ModelFacts, Chosen, Limits> =
  Shows<Chosen, Entry, ModelFacts> extends false
    ? 'absent'
    : IsFile<Entry> extends true
      ? 'absent'
      : false extends
            EachShows<Limits, Entry, ModelFacts> | RulesOut<Entry, MetGroups<Chosen>, undefined>
        ? 'optional'
        : 'required';

type OutputField<Entry, Chosen, Limits> =
  RulesOut<Entry, MetGroups<Chosen>, null> extends true
    ? OutputValue<Entry, Chosen, Limits>
    : OutputValue<Entry, Chosen, Limits> | null;

type OutputObject<Fields, Facts, Chosen, Limits> = Flat<
  {
    -readonly [
      Key in keyof Fields as Presence<Fields[Key], Facts, Chosen, Limits> extends 'required'
        ? WireName<Fields[Key], Facts, Key>
        : never
    ]: OutputField<Fields[Key], Chosen, Limits>;
  } & {
    -readonly [
      Key in keyof Fields as Presence<Fields[Key], Facts, Chosen, Limits> extends 'optional'
        ? WireName<Fields[Key], Facts, Key>
        : never
    ]?: OutputField<Fields[Key], Chosen, Limits>;
  } & ClassPart<Fields>
>;
