import express from 'express';
import type { RequestHandler } from 'express';
import { boolean, number, string } from 'yup';
import {
  dto,
  Field,
  group,
  jsonView,
  NotBlank,
  NotNull,
  problemDetails,
  validate,
  view,
  Writable,
} from '../../lib/index.js';
import { operation } from '../../lib/openapi/index.js';
import { same } from './same.js';

const Draft = group('Draft');
const Sent = group('Sent');
const Public = view('Public');
const Note = dto('Note', {
  text: Field(string(), NotBlank(), Writable(Draft)),
  read: Field(boolean(), NotNull(), Writable(Sent)),
});
const Paging = dto('Paging', { page: Field(number().default(1), NotNull()) });
const Id = dto('Id', { id: Field(number(), NotNull()) });
class Row {
  @Field(number()) id!: number;
}

declare const auth: RequestHandler;
const app = express();

app.post('/:id', validate(Note, { groups: [Draft] }), jsonView(Note, Public), (req) => {
  same<typeof req.body, { text: string }>();
  same<typeof req.params.id, string>();
  same<typeof req.validated.ignored, string[]>();
});

app.put(
  '/:id',
  auth,
  operation({ summary: 'Beside ordinary middleware' }),
  validate(Id, { from: 'params' }),
  validate(Paging, { from: 'query' }),
  validate(Note, { groups: [Draft], partial: true }),
  (req) => {
    same<typeof req.body, { text?: string }>();
    same<typeof req.params.id, number>();
    same<typeof req.query.page, number>();
  },
);

app.patch('/', validate(Note, { groups: (req) => (req.query.sent ? [Sent] : [Draft]) }), (req) => {
  same<typeof req.body, { text: string } | { read: boolean }>();
});
app.patch(
  '/',
  validate(Note, { groups: async (req) => [req.query.sent ? Sent : Draft] }),
  (req) => {
    same<typeof req.body, { text: string } | { read: boolean }>();
  },
);

app.get(
  '/',
  jsonView([Row], (req, row) => {
    same<typeof row, Row>();
    return Public;
  }),
);
const paging: RequestHandler = validate(Paging, { from: 'query' });
app.get('/', [auth, validate(Paging, { from: 'query' })], auth);
app.get('/', validate(Paging, { from: 'query' }), validate(Id, { from: 'query' }), auth);
// @ts-expect-error: the view is required
jsonView(Note);
app.use(problemDetails());

// A function of the user's own that passes its type parameters on still gives middleware.
function checking<From extends 'body' | 'query'>(from: From): RequestHandler {
  return validate(Id, { from });
}
function showing<Sent extends typeof Note | typeof Id>(model: Sent): RequestHandler {
  return jsonView(model, Public);
}
app.get('/', checking('query'), showing(Id));
