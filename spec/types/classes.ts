// Classes that the `types` command has described, in generated/. Compiled with both kinds of decorator.
import express from 'express';
import { string } from 'yup';
import { dto, Field, jsonView, omit, pick, validate, validator } from '../../lib/index.js';
import type { Handler, Input, JsonValue, Output, Stored, UploadedFile } from '../../lib/index.js';
import type * as client from './generated/client.js';
import { Edit, Log, New, Owner, Public } from './models/audiences.js';
import type { Reference, Rename, Steps } from './models/audiences.js';
import type * as legacy from './models/legacy.js';
import type Profile from './models/order.js';
import { Order } from './models/order.js';
import type { Brand } from './models/order.js';
import { User } from './models/user.js';
import type { Guest, Role, Staff } from './models/user.js';
import { same } from './same.js';

type AnyRole = Role.Member | Role.Admin;

// Groups
same<Input<typeof User, typeof New>, { name: string; email: string; password: string }>();
same<Input<typeof User, typeof Steps>, Input<typeof User, typeof New>>();
same<Input<typeof User, typeof Edit>, { name: string; role: AnyRole; email?: string | null }>();
same<Input<typeof User, typeof Rename, true>, { name?: string; role?: AnyRole }>();
same<keyof Input<typeof User, [typeof New, typeof Rename]>, 'name' | 'password' | 'role'>();

// Views
type Shown = { id: number; name: string; nameLength: number; initial?: string | null };
same<Output<typeof User, typeof Public>, Shown>();
same<Output<typeof User, typeof Log>, { name: string; id?: number | null }>();
same<Output<typeof User, typeof Owner>['created at'], string | null | undefined>();
same<keyof Stored<typeof User, typeof Owner>, 'id' | 'name' | 'email' | 'createdAt'>();
same<Output<typeof User, typeof Public>, client.User2Public>();

// Each class keeps its own types
same<Input<typeof Guest>, { email?: string | null }>();
same<Input<typeof Staff>['desk'], number>();
same<Input<typeof legacy.User>, { login: string }>();
same<Input<typeof legacy.Visitor>, { login?: string | null }>();
class Unseen extends User {
  @Field(string()) more!: string;
}
same<keyof Input<typeof Unseen>, Exclude<keyof Unseen, 'greet'>>();

// Models made from a class
const Login = pick(User, ['email', 'password', 'id']);
const Nameless = omit(User, ['name']);
const Gift = dto('Gift', { giftNote: Field(string()) }, { extends: Order });
const Team = dto('Team', { members: Field([User]) });
same<Input<typeof Login, typeof New>, { email: string; password: string }>();
same<Input<typeof Nameless>, { email?: string | null }>();
same<Output<typeof Gift, typeof Public>['gift_note'], string | null | undefined>();
same<Input<typeof Team, typeof New>, { members?: Input<typeof User, typeof New>[] | null }>();

// Every kind of field
type Placed = Input<typeof Order, typeof New>;
type Sent = Output<typeof Order, typeof Owner>;
same<Placed['soldBy'], Input<typeof User, typeof Reference>>();
same<[Placed['netTotal'], Placed['iban']], [string, string]>();
same<Placed['batch'], 1n | 2n | null | undefined>();
same<Placed['receipt'], UploadedFile | null | undefined>();
same<Placed['payment'], { kind: 'card'; brand: Brand } | { kind: 'bank'; iban: string }>();
same<Placed['scores'], { [key: string]: number | null }>();
same<Placed['place'], [number, string | null] | null | undefined>();
same<Placed['parts'], Placed[] | null | undefined>();
same<Placed['extra'], JsonValue | undefined>();
same<Placed['code'], string | number | null | undefined>();
same<
  NonNullable<Placed['options']>,
  {
    size: number;
    firm: { x?: number | null };
    lines: { count: number | null }[];
    loose?: { x?: number | null } | null;
  }
>();
same<Sent['sold_by'], { id: number }>();
same<Sent['batch'], string | null | undefined>();
same<Extract<keyof Sent, 'receipt' | 'netTotal' | 'net_total'>, 'net_total'>();

// A limit, on a default export that is named by a function
type Limited = Output<typeof Profile, typeof Owner>;
same<Limited['PHONE'], string | undefined>();
same<[Limited['USER']['name'], Limited['USER']['email']], [string, string | undefined]>();

// Routes
declare const user: User & { email: string };
const validNew = validate(User, { groups: [New] });
const shown = jsonView(User, Owner);
const create: Handler<[typeof validNew, typeof shown]> = (req, res) => {
  same<typeof req.body.email, string>();
  // @ts-expect-error: the id is stripped
  req.body.id;
  // @ts-expect-error: the record lacks the id, which the view ensures
  res.json(req.body);
  res.json(user);
};
const app = express();
app.post('/', validNew, shown, create);
// @ts-expect-error: the wrong group
app.post('/', validate(User, { groups: [Edit] }), shown, create);
app.get('/', validate(User, { groups: [Edit] }), jsonView(User, Log), (req, res) => {
  same<typeof req.body.role, AnyRole>();
  res.json('anything');
});
const result = validator([User]).check([]);
if (result.ok) same<typeof result.value, { name: string; email?: string | null }[]>();
// @ts-expect-error: the public view has no email
({}) as Output<typeof User, typeof Public>['email'];
