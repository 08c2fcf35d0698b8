// TypeScript cannot see decorators. The `types` command describes each class as a `Dto`, in a static
// member that exists only for the compiler. A class with no description gives its data fields.
import type { Dto, ModelClass } from '../declare/field-types.js';

/** A subclass inherits these keys, and has one `$` more in its own. */
type DescriptionKeys<Class> = Extract<keyof Class, `${string}$dtoTypes`>;

type OwnKey<Key extends string, All = Key> = Key extends unknown
  ? [Extract<All, `${string}$${Key}`>] extends [never]
    ? Key
    : never
  : never;

/** The `Dto` that stands for a class, or `undefined`. */
export type DescriptionOf<Class, Instance> = [DescriptionKeys<Class>] extends [never]
  ? undefined
  : Class[OwnKey<DescriptionKeys<Class>> & keyof Class] extends {
        model: infer Model;
        keys: infer Keys;
      }
    ? // Further keys show a subclass that the command has not seen.
      keyof Instance extends Keys
      ? Model
      : keyof DataFields<Instance> extends Keys
        ? Model
        : undefined
    : undefined;

/** Stands for a class's data fields in a derived model, where annotations cannot be known. */
export interface ClassData<Data> {
  readonly classData: Data;
}

/** The properties of an instance, without its methods. */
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

/** The fields that came from a class, as the class declares them. */
export type ClassPart<Fields> = [Extract<Fields[keyof Fields], ClassData<unknown>>] extends [never]
  ? unknown
  : {
        [Key in keyof Fields]: (
          data: Fields[Key] extends ClassData<infer Data> ? Data : unknown,
        ) => void;
      }[keyof Fields] extends (data: infer All) => void
    ? All
    : unknown;
