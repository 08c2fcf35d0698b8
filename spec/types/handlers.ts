import express from 'express';
import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import { boolean, date, number, string } from 'yup';
import {
  Default,
  dto,
  envelope,
  Field,
  From,
  group,
  JsonName,
  JsonView,
  jsonView,
  NotBlank,
  NotNull,
  ReadOnly,
  streamView,
  validate,
  view,
  withDefaults,
  Writable,
} from '../../lib/index.js';
import type { Handler, Stored } from '../../lib/index.js';
import { same } from './same.js';

const New = group('New');
const Edit = group('Edit');
const Saved = group('Saved');
const Loose = view('Loose');
const Public = view('Public', { extends: [Loose], ensures: [Saved] });
const Owner = view('Owner', { extends: [Public] });

const User = dto('User', {
  id: Field(number(), ReadOnly(), NotNull({ groups: [Saved] }), JsonView(Loose)),
  name: Field(string(), NotBlank(), JsonView(Public)),
  email: Field(string(), NotNull({ groups: [New, Saved] }), JsonView(Owner)),
  password: Field(string(), NotNull({ groups: [New] }), Writable(New)),
  isActive: Field(boolean(), ReadOnly(), JsonView(Public)),
  createdAt: Field(date(), ReadOnly(), JsonName('created_at'), JsonView(Public)),
  initial: Field(string(), From('name[0]'), NotNull(), JsonView(Public)),
});
const Id = dto('Id', { id: Field(number(), NotNull()) });
const Paging = dto('Paging', { page: Field(number().default(1), NotNull()) });
const Search = dto('Search', { q: Field(string(), NotBlank()) });
const Session = dto('Session', { session: Field(string(), NotBlank()) });

interface Row {
  id: number;
  name: string;
  email: string;
  passwordHash: string;
}
declare const row: Row;
declare const auth: RequestHandler;
const app = express();

// Stored
type Kept = Stored<typeof User, typeof Public>;
same<keyof Kept, 'id' | 'name' | 'isActive' | 'createdAt'>();
same<Kept['id'], number>();
same<Kept['createdAt'], Date | null | undefined>();
const kept: Kept[] = [row, { id: 1, name: 'Ann', further: true }];
// @ts-expect-error: the owner's view ensures the email
const lacking: Stored<typeof User, typeof Owner> = { id: 1, name: 'Ann' };

// res.json in an inline handler, with a plain middleware on either side
app.get('/:id', auth, jsonView(User, Public), auth, (req, res) => {
  res.json(row);
  res.status(201).json({ id: 1, name: 'Ann', passwordHash: 'x' });
  res.json({ id: 1n, name: 'Ann', isActive: 1, createdAt: '2031-04-05T09:30:00Z' });
  res.status(404).json({ error: 'No such user' });
  res.status(503).send('Try later');
  res.status(204).end();
  // @ts-expect-error: an ensured field is missing
  res.json({ id: 1 });
  // @ts-expect-error: also after a status of success
  res.status(201).json({ id: 1 });
  // @ts-expect-error: an ensured field is null
  res.json({ id: 1, name: null });
  // @ts-expect-error: a value of another type
  res.json({ id: 'one', name: 'Ann' });
  // @ts-expect-error: a time as a number
  res.json({ id: 1, name: 'Ann', createdAt: 0 });
  // @ts-expect-error: a list, where the route says one
  res.json([row]);
  // @ts-expect-error: the record was not awaited
  res.json(Promise.resolve(row));
});
app.get('/', jsonView([User], Owner), async (req, res) => {
  res.json([row]);
  await streamView(res, [row], { as: 'ndjson' });
  // @ts-expect-error: one record, where the route says a list
  res.json(row);
  // @ts-expect-error: the records lack the email
  await streamView(res, [{ id: 1, name: 'Ann' }]);
});
app.get('/', jsonView(envelope({ items: [User] }), Public), (req, res) => {
  res.json({ items: [row] });
  // @ts-expect-error: a record in an envelope lacks its name
  res.json({ items: [{ id: 1 }] });
});
app.get(
  '/',
  jsonView(User, (req) => (req.query.mine ? Owner : Public)),
  (req, res) => {
    res.json(row);
    // @ts-expect-error: the chooser may give the owner's view
    res.json({ id: 1, name: 'Ann' });
  },
);
const Job = dto('Job', { job: Field(string(), NotNull(), JsonView(Public)) });
app.post('/', jsonView(User, Public, { statuses: { 202: Job, 409: Search } }), (req, res) => {
  res.status(202).json({ job: 'a' });
  // @ts-expect-error: neither model
  res.json({ q: 'a' });
});

// A view that only filters leaves the response as it is
app.get('/', jsonView(User, Loose), async (req, res) => {
  same<Parameters<typeof res.json>, Parameters<Response['json']>>();
  await streamView(res, ['anything']);
});
declare const either: Response<string | number>;
const narrower: Response<string> = either;
// @ts-expect-error: a response that the app typed itself stays typed after an error status
either.status(404).json({});
const mock: Partial<Response> = { status: (code) => narrower.sendStatus(code) };

