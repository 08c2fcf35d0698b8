import { expect } from 'chai';
import { boolean, date, number, string } from 'yup';
import * as api from '../../lib/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, errorsOf } from '../support/http.js';

const { dto, Field, From, jsonView, JsonView, KeyedBy, NotNull, ReadOnly, validate, Writable } =
  api;

const Public = api.view('Public');
const Owner = api.view('Owner', { extends: [Public] });
const open = { annotations: [JsonView(Public), Writable()] };
const id = Field(number(), ReadOnly());

const Address = dto(
  'Address',
  { street: Field(string(), NotNull()), city: Field(string(), NotNull()) },
  open,
);
const Task = dto(
  'Task',
  { id, title: Field(string(), NotNull()), done: boolean().default(false) },
  open,
);
const byOwner = api.LimitView((user, caller) => (user.id === caller ? Owner : Public), {
  views: [Public, Owner],
  reads: ['id'],
});
const User = dto(
  'User',
  {
    id,
    joined: Field(date(), ReadOnly(), api.JsonName('joined_at')),
    name: Field(string(), NotNull()),
    bio: string(),
    plan: Field(string().default('free'), JsonView(Owner)),
    card: Field(
      string(),
      api.Pattern(/^\d{8}$/),
      From((user) => `****${user.card.slice(4)}`),
      Writable(),
    ),
    address: Address,
    tasks: Field([Task], KeyedBy('id')),
  },
  { annotations: [...open.annotations, byOwner] },
);

const ann = () => ({
  id: 1,
  joined: new Date(0),
  name: 'Ann',
  bio: null,
  plan: 'gold',
  card: '12345678',
  hash: 'secret',
  address: { street: 'High St', city: 'Oslo', geo: [59, 10] },
  tasks: [
    { id: 7, title: 'Write', done: true },
    { id: 8, title: 'Read', done: true },
  ],
});

