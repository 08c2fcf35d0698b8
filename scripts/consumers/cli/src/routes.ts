import express from 'express';
import type { RequestHandler } from 'express';
import { jsonView, validate } from 'express-dto-views';
import type { Handler } from 'express-dto-views';
import type { UserNew, UserPublic } from './client.js';
import { New, Public, User } from './models/user.js';

export const validNew = validate(User, { groups: [New] });
export const shown = jsonView(User, Public);
export const sent: UserNew = { name: 'Ann', email: 'ann@example.org' };
export const received: UserPublic = { id: 1, name: 'Ann' };

export const create: Handler<[typeof validNew, typeof shown]> = (req, res) => {
  // @ts-expect-error: the id is stripped
  req.body.id;
  res.json({ id: 1, name: req.body.email.toLowerCase() });
};

declare const auth: RequestHandler;
const app = express();
app.post('/', auth, validNew, shown, create);
// @ts-expect-error: the wrong group
app.post('/', validate(User), shown, create);
// @ts-expect-error: no view
app.post('/', validNew, create);
app.get('/', auth, shown, (req, res) => {
  res.status(404).json({ error: 'No such user' });
  // @ts-expect-error: the record lacks an ensured field
  res.json({ id: 1 });
});
app.post('/', validate(User), validate(User, { groups: [New], partial: true }), (req) => {
  // @ts-expect-error: the handler receives the last body, in which the name may be absent
  req.body.name.length;
});
