import type {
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
import type { Default, GroupOrSequence, LineageOf } from '../declare/groups.js';
import type { ClassData, ClassPart, DataFields, DescriptionOf } from './classes.js';
import type {
  BareType,
  Fact,
  FieldFacts,
  Flat,
  Has,
  Narrow,
  Nearest,
  NullElement,
  OrElse,
  Overlaps,
  RulesOut,
} from './facts.js';
import type { Narrowing, Scalar, Tuple, ValueOf } from './values.js';
import type { YupValue } from './yup-values.js';

/**
 * The value that a handler receives from a model under a group, or under a tuple of groups. For a
 * class, this is the type of its properties until the `types` command has run.
 *
 * ```ts
 * function signUp(user: Input<typeof User, typeof New>): Promise<void>;
 * ```
 */
export type Input<
  Source,
  Groups extends GroupOrSequence | readonly GroupOrSequence[] = typeof Default,
  IsPartial extends boolean = false,
> = Groups extends readonly []
  ? InputValue<Source, 'Default', IsPartial>
  : Groups extends readonly unknown[]
    ? InputOfAll<Source, Groups, never, IsPartial>
    : InputValue<Source, LineageOf<Groups>, IsPartial>;

// Where TypeScript cannot tell which group is meant, the result is a union of the possibilities.
type InputOfAll<Source, Groups, Active, IsPartial> = Groups extends readonly []
  ? InputValue<Source, Active, IsPartial>
  : Groups extends readonly [infer First, ...infer Rest]
    ? First extends unknown
      ? InputOfAll<Source, Rest, Active | LineageOf<First>, IsPartial>
      : never
    : Groups extends readonly (infer Any)[]
      ? InputOfAll<Source, [Any], Active, IsPartial>
      : never;

export type InputValue<Type, Active, IsPartial> =
  Type extends ModelClass<infer Instance>
    ? DescriptionOf<Type, Instance> extends Dto<infer Fields, infer Facts>
      ? InputObject<Fields, Facts, Active, IsPartial>
      : Patch<DataFields<Instance>, IsPartial>
    : Type extends DeclaredField<infer Bare, infer Facts>
      ? Narrow<InputValue<Bare, Convert<Facts, Active>, IsPartial>, Narrowing<Bare, Facts>, Active>
      : Type extends Scalar<infer Value>
        ? Value
        : Type extends YupType<infer Value>
          ? Patch<YupValue<Type, Value, Active, 'required' | 'defaulted'>, IsPartial>
          : Type extends Dto<infer Fields, infer Facts>
            ? InputObject<Fields, Facts, Active, IsPartial>
            : InputOther<Type, Active, IsPartial>;

type InputOther<Type, Active, IsPartial> = Type extends readonly [infer Element]
  ? InputElement<Element, Active>[]
  : Type extends ValueType<infer Kind>
    ? ValueOf<Kind>
    : Type extends MapType<infer Element>
      ? { [key: string]: InputElement<Element, Active> }
      : Type extends Tuple<infer Elements>
        ? { [At in keyof Elements]: InputElement<Elements[At], Active> }
        : Type extends UnionType<infer Tag, infer Variants>
          ? InputUnion<Tag, Variants, Active, IsPartial>
          : Type extends JsonType
            ? JsonValue
            : Type extends () => infer Result
              ? InputValue<Result, Active, IsPartial>
              : unknown;

export type Patch<Value, IsPartial> = IsPartial extends false
  ? Value
  : Value extends Date | readonly unknown[]
    ? Value
    : Value extends object
      ? { [Key in keyof Value]?: Patch<Value[Key], true> }
      : Value;

type InputElement<Element, Active> = InputValue<Element, Active, false> | NullElement<Element>;

type InputUnion<Tag extends string, Variants, Active, IsPartial> = {
  [Name in keyof Variants]: Flat<
    Record<Tag, Name> & Omit<InputValue<Variants[Name], Active, IsPartial>, Tag>
  >;
}[keyof Variants];

type TargetOf<Facts, Name> = Facts extends { from: infer From; to: infer To }
  ? [Name, From] extends [From, Name]
    ? To
    : never
  : never;

type Convert<Facts, Active> = Active extends unknown
  ? OrElse<TargetOf<Facts, Active>, OrElse<TargetOf<Facts, never>, Active>>
  : never;

type HasDefault<Entry> =
  BareType<Entry> extends { __flags: infer Flags }
    ? 'd' extends Flags
      ? true
      : false
    : Has<FieldFacts<Entry>, 'defaulted'>;

/** `Writable` on the model does not make a computed field writable. */
type Writers<Facts, ModelFacts> =
  Has<Facts, 'computed'> extends true
    ? Fact<Facts, 'writable'>
    : Nearest<Facts, ModelFacts, 'writable', string>;

type Presence<Entry, ModelFacts, Active, IsPartial> =
  Entry extends ClassData<unknown>
    ? 'absent'
    : Overlaps<Fact<FieldFacts<Entry>, 'refused'>, Active> extends true
      ? 'absent'
      : Overlaps<Writers<FieldFacts<Entry>, ModelFacts>, Active> extends false
        ? 'absent'
        : true extends IsPartial
          ? 'optional'
          : true extends RulesOut<Entry, Active, undefined> | HasDefault<Entry>
            ? 'required'
            : 'optional';

type InputField<Entry, Active, IsPartial> =
  RulesOut<Entry, Active, null> extends true
    ? InputValue<Entry, Active, IsPartial>
    : InputValue<Entry, Active, IsPartial> | null;

type InputObject<Fields, Facts, Active, IsPartial> = Flat<
  {
    -readonly [
      Key in keyof Fields as Presence<Fields[Key], Facts, Active, IsPartial> extends 'required'
        ? Key
        : never
    ]: InputField<Fields[Key], Active, IsPartial>;
  } & {
    -readonly [
      Key in keyof Fields as Presence<Fields[Key], Facts, Active, IsPartial> extends 'optional'
        ? Key
        : never
    ]?: InputField<Fields[Key], Active, IsPartial>;
  } & Patch<ClassPart<Fields>, IsPartial>
>;