describeOnExpress('an update', ({ serve, express }) => {
  const context = (req) => Number(req.get('caller'));

  function site({ view = Owner, viewOptions = {}, ...options } = {}) {
    const stored = ann();
    const bodies = [];
    const shown = jsonView(User, view, { context, ...viewOptions });
    const current = async (req) => (req.params.id === '1' ? stored : undefined);
    const save = (req, res) => {
      bodies.push(req.body);
      if (req.params.id !== '1') return res.status(404).json({});
      res.json(Object.assign(stored, req.body));
    };
    const client = serve((app) => {
      app.use(
        express.json({ type: 'application/merge-patch+json' }),
        express.urlencoded({ extended: false }),
      );
      app.get('/:id', shown, (req, res) => res.json(stored));
      app.patch(
        '/:id',
        validate(User, { partial: true, current, merge: true, ...options }),
        shown,
        save,
      );
      app.put(
        '/:id',
        validate(User, { current, shownBy: shown, unknown: 'reject', ...options }),
        shown,
        save,
      );
    });
    const get = async (caller = 1, query = '') =>
      (await client.get(`/1${query}`).set('caller', caller)).body;
    const put = (body, caller = 1, query = '') =>
      client.put(`/1${query}`).set('caller', caller).send(body);
    return { client, stored, bodies, get, put };
  }

  it('keeps the street when a PATCH sends the city', async () => {
    const { client, stored, bodies } = site();
    await client
      .patch('/1')
      .send({ address: { city: 'Bergen' } })
      .expect(200);
    const address = { street: 'High St', city: 'Bergen', geo: [59, 10] };
    expect(bodies).to.eql([{ address }]);
    expect(stored).to.eql({ ...ann(), address });
  });

  it('takes back a record that it sent, with its id, under reject', async () => {
    const { get, put, bodies } = site();
    await put(await get()).expect(200);
    expect(bodies).to.eql([{}]);
    expect(errorsOf(await put({ ...(await get()), id: 2 }))).to.eql(['id NotWritable']);
  });

  it('does not reset a field with a default that a limit hid', async () => {
    const { get, put, stored } = site();
    const seen = await get(2);
    expect(seen).not.to.have.property('plan');
    await put({ ...seen, name: 'Anne' }, 2).expect(200);
    expect(stored).to.eql({ ...ann(), name: 'Anne' });
    await put(seen, 1).expect(200);
    expect(stored.plan).to.equal('free');
  });

  it('neither refuses nor stores a mask, and checks a new value', async () => {
    const { get, put, stored } = site();
    const seen = await get();
    expect(seen.card).to.equal('****5678');
    await put(seen).expect(200);
    expect(stored.card).to.equal('12345678');
    expect(errorsOf(await put({ ...seen, card: '****0000' }))).to.eql(['card Pattern']);
    await put({ ...seen, card: '87654321' }).expect(200);
    expect(stored.card).to.equal('87654321');
  });

  it('patches the records of a list by their ids', async () => {
    const { client, stored } = site();
    await client
      .patch('/1')
      .send({ tasks: [{ id: 8 }, { id: 7, title: 'Edit' }, { title: 'New' }] })
      .expect(200);
    expect(stored.tasks).to.eql([
      { id: 8, title: 'Read', done: true },
      { id: 7, title: 'Edit', done: true },
      { title: 'New', done: false },
    ]);
  });

  it('reads a body of application/merge-patch+json', async () => {
    const { client, stored } = site();
    await client
      .patch('/1')
      .type('application/merge-patch+json')
      .send('{"address":{"city":"Bodø"}}')
      .expect(200);
    expect(stored.address).to.include({ street: 'High St', city: 'Bodø' });
  });

  it("asks the route's chooser what was shown", async () => {
    const view = (req) => (req.get('caller') === '1' && !req.query.brief ? Owner : Public);
    const { get, put, stored } = site({ view, viewOptions: { views: [Public, Owner] } });
    await put(await get(1, '?brief=1'), 1, '?brief=1').expect(200);
    expect(stored).to.eql(ann());
  });

  it('counts the whole view as shown, whatever ?fields= asks for', async () => {
    const { get, put, bodies } = site({ viewOptions: { fields: 'fields' } });
    expect((await put(await get(), 1, '?fields=name')).body).to.eql({ name: 'Ann' });
    expect(bodies).to.eql([{}]);
  });

  it('counts a field as shown that ownRecord shows', async () => {
    const { get, put, bodies } = site({ viewOptions: { ownRecord: true } });
    await put(await get(2), 2).expect(200);
    expect(bodies).to.eql([{}]);
  });

  it('takes a record back under root and omitNull', async () => {
    const { get, put, bodies } = site({
      root: 'user',
      viewOptions: { root: 'user', omitNull: true },
    });
    const seen = await get();
    expect(seen.user).not.to.have.property('bio');
    await put(seen).expect(200);
    expect(bodies).to.eql([{}]);
  });

  it('takes a record back as a form', async () => {
    const { client, bodies } = site();
    const form =
      'id=1&joined_at=1970-01-01T00:00:00.000Z&name=Anne&bio=&plan=gold&card=****5678' +
      '&address[street]=High+St&address[city]=Oslo' +
      '&tasks[0][id]=7&tasks[0][title]=Write&tasks[0][done]=on' +
      '&tasks[1][id]=8&tasks[1][title]=Read&tasks[1][done]=true';
    await client.put('/1').set('caller', 1).send(form).expect(200);
    expect(bodies).to.eql([{ name: 'Anne' }]);
  });

  it('leaves a missing record to the handler, and checks a PUT of it whole', async () => {
    const { client } = site();
    await client.patch('/9').send({ bio: 'x' }).expect(404);
    expect(errorsOf(await client.patch('/9').send({ tasks: [{ id: 7, title: 'x' }] }))).to.eql([
      'tasks[0].id NotWritable',
    ]);
    expect(errorsOf(await client.put('/9').send({ id: 9 }))).to.eql([
      'id NotWritable',
      'name NotNull',
    ]);
  });

  it('gives the function of groups the record and the context', async () => {
    const seen = [];
    const groups = (req, loaded) => (seen.push(loaded), []);
    await site({ groups, context: () => 'me' })
      .client.patch('/1')
      .send({})
      .expect(200);
    expect(seen).to.eql([{ current: ann(), context: 'me' }]);
  });

  it('reads an alias in a query, a header and a path', async () => {
    const Page = dto('Page', { size: Field(number(), NotNull(), api.JsonAlias('limit')) });
    const client = serve((app) => {
      for (const from of ['query', 'headers', 'params']) {
        const path = from === 'params' ? '/params/:limit' : `/${from}`;
        app.get(path, validate(Page, { from, unknown: 'reject' }), (req, res) =>
          res.json(req.validated[from]),
        );
      }
    });
    await client.get('/query?limit=3').expect({ size: 3 });
    await client.get('/headers').set('Limit', '3').expect({ size: 3 });
    await client.get('/params/3').expect({ size: 3 });
    expect(errorsOf(await client.get('/query?limit=3&size=4'))).to.eql(['limit Type']);
  });
});

