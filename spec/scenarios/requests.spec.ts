import { inspect } from 'node:util';
import { expect } from 'chai';
import { boolean, date, number, string } from 'yup';
import {
  defineConstraint,
  dto,
  Email,
  Field,
  group,
  NotBlank,
  NotNull,
  ReadOnly,
  validate,
  validator,
  ValidationFailure,
  Writable,
} from '../../lib/index.js';
import { faults, tick } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';
import { Existing, New, Rename, signUp, User } from '../support/user.js';

describeOnExpress('what users do with requests', ({ serve }) => {
  const posting = (model, options) => {
    const client = serve((app) => app.post('/', validate(model, options), echo));
    return (body) => client.post('/').send(body);
  };

  it('enforces each route’s group on one model, and reports all violations at once', async () => {
    const create = posting(User, { groups: [New] });
    const rename = posting(User, { groups: [Rename] });
    await create(signUp).expect(200, signUp);
    expect(errorsOf(await create({ id: 1 }).expect(400))).to.eql([
      'id Null',
      'name NotBlank',
      'login NotNull',
      'password NotNull',
      'email NotNull',
    ]);
    await rename({ id: 1, name: ' Anna ' }).expect(200, { id: 1, name: 'Anna' });
    expect(errorsOf(await rename(signUp))).to.eql([
      'id NotNull',
      'login Null',
      'password Null',
      'email Null',
    ]);
  });

  const Widget = dto('Widget', {
    id: Field(number(), ReadOnly()),
    z: Field(number(), NotNull({ groups: [Existing] })),
  });

  it('keeps a read-only id from the handler, and an optional field when it is sent', async () => {
    await posting(Widget, { groups: [New] })({ id: 7, z: 3 }).expect(200, { z: 3 });
    await posting(Widget, { groups: [New] })({}).expect(200, {});
    expect(errorsOf(await posting(Widget, { groups: [Existing] })({ id: 7 }))).to.eql([
      'z NotNull',
    ]);
  });

  it('refuses a stray field in a strict API, and lists it in a lenient one', async () => {
    const sent = { colour: 'red', id: 7, z: 1 };
    const strict = await posting(Widget, { unknown: 'reject' })(sent).expect(400);
    expect(errorsOf(strict)).to.eql(['id NotWritable', 'colour Unknown']);
    await serve((app) => app.post('/', validate(Widget), (req, res) => res.json(req.validated)))
      .post('/')
      .send(sent)
      .expect(200, { body: { z: 1 }, ignored: ['colour', 'id'] });
  });

  it('checks and returns only what a PATCH sends', async () => {
    const Article = dto('Article', {
      title: Field(string(), NotBlank()),
      content: Field(string(), NotBlank()),
    });
    const patch = posting(Article, { partial: true });
    expect(errorsOf(await posting(Article, {})({ content: 'c' }))).to.eql(['title NotBlank']);
    await patch({ content: 'c' }).expect(200, { content: 'c' });
    expect(errorsOf(await patch({ content: ' ' }))).to.eql(['content NotBlank']);
  });

  const lookup = (name, answer) => {
    const asked = [];
    const validate = async (value, ctx) => (asked.push(value), await tick(), answer(value, ctx));
    return { asked, constraint: defineConstraint({ name, async: true, validate })() };
  };

  it('validates path and body on one route, and looks up only a well-formed id', async () => {
    const { asked, constraint } = lookup('Exists', (id) => id === 1);
    const Params = dto('Params', { id: Field(number().integer(), constraint) });
    const client = serve((app) =>
      app.put('/:id', validate(Params, { from: 'params' }), validate(Widget), (req, res) =>
        res.json([req.params, req.body]),
      ),
    );
    await client
      .put('/1')
      .send({ z: 2 })
      .expect(200, [{ id: 1 }, { z: 2 }]);
    expect(errorsOf(await client.put('/2').send({}))).to.eql(['id Exists']);
    expect(errorsOf(await client.put('/x').send({}))).to.eql(['id Type']);
    expect(errorsOf(await client.put('/1.5').send({}))).to.eql(['id integer']);
    expect(asked).to.eql([1, 2]);
  });

  it('lets the stored status decide which fields may change', async () => {
    const [Draft, Sent] = [group('Draft'), group('Sent')];
    const Letter = dto('Letter', {
      text: Field(string(), Writable(Draft)),
      label: Field(string(), Writable(Draft, Sent)),
    });
    const stored = { 1: 'draft', 2: 'sent' };
    const groups = async (req) => (
      await tick(),
      [stored[req.params.id] === 'draft' ? Draft : Sent]
    );
    const client = serve((app) =>
      app.patch('/:id', validate(Letter, { groups, partial: true }), echo),
    );
    const sent = { text: 't', label: 'l' };
    await client.patch('/1').send(sent).expect(200, sent);
    await client.patch('/2').send(sent).expect(200, { label: 'l' });
  });

  it('sends errors in a team’s own format, or lets a form render them', async () => {
    const format = ({ status, errors }) => ({
      status,
      errors: Object.fromEntries(errors.map((e) => [e.path, e.message])),
    });
    const onInvalid = (failure, req, res) => res.type('text').send(failure.violations[0].message);
    const client = serve(
      (app) =>
        app.post('/api', validate(User), echo).post('/form', validate(User, { onInvalid }), echo),
      { format },
    );
    await client
      .post('/api')
      .send({})
      .expect('Content-Type', /^application\/json/)
      .expect(400, { status: 400, errors: { name: 'must not be blank' } });
    await client
      .post('/form')
      .set('Accept-Language', 'es')
      .send({})
      .expect('Content-Language', 'es')
      .expect(200, 'no debe estar en blanco');
  });

  it('refuses a request with no body before the handler runs', async () => {
    let ran = false;
    const client = serve((app) =>
      app.post('/', validate(Widget), (req, res) => res.json((ran = true))),
    );
    expect(errorsOf(await client.post('/').expect(400))).to.eql(['Missing']);
    expect(errorsOf(await client.post('/').type('json').expect(400))).to.eql(['Missing']);
    expect(ran).to.equal(false);
  });

  it('keeps an ungrouped rule when a group is chosen', async () => {
    const response = await posting(User, { groups: [New] })({ ...signUp, email: 'x' }).expect(400);
    expect(errorsOf(response)).to.eql(['email Email']);
  });

  it('carries a group into a nested model', async () => {
    const Address = dto('Address', { city: Field(string(), NotNull({ groups: [New] })) });
    const response = await posting(dto('Order', { ship: Field(Address) }), { groups: [New] })({
      ship: {},
    });
    expect(errorsOf(response)).to.eql(['ship.city NotNull']);
  });

  it('tells absent from null in a PATCH, and adds no default', async () => {
    const Task = dto('Task', {
      name: Field(string()),
      due: Field(date(), NotNull()),
      note: Field(string()),
      role: Field(string().default('user')),
    });
    const patch = posting(Task, { partial: true });
    await patch({}).expect(200, {});
    expect(errorsOf(await patch({ due: null }))).to.eql(['due NotNull']);
    await patch({ note: null }).expect(200, { note: null });
    await patch({ name: 'a' }).expect(200, { name: 'a' });
  });

  it('reads a query as its declared types, and guesses nothing', async () => {
    const Query = dto('Query', {
      archived: Field(boolean()),
      tag: Field([string()]),
      limit: Field(number()),
      page: Field(number()),
    });
    const client = serve((app) =>
      app.get('/', validate(Query, { from: 'query' }), (req, res) => res.json(req.query)),
    );
    await client.get('/?archived=false').expect(200, { archived: false });
    await client.get('/?tag=a').expect(200, { tag: ['a'] });
    await client.get('/?limit=').expect(200, {});
    await client.get('/?page=2').expect(200, { page: 2 });
    expect(errorsOf(await client.get('/?limit=4%202'))).to.eql(['limit Type']);
    expect(errorsOf(await client.get('/?page=5&page=6'))).to.eql(['page Type']);
  });

  it('refuses an impossible date, and reads a bare one as UTC on a server in Tokyo', async () => {
    const zone = process.env.TZ;
    process.env.TZ = 'Asia/Tokyo';
    try {
      expect(new Date(0).getTimezoneOffset()).to.equal(-540);
      const post = posting(dto('Event', { on: Field(date()) }), {});
      expect(errorsOf(await post({ on: '2023-02-30' }))).to.eql(['on Type']);
      await post({ on: '2024-03-10' }).expect(200, { on: '2024-03-10T00:00:00.000Z' });
    } finally {
      if (zone === undefined) delete process.env.TZ;
      else process.env.TZ = zone;
    }
  });

  it('spares the uniqueness lookup for a malformed email', async () => {
    const { asked, constraint } = lookup('Unique', () => false);
    const response = await posting(
      dto('Account', { email: Field(string(), constraint, Email()) }),
      {},
    )({ email: 'x' });
    expect([errorsOf(response), asked]).to.eql([['email Email'], []]);
  });

  it('gives two tenants at once their own context and language', async () => {
    const { constraint } = lookup('Mine', (value, ctx) => value === ctx.context);
    const Model = dto('Model', {
      tenant: Field(string(), constraint),
      name: Field(string(), NotNull()),
    });
    const client = serve((app) =>
      app.post('/:tenant', validate(Model, { context: (req) => req.params.tenant }), echo),
    );
    const ask = (tenant, language) =>
      client.post(`/${tenant}`).set('Accept-Language', language).send({ tenant: 'a' });
    const answers = await Promise.all([ask('a', 'fr'), ask('b', 'de')]);
    expect(answers.map(({ body }) => body.errors.map((error) => error.message))).to.eql([
      ['ne doit pas être nul'],
      ['ist ungültig', 'darf nicht null sein'],
    ]);
  });

  it('puts no submitted text in a response or a ValidationFailure', async () => {
    const failures = [];
    const record = (error, req, res, next) => (failures.push(error), next(error));
    const client = serve((app) =>
      app.post('/', validate(dto('Card', { pin: Field(number()) })), echo, record),
    );
    const mistyped = await client.post('/').send({ pin: 'my-secret' }).expect(400);
    const malformed = await client
      .post('/')
      .type('json')
      .send('{"password": my-secret}')
      .expect(400);
    expect(errorsOf(malformed)).to.eql(['Malformed']);
    expect(failures[0]).to.be.instanceOf(ValidationFailure);
    const logged = inspect(failures[0], { depth: null, showHidden: true });
    expect(mistyped.text + malformed.text + logged).not.to.include('my-secret');
  });
});

describe('what users do outside a request', () => {
  it('validates a queue message', () => {
    const { check } = validator(User, { groups: [New] });
    expect(check({ ...signUp, retries: 2 })).to.eql({
      ok: true,
      value: signUp,
      ignored: ['retries'],
    });
    expect(faults(check({ ...signUp, id: 1 }))).to.eql(['id Null']);
  });
});