// Two validate() calls on one source
app.get(
  '/',
  validate(Paging, { from: 'query' }),
  auth,
  validate(Search, { from: 'query' }),
  (req) => {
    same<[typeof req.query.page, typeof req.query.q], [number, string]>();
  },
);

// Controllers
const validId = validate(Id, { from: 'params' });
const validNew = validate(User, { groups: [New] });
const validEdit = validate(User, { groups: [Edit] });
const validPatch = validate(User, { groups: [Edit], partial: true });
const shown = jsonView(User, Public);

const update: Handler<[typeof validId, typeof validEdit, typeof shown]> = async (
  req,
  res,
  next,
) => {
  same<typeof req.params.id, number>();
  same<typeof req.body, { name: string; email?: string | null }>();
  same<typeof req.validated.params, { id: number }>();
  res.json(row);
  res.status(404).json({ error: 'No such user' });
  await streamView(res, [row]);
  // @ts-expect-error: an ensured field is missing
  res.json({ id: 1 });
  next();
};
const create: Handler<[typeof auth, typeof validNew]> = (req, res) => {
  same<typeof req.body.password, string>();
  // @ts-expect-error: the id is stripped
  res.json(req.body.id);
};
const plain: Handler<[typeof validNew]> = (req: Request, res: Response) => res.json(req.body);

app.put('/:id', validId, validEdit, shown, update);
express.Router().put('/:id', auth, shown, validEdit, auth, validId, update);
app.put('/:id', ...([validId, validEdit, shown] as const), update);
app.post('/', validNew, create);
app.post('/:id', auth, validId, validNew, shown, create);
// A group that demands more gives enough.
app.put('/:id', validId, validNew, shown, update);
// @ts-expect-error: the wrong group
app.post('/', validEdit, create);
// @ts-expect-error: under partial the name may be absent
app.put('/:id', validId, validPatch, shown, update);
// @ts-expect-error: nothing validates the body
app.post('/', create);
// @ts-expect-error: nor does a plain middleware
app.post('/', auth, create);
// @ts-expect-error: the id is still text
app.put('/:id', validEdit, shown, update);
// @ts-expect-error: no view
app.put('/:id', auth, validId, validEdit, update);
// @ts-expect-error: this view needs more than the controller sends
app.put('/:id', validId, validEdit, jsonView(User, Owner), update);

const paged = validate(Paging, { from: 'query' });
const searched = validate(Search, { from: 'query' });
const known = validate(Session, { from: 'cookies' });
const traced = validate(Search, { from: 'headers' });
declare const signedIn: RequestHandler<object, never, unknown, object, { user: Row }>;
const list: Handler<[typeof paged, typeof searched, typeof known, typeof traced]> = (req) => {
  same<[typeof req.query.page, typeof req.query.q], [number, string]>();
  same<typeof req.validated.cookies, { session: string }>();
  same<typeof req.validated.headers, { q: string }>();
};
app.get('/', paged, searched, known, traced, list);
// @ts-expect-error: nothing validates the query
app.get('/', known, traced, list);
const profile: Handler<[typeof signedIn]> = (req, res) => {
  same<typeof res.locals.user, Row>();
};

// A test may call a controller.
declare const args: [never, never, () => void];
update(...args);

// withDefaults keeps the types
const own = withDefaults({ validate: { unknown: 'reject' } });
app.put(
  '/:id',
  validId,
  own.validate(User, { groups: [Edit] }),
  own.jsonView(User, Public),
  update,
);
// @ts-expect-error: the wrong group
app.post('/', own.validate(User, { groups: [Default] }), create);

// A route written in one piece, and a wrapper such as Express 4 needs for async controllers
app.put('/:id', validate(Id, { from: 'params' }), validate(User), jsonView(User, Public), update);
app.route('/:id').post(validNew, create).put(validId, validEdit, shown, update);
// @ts-expect-error: the wrong group
app.route('/').post(validEdit, create);
declare function caught<
  P = Request['params'],
  Sent = Request['body'],
  Body = Request['body'],
  Query = Request['query'],
>(handler: RequestHandler<P, Sent, Body, Query>): RequestHandler<P, Sent, Body, Query>;
const wrapped: Handler<[typeof validNew, typeof shown]> = caught(async (req, res) => {
  same<typeof req.body.password, string>();
  res.json(row);
});
app.post('/', validNew, shown, wrapped);
app.post('/', validNew, caught(create));

// A handler that names its own types is taken at its word.
declare const annotated: RequestHandler<object, unknown, { name: string; email?: string }>;
app.post('/', validate(User), annotated);
declare const onError: ErrorRequestHandler;
app.put('/:id', [auth, auth], validId, validEdit, shown, update, onError);
// @ts-expect-error: the wrong group, beside a list
app.post('/', [auth], validEdit, create);
