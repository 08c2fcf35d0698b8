import { expect } from 'chai';
import fc from 'fast-check';
import { number, string } from 'yup';
import {
  dto,
  Field,
  group,
  jsonText,
  JsonView,
  jsonView,
  LimitView,
  mapOf,
  ReadOnly,
  streamView,
  union,
  validate,
  view,
  Writable,
} from '../../lib/index.js';
import { RUNS } from '../properties/models.js';
import { describeOnExpress } from '../support/http.js';

const Public = view('Public');
const Owner = view('Owner', { extends: [Public] });
const Admin = view('Admin', { extends: [Owner] });
const Other = group('Other');

/** What is printed while `act` makes its routes and sends its requests. */
async function printedWith(setting, act) {
  const { DEBUG } = process.env;
  const { error } = console;
  const lines = [];
  process.env.DEBUG = setting;
  console.error = (line) => lines.push(line);
  try {
    await act();
  } finally {
    console.error = error;
    if (DEBUG === undefined) delete process.env.DEBUG;
    else process.env.DEBUG = DEBUG;
  }
  return lines;
}

const limit = LimitView(() => Public, { views: [Public, Owner], reads: [] });
const KINDS = {
  open: () => Field(string(), Writable(), JsonView(Public)),
  readOnly: () => Field(string(), ReadOnly(), JsonView(Public)),
  otherGroup: () => Field(string(), Writable(Other), JsonView(Admin)),
  limited: () => Field(string(), Writable(), JsonView(Owner)),
  unseen: () => Field(string(), Writable()),
};

describeOnExpress('DEBUG=express-dto-views', ({ serve }) => {
  const context = () => undefined;
  const User = dto(
    'User',
    {
      ...Object.fromEntries(Object.entries(KINDS).map(([key, make]) => [key, make()])),
      n: number(),
    },
    { annotations: [limit] },
  );
  const user = { open: 'a', readOnly: 'a', otherGroup: 'a', limited: 'a', unseen: 'a', stray: 'a' };
  const post = (body, answer = (res) => res.json([user, user])) =>
    serve((app) =>
      app.post('/teams/:team', validate([User]), jsonView([User], Owner, { context }), (req, res) =>
        answer(res),
      ),
    )
      .post('/teams/SECRET?token=SECRET')
      .send(body)
      .expect(200);

  it('says why each key was stripped or not sent, once for a request', async () => {
    const expected = [
      'stripped body.readOnly: not writable in these groups',
      'stripped body.otherGroup: not writable in these groups',
      'stripped body.stray: not in the model',
      'did not send otherGroup: not in this view (Owner)',
      'did not send limited: hidden by a limit',
      'did not send unseen: in no view',
      'did not send stray: not in the model',
    ].map((line) => `express-dto-views POST /teams/:team ${line}`);
    expect(await printedWith('express-dto-views', () => post([user, user]))).to.eql(expected);
    expect(
      await printedWith('a,express*', () => post([user], (res) => streamView(res, [user, user]))),
    ).to.eql(expected);
  });

  it('prints nothing unless DEBUG names it', async () => {
    for (const setting of ['', 'express:*', '*,-express-dto-views', 'express-dto']) {
      expect(await printedWith(setting, () => post([user]))).to.eql([]);
    }
  });

  it('keeps a key that the client chose on one line', async () => {
    const body = [{ 'a\nb\u2028\u009b': 1 }];
    const [line] = await printedWith('*', () => post(body, (res) => res.json([])));
    expect(line).to.include('body."a\\nb%E2%80%A8%C2%9B": not in the model');
  });

  it('follows a key into a union that a type has read', async () => {
    const Note = dto('Note', { inner: dto('Inner', { id: Field(string(), ReadOnly()) }) });
    const Body = dto('Body', { note: jsonText(union('kind', { note: Note })) });
    const lines = await printedWith('*', () =>
      serve((app) => app.post('/', validate(Body), (req, res) => res.end()))
        .post('/')
        .send({ note: { kind: 'note', inner: { id: 'a' } } }),
    );
    expect(lines.join()).to.include('body.note.inner.id: not writable in these groups');
  });

  it('names every key that was dropped, and never a value', async function () {
    this.timeout(0);
    const { model } = fc.letrec((tie) => ({
      model: fc.array(
        fc.oneof(
          { maxDepth: 2 },
          fc.constantFrom('stray', ...Object.keys(KINDS)),
          fc.tuple(fc.constantFrom('one', 'list', 'map'), tie('model')),
        ),
        { minLength: 1, maxLength: 4 },
      ),
    }));
    const build = (fields) => {
      const declared = { always: KINDS.open() };
      const record = {};
      for (const [at, field] of fields.entries()) {
        if (typeof field === 'string') {
          if (field !== 'stray') declared[`f${at}`] = KINDS[field]();
          record[`f${at}`] = 'MARKED';
          continue;
        }
        const [Inner, inner] = build(field[1]);
        const [type, value] = {
          one: [Inner, inner],
          list: [[Inner], [inner, inner]],
          map: [mapOf(Inner), { MARKED: inner }],
        }[field[0]];
        declared[`f${at}`] = Field(type, Writable(), JsonView(Public));
        record[`f${at}`] = value;
      }
      return [dto('Model', declared, { annotations: [limit] }), record];
    };
    const pathsIn = (value) =>
      Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, member]) =>
        key.startsWith('f')
          ? [key, ...pathsIn(member).map((path) => `${key}.${path}`)]
          : pathsIn(member),
      );
    let dropped = 0;
    const property = fc.asyncProperty(model, async (fields) => {
      const [Model, record] = build(fields);
      let received, sent;
      const lines = await printedWith('express-dto-views', async () => {
        const handler = (req, res) => {
          received = req.body;
          res.json(record);
        };
        const client = serve((app) =>
          app.post('/', validate(Model), jsonView(Model, Owner, { context }), handler),
        );
        sent = (await client.post('/').send(record).expect(200)).body;
      });
      const lost = (kept) =>
        [...new Set(pathsIn(record))].filter((path) => !pathsIn(kept).includes(path));
      expect(lines.join()).not.to.include('MARKED');
      expect(lines.map((line) => /POST \/ (.+):/.exec(line)[1])).to.have.members([
        ...lost(received).map((path) => `stripped body.${path}`),
        ...lost(sent).map((path) => `did not send ${path}`),
      ]);
      dropped += lines.length;
    });
    const numRuns = Math.ceil(RUNS.numRuns / 8);
    await fc.assert(property, { ...RUNS, numRuns });
    expect(dropped).to.be.above(numRuns);
  });
});
