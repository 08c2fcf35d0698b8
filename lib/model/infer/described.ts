// The types with which the `types` command describes a class. Each carries the same facts as the
// annotation of that name, and refers to groups and views by their names.
import type {
  CustomType,
  DeclaredField,
  Dto,
  MapType,
  UnionType,
  ValueType,
} from '../declare/field-types.js';
import type { OrElse, Widen } from './facts.js';
import type { InputValue } from './input.js';
import type { Scalar } from './values.js';

export type { JsonText, JsonType as Json, Unchanged } from '../declare/field-types.js';
export type { View } from '../declare/views.js';
export type { Scalar, Tuple } from './values.js';

export type Model<Fields, Facts = never> = Dto<Fields, Facts>;
export type Field<Type, Facts = never> = DeclaredField<Type, Facts>;
export type List<Element> = readonly [Element];
export type Map<Element> = MapType<Element>;
export type Union<Tag extends string, Variants> = UnionType<Tag, Variants>;
export type Value<Kind extends ValueType['shape']['kind']> = ValueType<Kind>;

export type Custom<Wire, Sent, Read, Written> = CustomType<Wire, Sent, Read, Written>;
export type Enum<Names, Value> = CustomType<Scalar<Names>, Scalar<Names>, Value, Value>;

export type NotNull<Groups> = { required: Groups };
export type NeverNull<Groups> = { neverNull: Groups };
export type Defined<Groups> = { defined: Groups };
export type Null<Groups> = { refused: Groups };
export type Nullable = { nullable: true };
export type Defaulted = { defaulted: true };
export type Computed = { computed: true };
export type Writable<Groups> = { writable: Groups };
export type ReadOnly = { writable: never };
export type ConvertGroup<From, To> = { from: From; to: To };
export type JsonView<Views> = { views: Views };
export type NestedView<Chosen> = { nestedView: Chosen };
export type LimitView<Views, Paths = never> = { limit: Views; limitReads: Paths };
export type Reads<Paths> = { reads: Paths };
export type KeyedBy<Key> = { keyedBy: Key };
export type JsonName<Name> = { wireName: Name };
export type JsonNaming<Style> = { naming: Style };

type Printable = string | number | boolean | bigint;

/** The member of an enum that has this value. */
type MemberFor<Value, Declared> = Declared extends Printable
  ? `${Declared}` extends `${Value & Printable}`
    ? Declared extends Widen<Value>
      ? Declared
      : never
    : never
  : never;

type Members<Values, Declared> = Values extends unknown
  ? OrElse<MemberFor<Values, Declared>, Values>
  : never;

/** The command knows only an enum's values, so the enum's members are looked up in `Declared`. */
export type OneOf<Values, Groups, Declared = never> = {
  oneOf: Members<Values, Declared>;
  in: Groups;
};

/** The property types of a `dto`: the counterpart of a class's instance type. */
export type Data<Source> =
  Source extends Dto<infer Fields>
    ? { [Key in keyof Fields]: InputValue<Fields[Key], string, false> }
    : unknown;

type MemberAt<Holder, Key> = Key extends keyof Holder
  ? Holder[Key]
  : Holder extends ReadonlyMap<unknown, infer Element> | ReadonlySet<infer Element>
    ? Element
    : unknown;

/** The declared type at a path. In the path, `number` and `string` stand for any index or key. */
export type At<Holder, Path> = Path extends [infer Key, ...infer Rest]
  ? At<MemberAt<NonNullable<Holder>, Key>, Rest>
  : NonNullable<Holder>;