describe('a misused update, at start-up', () => {
  const current = () => ({});
  const shownBy = jsonView(User, Owner, { context: () => 1 });
  const putting =
    (model, view = Public) =>
    () =>
      validate(model, { current, shownBy: jsonView(model, view, { context: () => 1 }) });
  const holding = (element, ...annotations) =>
    dto('Order', { lines: Field([element], ...annotations) }, open);
  const line = (fields, ...annotations) =>
    dto(
      'Line',
      { name: string(), ...fields },
      { annotations: [...open.annotations, ...annotations] },
    );
  const ownersOnly = Field(string(), JsonView(Owner));

  const cases = {
    '"merge" needs "current"': () => validate(User, { merge: true }),
    '"shownBy" needs "current"': () => validate(User, { shownBy, groups: () => [] }),
    '"shownBy" must be what jsonView() gave': () => validate(User, { current, shownBy: Owner }),
    '"shownBy" must be what projector() gave': () => api.validator(User, { shownBy }),
    'always merges': () => validate(User, { current, shownBy, merge: false }),
    'not for the query': () => validate(Address, { current, merge: true, from: 'query' }),
    'sends a list, and the check takes one record': () =>
      validate(Task, { current, shownBy: jsonView([Task], Public) }),
    '"merge" decides what a handler gets': () => api.withDefaults({ validate: { merge: true } }),
    'Task.id is the key of a list and may not be written': () => validate(User, { partial: true }),
    'toYup(): "merge" needs': () => api.toYup(User, { merge: true }),
    'Order.lines: under "shownBy", an edit would replace this list and lose Task.id': putting(
      holding(Task),
    ),
    'lose Line.cost, which a caller may not see': putting(holding(line({ cost: ownersOnly }))),
    'lose Line.note, which a caller may not see': putting(
      holding(line({ note: ownersOnly }, byOwner)),
      Owner,
    ),
    'lose Line.card, which a caller may not see': putting(
      holding(
        line({
          card: Field(
            string(),
            From(() => '*'),
            Writable(),
          ),
        }),
      ),
    ),
    'needs a key that every caller who sees the list sees too': putting(
      holding(line({ sku: ownersOnly }), KeyedBy('sku')),
    ),
    'needs the list as it is stored': putting(
      holding(
        Task,
        KeyedBy('id'),
        From((it) => it.lines),
        Writable(),
      ),
    ),
    'Order.lines: KeyedBy(\'sku\'): Task has no field "sku"': () =>
      validate(holding(Task, KeyedBy('sku'))),
    'needs a list of a model': () => validate(holding(string(), KeyedBy('id'))),
    'KeyedBy needs a list': () => validate(line({ task: Field(Task, KeyedBy('id')) })),
    'needs a single value': () => validate(holding(User, KeyedBy('address'))),
    'Unique(\'sku\'): Task has no field "sku"': () => validate(holding(Task, api.Unique('sku'))),
    'Unique cannot check this type': () => validate(line({ sku: Field(string(), api.Unique()) })),
    'its alias "name" is already a name of name': () =>
      validate(line({ title: Field(string(), api.JsonAlias('name')) })),
    'has one name': () =>
      validate(api.union('kind', { a: line({ kind: Field(string(), api.JsonAlias('type')) }) })),
  };
  for (const [message, act] of Object.entries(cases)) {
    it(`is refused: ${message}`, () => expectDefinitionError(act, message));
  }

  it('is not seen in a list that a limit hides whole', () => {
    const Note = dto('Note', { text: ownersOnly }, open);
    expect(putting(line({ notes: Field([Note], JsonView(Owner)) }, byOwner), Owner)).not.to.throw();
  });
});
