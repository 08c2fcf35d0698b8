// Types that must say no more than is there at run time.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import express from 'express';
import type { NextFunction, Request, Response } from 'express';
import { date, number, object, string } from 'yup';
import {
  anyJson,
  bigInt,
  decimal,
  Default,
  dto,
  Field,
  group,
  JsonName,
  JsonView,
  jsonView,
  mapOf,
  NotNull,
  projector,
  ReadOnly,
  toYup,
  validate,
  validator,
  view,
} from '../../lib/index.js';
import type { Input, JsonValue, Validator } from '../../lib/index.js';
import { same } from './same.js';

const New = group('New');
const Public = view('Public', { ensures: [Default] });
const Owner = view('Owner', { extends: [Public] });
const User = dto('User', {
  name: Field(string(), NotNull(), JsonView(Public)),
  email: Field(string(), NotNull(), JsonView(Owner)),
  password: Field(string(), NotNull({ groups: [New] })),
});
const Note = dto('Note', { text: Field(string(), NotNull()) });
declare const mine: boolean;
declare function auth(req: Request, res: Response, next: NextFunction): void;
const app = express();

// The handler receives the last body.
app.post('/', validate(User), validate(Note), (req) => {
  same<typeof req.body, { text: string }>();
});
app.post('/', auth, validate(Note), auth, validate(User), (req) => {
  same<typeof req.body, Input<typeof User>>();
});

// Middleware that is spread keeps its types.
const guarded = [auth, validate(Note)] as const;
app.post('/', ...guarded, (req) => {
  same<typeof req.body, { text: string }>();
});

// A view, a group or `partial` that is chosen at run time
const shown = projector(User, mine ? Owner : Public)({});
shown.name;
// @ts-expect-error: the public view has no email
shown.email;
const checked = validator(User, { groups: mine ? [New] : [Default] }).check({});
// @ts-expect-error: only New requires the password
if (checked.ok) checked.value.password.length;
// @ts-expect-error: nor in a yup schema
toYup(User, { groups: [mine ? New : Default] }).validateSync({}).password.length;
const patched = validator(User, { partial: mine }).check({});
// @ts-expect-error: the name may be absent
if (patched.ok) patched.value.name.length;

// omitNull
const Profile = dto(
  'Profile',
  {
    id: Field(number(), NotNull()),
    bio: string().nullable().defined(),
    links: Field([object({ title: string().nullable().defined() })], NotNull()),
    scores: Field(mapOf(number().nullable()), NotNull()),
    extra: Field(anyJson(), NotNull()),
  },
  { annotations: [JsonView(Public)] },
);
const whole = projector(Profile, Public)({});
const lean = projector(Profile, Public, { omitNull: true })({});
const either = projector(Profile, Public, { omitNull: mine })({});
same<typeof whole.bio, string | null>();
same<[typeof lean.id, typeof lean.bio], [number, string | undefined]>();
same<typeof lean.links, { title?: string }[]>();
same<(typeof lean.scores)[string], number>();
same<typeof lean.extra, Exclude<JsonValue, null> | undefined>();
same<typeof either.bio, string | null | undefined>();

// A model of type `any` gives what plain Express gives.
declare const loose: Request['body'];
app.post('/', validate(loose), jsonView(loose, Public), (req, res) => res.json(req.body.anything));
app.post('/', validate([loose]), jsonView([loose], Public, { ownRecord: true }), (req, res) =>
  res.json([req.body[0].a]),
);
app.post('/', validate(loose, { groups: [New], from: 'query' }), (req) => req.query.anything);
projector(loose, Public, { omitNull: true })({}).anything;
validator(loose, { partial: true }).check({});
toYup(loose);
const Holder = dto('Holder', { held: Field(loose, NotNull(), JsonView(Public)) });
app.post('/', validate(Holder), jsonView(Holder, Public), (req, res) =>
  res.json({ held: req.body.held.a }),
);

// The input of a Standard Schema
const Order = dto('Order', {
  id: Field(number(), ReadOnly()),
  dueAt: Field(date(), NotNull(), JsonName('due_at')),
  count: Field(number().default(1), NotNull()),
  price: Field(decimal(), NotNull()),
  serial: bigInt(),
  notes: Field([Note], NotNull()),
});
const order = validator(Order);
const fromForm = validator(Order, { coerce: true });
same<
  StandardSchemaV1.InferInput<typeof order>,
  {
    due_at: Date | string;
    price: string | number;
    notes: { text: string }[];
    count?: number;
    serial?: bigint | string | number | null;
  }
>();
same<StandardSchemaV1.InferInput<typeof fromForm>['count'], number | string | undefined>();
same<StandardSchemaV1.InferOutput<typeof order>, Input<typeof Order>>();
order satisfies StandardSchemaV1 & StandardJSONSchemaV1;
const named: Validator<Input<typeof Order>> = validator(Order);
validator<typeof Order, [], true>(Order, { partial: true, coerce: true });
