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
import type { LineageOf } from '../declare/groups.js';
import type {
  BareType,
  ClassData,
  ClassPart,
  DataFields,
  FieldFacts,
  Flat,
  Nearest,
  Overlaps,
  Undeferred,
} from './facts.js';
import type { Narrow, RulesOut } from './input.js';
import type { View } from '../declare/views.js';

/**
 * What a client receives from a model in a view.
 * It is exact for `dto` models; for a class it is the class's data fields.
 */
export type Output<Source, Chosen extends View> = Chosen extends unknown
  ? OutputValue<Source, LineageOf<Chosen>>
  : never;

type OutputValue<Type, Shown> =
  Type extends DeclaredField<infer Bare, infer Facts>
    ? Narrow<OutputValue<Bare, Nearest<Facts, never, 'nestedView', Shown>>, Facts, 'Default'>
    : Type extends YupType<infer Value>
      ? Serialised<NonNullable<Value>>
      : Type extends Dto<infer Fields, infer Facts>
        ? OutputObject<Fields, Facts, Shown>
        : Type extends ModelClass<infer Instance>
          ? DataFields<Instance>
          : Type extends readonly [infer Element]
            ? OutputElement<Element, Shown>[]
            : Type extends MapType<infer Element>
              ? { [key: string]: OutputElement<Element, Shown> }
              : Type extends UnionType<infer Tag, infer Variants>
                ? OutputUnion<Tag, Variants, Shown>
                : Type extends JsonType
                  ? JsonValue
                  : Type extends () => unknown
                    ? OutputValue<Undeferred<Type>, Shown>
                    : unknown;

type Serialised<Value> = Value extends Date | bigint
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Serialised<Value[Key]> }
    : Value;

type OutputElement<Element, Shown> =
  | OutputValue<Element, Shown>
  | (BareType<Element> extends YupType<infer Value> ? Extract<Value, null> : never);

type OutputUnion<Tag extends string, Variants, Shown> = {
  [Name in keyof Variants]: Flat<Record<Tag, Name> & Omit<OutputValue<Variants[Name], Shown>, Tag>>;
}[keyof Variants];

// A stored record is taken to meet the rules of Default.
type Presence<Entry, ModelFacts, Shown> =
  Entry extends ClassData<unknown>
    ? 'absent'
    : Overlaps<Nearest<FieldFacts<Entry>, ModelFacts, 'views', never>, Shown> extends false
      ? 'absent'
      : RulesOut<Entry, 'Default', undefined> extends true
        ? 'required'
        : 'optional';

type WireName<Entry, Key> = Nearest<FieldFacts<Entry>, never, 'wireName', Key> & PropertyKey;

type OutputField<Entry, Shown> =
  OutputValue<Entry, Shown> | (RulesOut<Entry, 'Default', null> extends true ? never : null);

type OutputObject<Fields, Facts, Shown> = Flat<
  {
    -readonly [
      Key in keyof Fields as Presence<Fields[Key], Facts, Shown> extends 'required'
        ? WireName<Fields[Key], Key>
        : never
    ]: OutputField<Fields[Key], Shown>;
  } & {
    -readonly [
      Key in keyof Fields as Presence<Fields[Key], Facts, Shown> extends 'optional'
        ? WireName<Fields[Key], Key>
        : never
    ]?: OutputField<Fields[Key], Shown>;
  } & ClassPart<Fields>
>;
