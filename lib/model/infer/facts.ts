// Each annotation's type carries "facts", such as `{ required: 'Default' }`. A field's facts are
// the union of those of its annotations, and `Input` and `Output` are computed from them.
import type { CustomType, DeclaredField, YupType } from '../declare/field-types.js';

export type BareType<Type> = Type extends DeclaredField<infer Bare> ? Bare : Type;

/** The model of a list's element, without any `Field()` or `() =>` around it. */
export type ElementModel<Element> =
  BareType<Element> extends () => infer Result ? ElementModel<Result> : BareType<Element>;

export type FieldFacts<Type> = Type extends DeclaredField<unknown, infer Facts> ? Facts : never;

type Replacing = 'views' | 'writable' | 'wireName' | 'nestedView' | 'naming' | 'reads' | 'keyedBy';

type Replaced<Facts> = Facts extends unknown
  ? | { [Key in keyof Facts & Replacing]: Record<Key, unknown> }[keyof Facts & Replacing]
    | (Facts extends { computed: true } ? { reads: unknown } : never)
  : never;

/** Facts accumulate. A later `Replacing` fact replaces the earlier, and a new `From` drops `Reads`. */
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

export type OrElse<Value, Fallback> = [Value] extends [never] ? Fallback : Value;

export type Widen<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value extends bigint
        ? bigint
        : Value;

/** One flat object type, so that editors show the fields. */
export type Flat<Value> = { [Key in keyof Value]: Value[Key] } & {};

type Allowed<Facts, Active> = Facts extends { oneOf: infer Values; in: infer Groups }
  ? Overlaps<Groups, Active> extends true
    ? Values
    : never
  : never;

/** Narrows `Value` to the members of a `OneOf` that is in an active group. */
export type Narrow<Value, Facts, Active> = OrElse<Allowed<Facts, Active> & Value, Value>;

type TargetOf<Facts, Name> = Facts extends { from: infer From; to: infer To }
  ? [Name, From] extends [From, Name]
    ? To
    : never
  : never;

/** `ConvertGroup` as a type: the names of the groups that are active below a field. */
export type Convert<Facts, Active> = Active extends unknown
  ? OrElse<TargetOf<Facts, Active>, OrElse<TargetOf<Facts, never>, Active>>
  : never;

/** A pseudo-group for fields that are assumed to be present under a view without `ensures`. */
export type Presumed = '(presumed)';

type Forbidding<Missing> = 'required' | (Missing extends null ? 'neverNull' : 'defined');

type ForbiddenIn<Facts, Key> = Key extends string ? Fact<Facts, Key> : never;

/** The type that a `CustomType` has on the wire in one direction. */
type SideOf<Side, Wire, Sent> = Side extends 'wire' ? Wire : Sent;

/** Whether the entry's yup type or active constraints rule out `Missing`: `null` or `undefined`. */
export type RulesOut<Entry, Active, Missing, Side = 'sent'> =
  Overlaps<ForbiddenIn<FieldFacts<Entry>, Forbidding<Missing>>, Active> extends true
    ? true
    : BareType<Entry> extends { isType(value: unknown): value is infer Value }
      ? 'Default' extends Active
        ? undefined extends Value
          ? false
          : Missing extends Value
            ? false
            : true
        : false
      : BareType<Entry> extends CustomType<infer Wire, infer Sent>
        ? RulesOut<SideOf<Side, Wire, Sent>, Active, Missing, Side>
        : false;

/** `null` if an element of a list, a map or a tuple is nullable, and `never` otherwise. */
export type NullElement<Element, Side = 'sent'> =
  BareType<Element> extends YupType<infer Value>
    ? Extract<Value, null>
    : Has<FieldFacts<Element>, 'nullable'> extends true
      ? null
      : BareType<Element> extends CustomType<infer Wire, infer Sent>
        ? NullElement<SideOf<Side, Wire, Sent>, Side>
        : never;
