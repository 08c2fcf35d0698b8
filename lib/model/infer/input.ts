import type {
  DeclaredField,
  Dto,
  JsonType,
  JsonValue,
  MapType,
  ModelClass,
  UnionType,
  YupType,
} from '../declare/field-types.js';
import type { Default, GroupOrSequence, LineageOf } from '../declare/groups.js';
import type {
  BareType,
  ClassData,
  ClassPart,
  DataFields,
  Fact,
  FieldFacts,
  Flat,
  Has,
  Nearest,
  Overlaps,
  Undeferred,
  Widen,
} from './facts.js';

/**
 * The value that a handler receives from a model under a group, or under a tuple of groups.
 * It is exact for `dto` models; for a class it is the class's data fields.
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

type InputValue<Type, Active, IsPartial> =
  Type extends DeclaredField<infer Bare, infer Facts>
    ? Narrow<InputValue<Bare, Convert<Facts, Active>, IsPartial>, Facts, Active>
    : Type extends YupType<infer Value>
      ? YupValue<
          Type extends { fields: unknown } | { innerType?: unknown; of: unknown }
            ? WithNull<NonNullable<Value>>
            : NonNullable<Value>,
          Active,
          IsPartial
        >
      : Type extends Dto<infer Fields, infer Facts>
        ? InputObject<Fields, Facts, Active, IsPartial>
        : Type extends ModelClass<infer Instance>
          ? Patch<DataFields<Instance>, IsPartial>
          : Type extends readonly [infer Element]
            ? InputElement<Element, Active>[]
            : Type extends MapType<infer Element>
              ? { [key: string]: InputElement<Element, Active> }
              : Type extends UnionType<infer Tag, infer Variants>
                ? InputUnion<Tag, Variants, Active, IsPartial>
                : Type extends JsonType
                  ? JsonValue
                  : Type extends () => unknown
                    ? InputValue<Undeferred<Type>, Active, IsPartial>
                    : unknown;

type Patch<Value, IsPartial> = IsPartial extends false
  ? Value
  : Value extends Date | readonly unknown[]
    ? Value
    : Value extends object
      ? { [Key in keyof Value]?: Patch<Value[Key], true> }
      : Value;

// Inside a yup object too, null passes where a value is not required.
type WithNull<Value> = Value extends Date
  ? Value
  : Value extends readonly (infer Element)[]
    ? WithNull<Element>[]
    : Value extends object
      ? {
          [Key in keyof Value]:
            WithNull<Value[Key]> | (undefined extends Value[Key] ? null : never);
        }
      : Value;

// The rules of a yup type belong to Default.
type YupValue<Value, Active, IsPartial> = 'Default' extends Active
  ? Patch<Value, IsPartial>
  : Patch<Widen<Value>, true>;

type InputElement<Element, Active> =
  | InputValue<Element, Active, false>
  | (BareType<Element> extends YupType<infer Value> ? Extract<Value, null> : never);

type InputUnion<Tag extends string, Variants, Active, IsPartial> = {
  [Name in keyof Variants]: Flat<
    Record<Tag, Name> & Omit<InputValue<Variants[Name], Active, IsPartial>, Tag>
  >;
}[keyof Variants];

type Allowed<Facts, Active> = Facts extends { oneOf: infer Values; in: infer Groups }
  ? Overlaps<Groups, Active> extends true
    ? Values
    : never
  : never;

export type Narrow<Value, Facts, Active> = [Allowed<Facts, Active>] extends [never]
  ? Value
  : Allowed<Facts, Active> & Value;

type TargetOf<Facts, Name> = Facts extends { from: infer From; to: infer To }
  ? [Name, From] extends [From, Name]
    ? To
    : never
  : never;

type OrElse<Value, Fallback> = [Value] extends [never] ? Fallback : Value;

type Convert<Facts, Active> = Active extends unknown
  ? OrElse<TargetOf<Facts, Active>, OrElse<TargetOf<Facts, never>, Active>>
  : never;

type YupOf<Entry, Key extends string> = BareType<Entry> extends Record<Key, infer Is> ? Is : never;

type HasDefault<Entry> = 'd' extends YupOf<Entry, '__flags'> ? true : false;

/** Whether the entry's yup type or active constraints rule out `Gap`: `null` or `undefined`. */
export type RulesOut<Entry, Active, Gap> =
  Overlaps<Fact<FieldFacts<Entry>, 'required'>, Active> extends true
    ? true
    : BareType<Entry> extends { isType(value: unknown): value is infer Value }
      ? 'Default' extends Active
        ? undefined extends Value
          ? false
          : Gap extends Value
            ? false
            : true
        : false
      : false;

type Presence<Entry, ModelFacts, Active, IsPartial> =
  Entry extends ClassData<unknown>
    ? 'absent'
    : true extends
          Has<FieldFacts<Entry>, 'computed'> | Overlaps<Fact<FieldFacts<Entry>, 'refused'>, Active>
      ? 'absent'
      : Overlaps<Nearest<FieldFacts<Entry>, ModelFacts, 'writable', string>, Active> extends false
        ? 'absent'
        : true extends IsPartial
          ? 'optional'
          : true extends RulesOut<Entry, Active, undefined> | HasDefault<Entry>
            ? 'required'
            : 'optional';

type InputField<Entry, Active, IsPartial> =
  | InputValue<Entry, Active, IsPartial>
  | (RulesOut<Entry, Active, null> extends true ? never : null);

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
