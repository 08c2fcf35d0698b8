// Middleware as apps write it must not take the types from the handler beside it.
import express from 'express';
import type { NextFunction, Request, Response } from 'express';
import { dto, Field, NotNull, validate } from 'express-dto-views';
import { number, string } from 'yup';

const Note = dto('Note', { text: Field(string(), NotNull()), draft: string() });
const Label = dto('Label', { name: Field(string(), NotNull()) });
const Id = dto('Id', { id: Field(number(), NotNull()) });
const Paging = dto('Paging', { page: number() });

interface SignedIn extends Request {
  user?: string;
}
interface WithBody<Body> extends Request {
  body: Body;
}
declare function auth(req: Request, res: Response, next: NextFunction): void;
declare function signIn(req: SignedIn, res: Response, next: NextFunction): void;
declare function logText(req: WithBody<{ text: string }>, res: Response, next: NextFunction): void;

const validId = validate(Id, { from: 'params' });
const paged = validate(Paging, { from: 'query' });
const app = express();

app.put('/:id', auth, validId, paged, validate(Note), signIn, (req) => {
  req.params.id.toFixed();
  req.query.page?.toFixed();
  // @ts-expect-error: no such field
  req.body.id;
});
app.post('/', validate(Note), logText, (req) => req.body.draft);
app.post('/', auth, validate(Note), signIn, validate(Label), (req) => {
  req.body.name.length;
  // @ts-expect-error: the handler receives the last body
  req.body.text;
});

const steps = [auth, paged, validate(Note)] as const;
app.post('/', ...steps, (req) => {
  req.query.page?.toFixed();
  // @ts-expect-error: no such field
  req.body.id;
});
