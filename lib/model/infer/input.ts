import type {
  CustomType,
  DeclaredField,
  Dto,
  JsonType,
  JsonValue,
  MapType,
  ModelClass,
  Unchanged,
  UnionType,
  ValueType,
  YupType,
} from '../declare/field-types.js';
import type { Default, GroupOrSequence, LineageOf } from '../declare/groups.js';
import type { ClassData, ClassPart, DataFields, DescriptionOf, FieldsOf } from './classes.js';
import type {
  BareType,
  Convert,
  ElementModel,
  Fact,
  FieldFacts,
  Flat,
  Has,
  Narrow,
  Nearest,
  NullElement,
  Overlaps,
  RulesOut,
} from './facts.js';
import type { Narrowing, Scalar, Tuple, ValueOf } from './values.js';
import type { WireName } from './wire-names.js';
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
> = InputIn<Source, Groups, IsPartial, 'checked'>;

/**
 * `Form` is `'checked'` for the clean value. For what is submitted it is `'json'`, or `'text'` where
 * text is read as the declared type.
 */
export type InputIn<Source, Groups, IsPartial, Form> = Groups extends readonly []
  ? InputValue<Source, 'Default', IsPartial, Form>
  : Groups extends readonly unknown[]
    ? InputOfAll<Source, Groups, never, IsPartial, Form>
    : InputValue<Source, LineageOf<Groups>, IsPartial, Form>;

// Where TypeScript cannot tell which group is meant, the result is a union of the possibilities.
type InputOfAll<Source, Groups, Active, IsPartial, Form> = Groups extends readonly []
  ? InputValue<Source, Active, IsPartial, Form>
  : Groups extends readonly [infer First, ...infer Rest]
    ? First extends unknown
      ? InputOfAll<Source, Rest, Active | LineageOf<First>, IsPartial, Form>
      : never
    : Groups extends readonly (infer Any)[]
      ? InputOfAll<Source, [Any], Active, IsPartial, Form>
      : never;

// `any` matches every branch, which would recurse without end, so it is returned as it is.
export type InputValue<Type, Active, IsPartial, Form = 'checked'> = unknown extends Type
  ? Type
  : Type extends ModelClass<infer Instance>
    ? DescriptionOf<Type, Instance> extends Dto<infer Fields, infer Facts>
      ? InputObject<Fields, Facts, Active, IsPartial, Form>
      : Undescribed<DataFields<Instance>, IsPartial, Form>
    : Type extends DeclaredField<infer Bare, infer Facts>
      ? Has<Facts, 'keyedBy'> extends true
        ? KeyedList<Bare, Fact<Facts, 'keyedBy'>, Convert<Facts, Active>, IsPartial, Form>
        : Narrow<
            InputValue<Bare, Convert<Facts, Active>, IsPartial, Form>,
            Narrowing<Bare, Facts>,
            Active
          >
      : Type extends Scalar<infer Value>
        ? InForm<Value, Form>
        : Type extends YupType<infer Value>
          ? InForm<Patch<YupValue<Type, Value, Active, NeverAbsent<Form>>, IsPartial>, Form>
          : Type extends Dto<infer Fields, infer Facts>
            ? InputObject<Fields, Facts, Active, IsPartial, Form>
            : InputOther<Type, Active, IsPartial, Form>;

type InputOther<Type, Active, IsPartial, Form> = Type extends readonly [infer Element]
  ? InputElement<Element, Active, Form>[]
  : Type extends ValueType<infer Kind>
    ? | InForm<ValueOf<Kind>, Form>
      | ([Kind, Form] extends ['decimal', 'json' | 'text'] ? number : never)
    : Type extends MapType<infer Element>
      ? { [key: string]: InputElement<Element, Active, Form> }
      : Type extends Tuple<infer Elements>
        ? { [At in keyof Elements]: InputElement<Elements[At], Active, Form> }
        : Type extends UnionType<infer Tag, infer Variants>
          ? InputUnion<Tag, Variants, Active, IsPartial, Form>
          : Type extends JsonType
            ? JsonValue
            : Type extends () => infer Result
              ? InputValue<Result, Active, IsPartial, Form>
              : Type extends CustomType<infer Wire, unknown, infer Read>
                ? InputCustom<InputValue<Wire, Active, false, Form>, Read, Form>
                : unknown;

/** A key with a default is always in the clean value, but a client may leave it out. */
type NeverAbsent<Form> = 'required' | (Form extends 'checked' ? 'defaulted' : never);

type InputCustom<OnWire, Read, Form> = Form extends 'checked'
  ? [Read] extends [Unchanged]
    ? OnWire
    : Read
  : OnWire;

