// A wiki in one file: anyone may read, start and edit a page, and only the admin sees who started it.
// Run it with `npm run start:minimal`.
import type { AddressInfo } from 'node:net';
import express from 'express';
import type { Request, RequestHandler } from 'express';
import { Default, dto, Email, Field, group, JsonView, NotBlank, NotNull } from 'express-dto-views';
import { jsonView, problemDetails, ReadOnly, requireView, Size } from 'express-dto-views';
import { validate, view, Writable } from 'express-dto-views';
import { number, string } from 'yup';

// A group says what a request may write, and a view what a response shows.
const New = group('New');
const Public = view('Public', { ensures: [Default] });
const Admin = view('Admin', { extends: [Public] });

const Page = dto('Page', {
  id: Field(number().integer(), NotNull(), ReadOnly(), JsonView(Public)),
  title: Field(string().trim(), NotBlank(), Size({ max: 100 }), Writable(), JsonView(Public)),
  text: Field(string(), NotNull(), Size({ max: 5000 }), Writable(), JsonView(Public)),
  authorEmail: Field(string(), NotNull(), Email(), Writable(New), JsonView(Admin)),
});

const pages = [{ id: 1, title: 'Home', text: 'Welcome.', authorEmail: 'ann@example.com' }];
const load = (req: Request): (typeof pages)[number] | undefined =>
  pages.find(({ id }) => String(id) === req.params.id);

const found: RequestHandler = (req, res, next) => {
  if (load(req)) next();
  else res.status(404).json({ error: 'There is no such page.' });
};

// This token is public. A real app asks its own log-in who is calling.
const isAdmin = (req: Request): boolean => req.get('Authorization') === 'Bearer demo-admin';
const shown = jsonView(Page, (req) => (isAdmin(req) ? Admin : Public), {
  views: [Public, Admin],
  reads: [],
});

// requireView() refuses JSON from a route that has no view.
const app = express().use(requireView(), express.json());

app.post('/pages', validate(Page, { groups: [New] }), shown, (req, res) => {
  const page = { ...req.body, id: pages.length + 1 };
  pages.push(page);
  res.status(201).json(page);
});

app.get('/pages/:id', found, shown, (req, res) => {
  res.json(load(req));
});

// A caller sends back what they got. req.body holds only what changed, so the rest is kept.
const edited = validate(Page, { current: load, shownBy: shown, unknown: 'reject' });
app.put('/pages/:id', found, edited, shown, (req, res) => {
  res.json(Object.assign(load(req)!, req.body));
});

app.use(problemDetails());

const server = app.listen(Number(process.env.PORT || 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/pages`;
  console.log(`Try these:
curl ${url}/1
curl -X PUT ${url}/1 --json '{"id":1,"title":"Start","text":"Welcome."}'
curl ${url}/1 -H 'Authorization: Bearer demo-admin'
curl ${url} --json '{"title":"Tea","text":"Hot.","authorEmail":"bo@example.com"}'
curl ${url} --json '{"title":" ","text":"Hot.","authorEmail":"bo"}'`);
});
