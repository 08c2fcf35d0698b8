// TypeScript's types cannot see decorators. The `types` command therefore describes each class as a
// `Dto`, in a static member that exists only for the compiler. Without that description, a class is
// typed by its properties.
import type { DeclaredField, Dto, ModelClass, UnionType } from '../declare/field-types.js';

/** The keys that hold descriptions. A subclass inherits them and adds a key with another `$`. */
type DescriptionKeys<Class> = Extract<keyof Class, `${string}$dtoTypes`>;

type OwnKey<Key extends string, All = Key> = Key extends unknown
  ? [Extract<All, `${string}$${Key}`>] extends [never]
    ? Key
    : never
  : never;

/**
 * The `Dto` that describes a class, or `false` if there is none. `undefined` would not do: without
 * `strictNullChecks` it extends every type.
 */
export type DescriptionOf<Class, Instance> = [DescriptionKeys<Class>] extends [never]
  ? false
  : Class[OwnKey<DescriptionKeys<Class>> & keyof Class] extends {
        model: infer Model;
        keys: infer Keys;
      }
    ? // Extra keys mean a subclass that the command has not described.
      keyof Instance extends Keys
      ? Model
      : keyof DataFields<Instance> extends Keys
        ? Model
        : false
    : false;

/** A field that a `dto` inherits from a class without a description. Only its type is known. */
export interface ClassData<Data> {
  readonly classData: Data;
}

/** The properties of a class's instance, without its methods. */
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
      ? DescriptionOf<Source, Instance> extends Dto<infer Fields>
        ? Fields
        : { [Key in keyof DataFields<Instance>]-?: ClassData<Pick<DataFields<Instance>, Key>> }
      : object;

export type ModelFactsOf<Source> =
  Source extends Dto<unknown, infer Facts>
    ? Facts
    : Source extends ModelClass<infer Instance>
      ? DescriptionOf<Source, Instance> extends Dto<unknown, infer Facts>
        ? Facts
        : never
      : never;

/** A model without its own `LimitView`s, as under `ownRecord`. The models below it keep theirs. */
export type Unlimited<Source> = unknown extends Source
  ? Source
  : Source extends ModelClass | Dto
    ? [Extract<ModelFactsOf<Source>, { limit: unknown }>] extends [never]
      ? Source
      : Dto<FieldsOf<Source>, Exclude<ModelFactsOf<Source>, { limit: unknown }>>
    : Source extends DeclaredField<infer Bare, infer Facts>
      ? DeclaredField<Unlimited<Bare>, Facts>
      : Source extends UnionType<infer Tag, infer Variants>
        ? UnionType<Tag, { [Name in keyof Variants]: Unlimited<Variants[Name]> }>
        : Source extends () => infer Result
          ? Unlimited<Result>
          : Source;

/** The `ClassData` fields, as one object type with the class's own property types. */
export type ClassPart<Fields> = [Extract<Fields[keyof Fields], ClassData<unknown>>] extends [never]
  ? unknown
  : {
        [Key in keyof Fields]: (
          data: Fields[Key] extends ClassData<infer Data> ? Data : unknown,
        ) => void;
      }[keyof Fields] extends (data: infer All) => void
    ? All
    : unknown;