/** A value, and in the submitted forms also what is read as that value. */
type InForm<Value, Form> = Form extends 'checked'
  ? Value
  : Value extends Date
    ? Value | string
    : Value extends bigint
      ? Value | string | number
      : Value extends number | boolean
        ? Value | (Form extends 'text' ? string : never)
        : Value extends ValueOf<'file'> | string
          ? Value
          : { [Key in keyof Value]: InForm<Value[Key], Form> };

/** Until the `types` command has run, it is unknown which fields of a class must be submitted. */
type Undescribed<Data, IsPartial, Form> = InForm<
  Patch<Data, Form extends 'checked' ? IsPartial : true>,
  Form
>;

type Patch<Value, IsPartial> = IsPartial extends false
  ? Value
  : Value extends Date | readonly unknown[]
    ? Value
    : Value extends object
      ? { [Key in keyof Value]?: Patch<Value[Key], true> }
      : Value;

type InputElement<Element, Active, Form> =
  InputValue<Element, Active, false, Form> | NullElement<Element, 'wire'>;

/** With `KeyedBy`, an element may be a patch, and may hold its key even if that is not writable. */
type KeyedList<List, Key, Active, IsPartial, Form> = List extends readonly [infer Element]
  ? Flat<InputValue<Element, Active, IsPartial, Form> & KeyPart<Element, Key, Active, Form>>[]
  : List extends () => infer Result
    ? KeyedList<Result, Key, Active, IsPartial, Form>
    : unknown;

type KeyPart<
  Element,
  Key,
  Active,
  Form,
  Whole = InputValue<Element, Active, false, Form>,
  Fields = FieldsOf<ElementModel<Element>>,
> = Key extends keyof Whole
  ? Pick<Whole, Key>
  : Key extends keyof Fields
    ? { [Name in Key]?: InputValue<Fields[Name], Active, false, Form> }
    : unknown;

type InputUnion<Tag extends string, Variants, Active, IsPartial, Form> = {
  [Name in keyof Variants]: Flat<
    Record<Tag, Name> & Omit<InputValue<Variants[Name], Active, IsPartial, Form>, Tag>
  >;
}[keyof Variants];

type HasDefault<Entry> =
  BareType<Entry> extends { __flags: infer Flags }
    ? 'd' extends Flags
      ? true
      : false
    : | Has<FieldFacts<Entry>, 'defaulted'>
      | (BareType<Entry> extends CustomType<infer Wire> ? HasDefault<Wire> : false);

/** `Writable` on the model does not make a computed field writable. */
type Writers<Facts, ModelFacts> =
  Has<Facts, 'computed'> extends true
    ? Fact<Facts, 'writable'>
    : Nearest<Facts, ModelFacts, 'writable', string>;

type Presence<Entry, ModelFacts, Active, IsPartial, Form> =
  Entry extends ClassData<unknown>
    ? 'absent'
    : Overlaps<Fact<FieldFacts<Entry>, 'refused'>, Active> extends true
      ? 'absent'
      : Overlaps<Writers<FieldFacts<Entry>, ModelFacts>, Active> extends false
        ? 'absent'
        : true extends IsPartial
          ? 'optional'
          : true extends HasDefault<Entry>
            ? Form extends 'checked'
              ? 'required'
              : 'optional'
            : true extends RulesOut<Entry, Active, undefined, 'wire'>
              ? 'required'
              : 'optional';

type InputField<Entry, Active, IsPartial, Form> =
  RulesOut<Entry, Active, null, 'wire'> extends true
    ? InputValue<Entry, Active, IsPartial, Form>
    : InputValue<Entry, Active, IsPartial, Form> | null;

/** The key under which a field stands, or `never` if its `Presence` is not `Wanted`. */
type KeyIf<Wanted, Key, Entry, ModelFacts, Active, IsPartial, Form> =
  Presence<Entry, ModelFacts, Active, IsPartial, Form> extends Wanted
    ? Form extends 'checked'
      ? Key
      : WireName<Entry, ModelFacts, Key>
    : never;

type InputObject<Fields, Facts, Active, IsPartial, Form> = Flat<
  {
    -readonly [
      Key in keyof Fields as KeyIf<'required', Key, Fields[Key], Facts, Active, IsPartial, Form>
    ]: InputField<Fields[Key], Active, IsPartial, Form>;
  } & {
    -readonly [
      Key in keyof Fields as KeyIf<'optional', Key, Fields[Key], Facts, Active, IsPartial, Form>
    ]?: InputField<Fields[Key], Active, IsPartial, Form>;
  } & Undescribed<ClassPart<Fields>, IsPartial, Form>
>;
