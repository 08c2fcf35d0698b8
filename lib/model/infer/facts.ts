// The static side of annotations. Each one carries "facts", and a field's facts are their union.
import type {
  DeclaredField,
  Dto,
  JsonType,
  MapType,
  ModelClass,
  YupType,
} from '../declare/field-types.js';

export type BareType<Type> = Type extends DeclaredField<infer Bare> ? Bare : Type;

export type FieldFacts<Type> = Type extends DeclaredField<unknown, infer Facts> ? Facts : never;

type Replacing = 'views' | 'writable' | 'wireName' | 'nestedView';

type Replaced<Facts> = Facts extends unknown
  ? { [Key in keyof Facts & Replacing]: Record<Key, unknown> }[keyof Facts & Replacing]
  : never;

/** Rules add up; what says who sees or writes a field replaces the earlier word. */
export type Override<Earlier, Later> = Later | Exclude<Earlier, Replaced<Later>>;

export type Has<Facts, Key extends string> = [Extract<Facts, Record<Key, unknown>>] extends [never]
  ? false
  : true;

export type Fact<Facts, Key extends string> =
  Facts extends Record<Key, infer Value> ? Value : never;

/** The field's own fact, or else the model's, or else `Fallback`. */
export type Nearest<Facts, ModelFacts, Key extends string, Fallback> =
  Has<Facts, Key> extends true
    ? Fact<Facts, Key>
    : Has<ModelFacts, Key> extends true
      ? Fact<ModelFacts, Key>
      : Fallback;

export type Overlaps<Names, Active> = [Names & Active] extends [never] ? false : true;

export type Widen<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value;

/** What the constraints of a field receive; `never` where TypeScript cannot tell. */
export type CheckedValue<Type> =
  Type extends DeclaredField<infer Bare>
    ? CheckedValue<Bare>
    : Type extends YupType<infer Value>
      ? object extends NonNullable<Value>
        ? never
        : NonNullable<Value>
      : Type extends ModelClass<infer Instance>
        ? Instance
        : Type extends readonly [infer Element]
          ? CheckedValue<Element>[]
          : Type extends MapType<infer Element>
            ? Record<string, CheckedValue<Element>>
            : never;

/** The types that a decorated property may have. */
export type PropertyValue<Type> =
  Type extends DeclaredField<infer Bare>
    ? PropertyValue<Bare>
    : Type extends YupType<infer Value>
      ? Widen<NonNullable<Value>>
      : Type extends JsonType
        ? unknown
        : Type extends readonly [infer Element]
          ? readonly (PropertyValue<Element> | null)[] | ReadonlySet<PropertyValue<Element>>
          : Type extends MapType<infer Element>
            ? | Record<string, PropertyValue<Element> | null>
              | ReadonlyMap<string, PropertyValue<Element>>
            : Type extends ModelClass<infer Instance>
              ? Partial<Instance> & object
              : object;

/** Stands for a class's data fields in a derived model, where annotations cannot be known. */
export interface ClassData<Data> {
  readonly classData: Data;
}

export type DataFields<Instance> = {
  [
    Key in keyof Instance as Instance[Key] extends (...args: never) => unknown ? never : Key
  ]: Instance[Key];
};

/** The fields of any model, in the form that `Dto` carries. */
export type FieldsOf<Source> =
  Source extends Dto<infer Fields>
    ? Fields
    : Source extends ModelClass<infer Instance>
      ? { [Key in keyof DataFields<Instance>]-?: ClassData<Pick<DataFields<Instance>, Key>> }
      : object;

export type ModelFactsOf<Source> = Source extends Dto<unknown, infer Facts> ? Facts : never;

export type Undeferred<Type> = Type extends DeclaredField
  ? Type
  : Type extends () => infer Result
    ? Result
    : Type;

/** One flat object type, so that editors show the fields. */
export type Flat<Value> = { [Key in keyof Value]: Value[Key] } & {};

/** The fields that came from a class, as the class declares them. */
export type ClassPart<Fields> = {
  [Key in keyof Fields]: (data: Fields[Key] extends ClassData<infer Data> ? Data : unknown) => void;
}[keyof Fields] extends (data: infer All) => void
  ? All
  : unknown;
