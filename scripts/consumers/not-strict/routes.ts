// Each expected error shows that a type has arrived, though `strict` is off.
import express from 'express';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import {
  Default,
  dto,
  Field,
  group,
  JsonView,
  jsonView,
  NotNull,
  ReadOnly,
  validate,
  view,
  Writable,
} from 'express-dto-views';
import type { Handler, Input, Output, Stored } from 'express-dto-views';
import { number, string } from 'yup';

const New = group('New');
const Public = view('Public', { ensures: [Default] });

export class Post {
  @Field(string()) @NotNull() @JsonView(Public) title!: string;
}
const User = dto('User', {
  id: Field(number(), ReadOnly(), JsonView(Public)),
  name: Field(string(), NotNull(), Writable(), JsonView(Public)),
  password: Field(string(), NotNull({ groups: [New] }), Writable(New)),
});
const Paging = dto('Paging', { page: number() });
const Id = dto('Id', { id: Field(number(), NotNull()) });

export const title = (post: Input<typeof Post>): string => post.title;
export const sent = (post: Output<typeof Post, typeof Public>): string => post.title;
export const stored = (post: Stored<typeof Post, typeof Public>): string => post.title;
// @ts-expect-error: New requires the password
export const signUp: Input<typeof User, typeof New> = { name: 'Ann' };
// @ts-expect-error: the view has no password
export const leak = (user: Output<typeof User, typeof Public>) => user.password;

const auth = (req: Request, res: Response, next: NextFunction) => next();
const logged: RequestHandler = (req, res, next) => next();
const app = express();

app.post('/', auth, validate(Post), (req) => {
  req.body.title.toUpperCase();
  // @ts-expect-error: no such field
  req.body.titel;
});
app.put(
  '/:id',
  auth,
  validate(Id, { from: 'params' }),
  validate(Paging, { from: 'query' }),
  validate(User, { partial: true }),
  logged,
  jsonView(User, Public),
  (req, res) => {
    req.params.id.toFixed();
    req.query.page.toFixed();
    // @ts-expect-error: the id is stripped
    req.body.id;
    res.status(404).json({ error: 'No such user' });
  },
);
app.post('/', validate(User), (req) => {
  // @ts-expect-error: only New may write the password
  req.body.password;
});
app.post('/', auth, validate(User), (req: Request, res: Response) => res.json(req.body));

const validPatch = validate(User, { partial: true });
const validNew = validate(User, { groups: [New] });
const paged = validate(Paging, { from: 'query' });
const patch: Handler<[typeof validPatch, typeof paged]> = (req) => {
  req.body.name.toUpperCase();
  req.query.page.toFixed();
  // @ts-expect-error: the id is stripped
  req.body.id;
};
const create: Handler<[typeof validNew]> = (req) => req.body.password.length;
app.patch('/', auth, validPatch, paged, patch);
app.post('/', auth, validNew, create);
app.post('/', validNew, create);
