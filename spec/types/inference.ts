import type { StandardSchemaV1 } from '@standard-schema/spec';
import { array, boolean, date, number, object, string } from 'yup';
import {
  anyJson,
  compose,
  ConvertGroup,
  Default,
  Describe,
  dto,
  Email,
  envelope,
  Field,
  From,
  group,
  JsonName,
  JsonView,
  mapOf,
  NestedView,
  NotBlank,
  NotNull,
  Null,
  omit,
  OneOf,
  pick,
  Positive,
  projector,
  ReadOnly,
  Rule,
  sequence,
  Size,
  union,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import type { Input, JsonValue, Output } from '../../lib/index.js';
import { same } from './same.js';

const New = group('New');
const Existing = group('Existing');
const Rename = group('Rename', { extends: [Existing] });
const Reference = group('Reference', { extends: [] });
const Steps = sequence('Steps', [Default, Existing]);
const Public = view('Public');
const Admin = view('Admin', { extends: [Public] });
const Summary = view('Summary');

// @ts-expect-error: the helper itself can fail
same<{ a: string }, { a?: string }>();

const User = dto('User', {
  id: Field(
    number(),
    Null({ groups: [New] }),
    NotNull({ groups: [Existing, Reference] }),
    JsonView(Public, Summary),
  ),
  name: Field(string(), NotBlank(), Size({ max: 9 }), JsonView(Public)),
  email: Field(
    string(),
    Email(),
    NotNull({ groups: [New] }),
    Null({ groups: [Rename] }),
    JsonView(Admin),
  ),
  password: Field(string(), NotNull({ groups: [New] }), Writable(New)),
  createdAt: Field(date().required(), ReadOnly(), JsonName('created_at'), JsonView(Admin)),
});

// Groups
same<Input<typeof User, typeof New>, { name: string; email: string; password: string }>();
same<Input<typeof User, typeof Rename>, { id: number; name: string }>();
same<Input<typeof User>, { name: string; id?: number | null; email?: string | null }>();
same<Input<typeof User, typeof Steps>, { id: number; name: string; email?: string | null }>();
same<
  Input<typeof User, typeof Reference>,
  { id: number; name?: string | null; email?: string | null }
>();
same<Input<typeof User, typeof Rename, true>, { id?: number; name?: string }>();
same<Input<typeof User, [typeof New, typeof Rename]>, { name: string; password: string }>();

// Views
same<Output<typeof User, typeof Public>, { name: string; id?: number | null }>();
same<
  Output<typeof User, typeof Admin>,
  { name: string; created_at: string; id?: number | null; email?: string | null }
>();

// Rules written once, and a confidential cost
const Price = Field(number(), NotNull(), Positive(), Describe('Includes VAT'));
const Product = dto('Product', {
  price: Field(Price, JsonView(Public)),
  cost: Field(Price, JsonView(Admin)),
});
same<Output<typeof Product, typeof Public>, { price: number }>();
declare function margin(product: { price: number; cost: number }): number;
margin(projector(Product, Admin)({}));
// @ts-expect-error: the public view has no cost
margin(projector(Product, Public)({}));
const fromAny = projector(Product, Public)(JSON.parse('{}'));
const mapped = [{ price: 1 }].map(projector(Product, Public));
same<[typeof fromAny, typeof mapped], [{ price: number }, { price: number }[]]>();
const listed = projector(Product, Public)([{}]);
same<typeof listed, { price: number }[]>();

// Nested models, conversions, nested views and computed fields
const Post = dto('Post', {
  author: Field(
    User,
    NotNull(),
    ConvertGroup({ to: Reference }),
    NestedView(Summary),
    JsonView(Public),
  ),
  authorId: Field(number(), From('author.id'), JsonView(Public)),
});
same<Input<typeof Post, typeof New>, { author: Input<typeof User, typeof Reference> }>();
same<
  Output<typeof Post, typeof Admin>,
  { author: { id?: number | null }; authorId?: number | null }
>();
const Invite = dto('Invite', {
  guest: Field(User, NotNull(), ConvertGroup({ from: New, to: Rename })),
});
same<Input<typeof Invite, typeof New>, { guest: { id: number; name: string } }>();
same<Input<typeof Invite>, { guest: Input<typeof User> }>();

// Every field type
enum Level {
  Low,
  High,
}
const Login = compose('Login', NotBlank(), Size({ max: 9 }));
const Card = dto('Card', { last4: Field(string().required()) });
const Bank = dto('Bank', { iban: Field(string().required()) });
const Everything = dto('Everything', {
  tags: Field([Field(string(), NotBlank())], NotNull()),
  scores: Field(mapOf(number().nullable()), NotNull()),
  payment: Field(union('kind', { card: Card, bank: () => Bank }), NotNull()),
  extra: Field(anyJson()),
  role: Field(string().default('user'), NotNull(), OneOf(['user', 'admin'])),
  level: Field(number(), NotNull(), OneOf(Level)),
  size: Field(
    string()
      .oneOf(['s', 'm'] as const)
      .required(),
  ),
  active: Field(boolean().default(true)),
  point: Field(object({ x: number().required() }).required()),
  ids: Field(array(number().required()).required()),
  login: Field(string(), Login({ groups: [New] })),
  code: Field(string(), Rule(string().required(), { groups: [New] })),
});
type All = Input<typeof Everything, typeof New>;
same<All['tags'], string[]>();
same<All['scores'], { [key: string]: number | null }>();
same<All['payment'], { kind: 'card'; last4: string } | { kind: 'bank'; iban: string }>();
same<All['extra'], JsonValue | undefined>();
same<All['role'], 'user' | 'admin'>();
same<All['level'], Level.Low | Level.High>();
same<All['size'], 's' | 'm'>();
same<All['active'], boolean | null>();
same<All['point'], { x: number }>();
same<All['ids'], number[]>();
const Lines = dto('Lines', { lines: array(object({ note: string() })).required() });
same<Input<typeof Lines>['lines'], { note?: string | null }[]>();
same<All['login'] | All['code'], string>();
same<Input<typeof Everything>['login'], string | null | undefined>();

// A model that refers to itself
const Category = dto('Category', {
  name: Field(string(), NotBlank(), JsonView(Public)),
  parent: Field(() => Category, Writable(), JsonView(Public)),
  children: Field([() => Category], Size({ max: 9 }), JsonView(Public)),
});
declare const category: Input<typeof Category>;
const deep = category.parent?.children?.[0]?.name;
same<typeof deep, string | undefined>();
same<NonNullable<Output<typeof Category, typeof Public>['parent']>['name'], string>();

// Inheritance, model defaults, pick, omit and envelopes
const Staff = dto(
  'Staff',
  { email: Field(string(), JsonView(Public)), desk: Field(number()) },
  { extends: User, annotations: [JsonView(Admin), ReadOnly()] },
);
same<keyof Output<typeof Staff, typeof Public>, 'id' | 'name' | 'email'>();
same<Input<typeof Staff, typeof New>, { password: string }>();
const Named = pick(User, ['id', 'name']);
const Nameless = omit(User, ['name']);
same<Input<typeof Named, typeof New>, { name: string }>();
same<Input<typeof Nameless, typeof Rename>, { id: number }>();
// @ts-expect-error: no such field
pick(User, ['nme']);
const Page = envelope({ items: [Product], total: number() });
same<Output<typeof Page, typeof Public>, { items: { price: number }[]; total: number }>();

// A class gives its data fields
class Account {
  @Field(number()) id?: number;
  @Field(string()) name!: string;
  greet() {
    return this.name;
  }
}
const AccountName = pick(Account, ['name']);
same<Input<typeof Account, typeof New>, { id?: number; name: string }>();
same<Output<typeof Account, typeof Public>, { id?: number; name: string }>();
same<Input<typeof AccountName>, { name: string }>();

// validator
const result = validator([User], { groups: [Rename] }).check([]);
if (result.ok) same<typeof result.value, { id: number; name: string }[]>();
const standard = validator(Product) satisfies StandardSchemaV1;
same<StandardSchemaV1.InferOutput<typeof standard>, { price: number; cost: number }>();
// @ts-expect-error: a view is not a group
validator(User, { groups: [Public] });
// @ts-expect-error: a group is not a view
projector(User, New);
