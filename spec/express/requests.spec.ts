import { STATUS_CODES } from 'node:http';
import { expect } from 'chai';
import cookieParser from 'cookie-parser';
import { createMocks } from 'node-mocks-http';
import { boolean, number, string, tuple } from 'yup';
import {
  defineConstraint,
  Delimited,
  dto,
  envelope,
  Field,
  JsonName,
  jsonView,
  JsonView,
  mapOf,
  NotNull,
  ReadOnly,
  union,
  validate,
  ValidationFailure,
  view,
  withDefaults,
  Writable,
} from '../../lib/index.js';
import { expectDefinitionError, holding } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';

const validated = (req, res) => res.json(req.validated);
const Public = view('Public');
const User = dto('User', {
  name: Field(string(), NotNull(), JsonView(Public)),
  bio: Field(string(), Writable(), JsonView(Public)),
  role: Field(string(), ReadOnly()),
});

describeOnExpress('root', ({ express, serve }) => {
  const post = (body, options = {}, model = User) =>
    serve((app) =>
      app.post(
        '/',
        express.urlencoded({ extended: false }),
        validate(model, { root: 'user', ...options }),
        (req, res) => res.json([req.body, req.validated.ignored]),
      ),
    )
      .post('/')
      .send(body);

  it('gives the handler the bare record, and lists what was stripped with the wrapper', () =>
    post({ user: { name: 'a', role: 'admin', 'x.y': 1 }, csrf: 1 }).expect(200, [
      { name: 'a' },
      ['user.role', 'user["x.y"]', 'csrf'],
    ]));

  it('has the wrapper in the path of each error', async () => {
    const { body } = await post({ user: { role: 'admin' }, csrf: 1 }, { unknown: 'reject' });
    expect(body.errors.map(({ pointer }) => pointer)).to.eql(['/user/name', '/user/role', '/csrf']);
    expect(errorsOf(await post({ user: [{}] }, {}, [User]))).to.eql(['user[0].name NotNull']);
    expect(errorsOf(await post({ user: { name: 'a' }, b: 1 }, { unknown: 'reject' }))).to.eql([
      'b Unknown',
    ]);
  });

  it('requires the wrapper, under partial too', async () => {
    for (const partial of [false, true]) {
      expect(errorsOf(await post({ name: 'a' }, { partial }))).to.eql(['user Missing']);
      expect(errorsOf(await post({ user: null }, { partial }))).to.eql(['user Type']);
      expect(errorsOf(await post([], { partial }))).to.eql(['Type']);
    }
    await post({ user: {} }, { partial: true }).expect(200, [{}, []]);
  });

  it('keeps to maxErrors', async () => {
    const { body } = await post({ user: {}, a: 1, b: 1 }, { unknown: 'reject', maxErrors: 2 });
    expect(errorsOf({ body })).to.eql(['user.name NotNull', 'a Unknown']);
    expect(body.detail).to.include('Only the first');
  });

  it('reads a form', async () => {
    await post('user[name]=a').expect(200, [{ name: 'a' }, []]);
    await post('user={"name":"a"}').expect(200, [{ name: 'a' }, []]);
  });

  it('shows rules the bare record', async () => {
    const seen = [];
    const Spy = defineConstraint({ name: 'Spy', validate: (_, { root }) => seen.push(root) > 0 });
    await post({ user: { v: 'a' } }, {}, holding(string(), Spy())).expect(200);
    expect(seen).to.eql([{ v: 'a' }]);
  });

  it('is what an envelope is pointed to', () =>
    expectDefinitionError(() => validate(envelope({ user: User })), "{ root: 'user' }"));

  it('is refused where it cannot hold', () => {
    expectDefinitionError(
      () => validate(User, { root: 'user', from: 'query' }),
      '"root" wraps a body',
    );
    for (const root of ['', 1, '__proto__'])
      expectDefinitionError(() => validate(User, { root }), '"root"');
  });
});

describeOnExpress('a patch of a stored record', ({ serve }) => {
  const required = Field(string(), NotNull());
  const Home = dto('Home', {
    city: required,
    zip: required,
    country: string().default('NO'),
    geo: dto('Geo', { lat: required }),
  });
  const Pay = union('kind', {
    card: dto('Card', { last4: required }),
    bank: dto('Bank', { iban: required }),
  });
  const Account = dto('Account', {
    name: required,
    home: Field(Home, JsonName('house')),
    pay: Pay,
  });
  const patch = (stored, body, model = Account) =>
    serve((app) => app.patch('/', validate(model, { partial: true, current: () => stored }), echo))
      .patch('/')
      .send(body);
  const card = { kind: 'card', last4: '1234' };

  it('checks an object whole where none is stored', async () => {
    for (const stored of [{}, { home: null }]) {
      expect(errorsOf(await patch(stored, { house: {} }))).to.eql([
        'house.city NotNull',
        'house.zip NotNull',
      ]);
    }
    await patch({}, { house: { city: 'a', zip: 'b' } }).expect(200, {
      home: { city: 'a', zip: 'b', country: 'NO' },
    });
  });

  it('patches an object that is stored, down to where the record ends', async () => {
    const stored = { home: { city: 'a', zip: 'b' } };
    await patch(stored, { house: { zip: 'c' } }).expect(200, { home: { zip: 'c' } });
    expect(errorsOf(await patch(stored, { house: { geo: {} } }))).to.eql(['house.geo.lat NotNull']);
    await patch(stored, { house: null }).expect(200, { home: null });
  });

  it('checks a union whole where its variant changes', async () => {
    expect(errorsOf(await patch({ pay: card }, { pay: { kind: 'bank' } }))).to.eql([
      'pay.iban NotNull',
    ]);
    await patch({ pay: card }, { pay: { kind: 'card' } }).expect(200);
    expect(errorsOf(await patch(card, { kind: 'bank' }, Pay))).to.eql(['iban NotNull']);
    await patch(card, { kind: 'card' }, Pay).expect(200);
  });

  it('stays a patch throughout with no stored record', async () => {
    for (const stored of [undefined, null])
      await patch(stored, { house: {}, pay: { kind: 'bank' } }).expect(200);
  });
});

describeOnExpress('path parameters', ({ serve }) => {
  const params = (model, options = {}) => validate(model, { from: 'params', ...options });
  const get = (route, url, ...checks) =>
    serve((app) =>
      app.get(route, ...checks, (req, res) => res.json([req.params, req.validated])),
    ).get(url);
  const Id = dto('Id', { id: number() });

  it('keeps undeclared ones as text in req.params alone', async () => {
    for (const options of [{}, { unknown: 'reject', freeze: true }]) {
      await get('/shops/:shopId/items/:id', '/shops/7/items/3', params(Id, options)).expect(200, [
        { shopId: '7', id: 3 },
        { params: { id: 3 }, ignored: [] },
      ]);
    }
  });

  it('keeps what an earlier validate has read', async () => {
    const { body } = await get('/:v/:id', '/7/3', params(holding(number())), params(Id));
    expect(body[0]).to.eql({ v: 7, id: 3 });
  });

  it('leaves no unchecked text under the name of a field', async () => {
    const Odd = dto('Odd', {
      id: Field(number(), JsonName('item')),
      role: Field(string(), ReadOnly()),
    });
    await get('/:id/:role', '/x/admin', params(Odd)).expect(200, [
      {},
      { params: {}, ignored: ['role'] },
    ]);
  });

  it('splits a list at commas, or at its own separator', async () => {
    expect((await get('/:v', '/1,2', params(holding([number()])))).body[0]).to.eql({ v: [1, 2] });
    expect(
      (await get('/:v', '/a,b;c', params(holding([string()], Delimited(';'))))).body[0],
    ).to.eql({ v: ['a,b', 'c'] });
  });
});

describeOnExpress('cookies', ({ serve }) => {
  const Prefs = dto('Prefs', {
    size: Field(number(), NotNull()),
    beta: boolean(),
    seen: [number()],
  });
  const site = (from, parser = cookieParser('secret')) =>
    serve((app) =>
      app
        .use(parser)
        .get('/sign', (req, res) => res.cookie('size', '3', { signed: true }).end())
        .get('/', validate(Prefs, { from, unknown: 'reject' }), (req, res) =>
          res.json([req.validated, req[from]]),
        ),
    );

  it('are read into req.validated alone, and are never unknown', () =>
    site('cookies')
      .get('/')
      .set('Cookie', 'size=3; seen=1,2; _ga=x')
      .expect(200, [
        { cookies: { size: 3, seen: [1, 2] }, ignored: [] },
        { size: '3', seen: '1,2', _ga: 'x' },
      ]));

  it('are refused with their place', async () => {
    const { body } = await site('cookies').get('/').set('Cookie', 'size=big').expect(400);
    expect(body.errors[0]).to.include({ in: 'cookies', path: 'size', code: 'Type' });
  });

  it('count as signed only with the right signature', async () => {
    const client = site('signedCookies');
    const [signed] = (await client.get('/sign')).headers['set-cookie'][0].split(';');
    const send = (cookie) => client.get('/').set('Cookie', cookie);
    expect((await send(signed)).body[0].signedCookies).to.eql({ size: 3 });
    expect(errorsOf(await send('size=3'))).to.eql(['size NotNull']);
    expect(errorsOf(await send(`${signed}; beta=s:true.wrong`))).to.eql(['beta Signature']);
  });

  it('name what the server lacks', async () => {
    for (const [client, fix] of [
      [site('cookies', (req, res, next) => next()), 'cookieParser()'],
      [site('signedCookies', cookieParser()), 'cookieParser(secret)'],
    ]) {
      await client.get('/').expect(500);
      expect(client.errors[0].message).to.include(fix);
    }
    expectDefinitionError(() => validate(mapOf(string()), { from: 'cookies' }), 'cannot be a map');
  });
});

describeOnExpress('a header', ({ serve }) => {
  it('holds a tuple, or a list with its own separator', () => {
    const Sent = dto('Sent', {
      at: tuple([number(), number()]),
      tags: Field([string()], Delimited(';')),
    });
    return serve((app) => app.get('/', validate(Sent, { from: 'headers' }), validated))
      .get('/')
      .set({ at: '1, 2', tags: ['a,b; c', 'd'] })
      .expect(200, { headers: { at: [1, 2], tags: ['a,b', 'c', 'd'] }, ignored: [] });
  });
});

describeOnExpress('a query', ({ express, serve }) => {
  const Search = dto('Search', {
    q: string(),
    n: number().integer(),
    tags: Field([string()], Delimited()),
    near: dto('Near', { city: string() }),
    by: mapOf(string()),
  });
  const search = validate(Search, { from: 'query' });

  for (const parser of ['simple', 'extended']) {
    const get = () =>
      serve((app) =>
        app.use(
          express()
            .set('query parser', parser)
            .get('/', search, (req, res) => res.json(req.query)),
        ),
      );
    const send = (text) => get().get(`/?${text}`);

    it(`ignores bytes that are not UTF-8 in what it strips (${parser})`, async () => {
      await send('q=a&utm=caf%E9').expect(200, { q: 'a' });
      await send('q=a&caf%E9=1&near[utm]=%E9&near[city]=b').expect(200, {
        q: 'a',
        near: { city: 'b' },
      });
    });

    it(`refuses them in what it reads (${parser})`, async () => {
      for (const text of [
        'q=%E9',
        '%71=%E9',
        'tags[]=%E9',
        'near%5Bcity%5D=%E9',
        'by[%E9]=a',
        'near={"city":"%E9"}',
      ]) {
        expect(errorsOf(await send(text)), text).to.eql(['Encoding']);
      }
    });

    it(`splits a Delimited list and reads JSON text (${parser})`, () =>
      send('tags=a,b&tags=c&near={"city":"Oslo"}').expect(200, {
        tags: ['a', 'b', 'c'],
        near: { city: 'Oslo' },
      }));

    it(`asks for a whole number (${parser})`, async () =>
      expect((await send('n=x')).body.errors[0].message).to.include('a whole number'));
  }

  it('still answers with JSONP, and keeps the callback from the handler', async () => {
    const answer = (req, res) => res.jsonp({ name: req.query.callback ?? req.query.cb ?? 'none' });
    const shown = jsonView(User, Public);
    for (const checks of [[search], [search, shown], [shown, search]]) {
      const client = serve((app) => app.get('/', ...checks, answer));
      expect((await client.get('/?callback=take')).text).to.include('take({"name":"none"})');
      client.app.set('jsonp callback name', 'cb');
      expect((await client.get('/?cb=other')).text).to.include('other({"name":"none"})');
    }
  });
});

describe('a request of node-mocks-http', () => {
  const run = (from, request) =>
    new Promise((resolve) => {
      const { req, res } = createMocks(request);
      validate(holding(number()), { from })(req, res, (error) =>
        resolve(error ?? req.validated[from]),
      );
    });

  for (const from of ['body', 'query', 'params', 'headers', 'cookies', 'signedCookies']) {
    it(`has its ${from} checked`, async () => {
      const v = from === 'body' ? 1 : '1';
      expect(await run(from, { url: '/?v=1', [from]: { v, other: 'x' } })).to.eql({ v: 1 });
      expect(await run(from, { [from]: { v: 'x' } })).to.be.instanceOf(ValidationFailure);
    });
  }
});

describeOnExpress('a refusal', ({ serve }) => {
  it("names the parser's type option for a dialect of JSON", async () => {
    const client = serve((app) => app.patch('/', validate(User), echo));
    for (const type of [
      'application/merge-patch+json',
      'application/vnd.api+json; charset=utf-8',
      'text/json',
    ]) {
      const { body } = await client.patch('/').type(type).send('{"name":"a"}').expect(415);
      expect(body.errors[0].message).to.include('the "type" option of express.json()');
    }
  });

  it('has the phrase of its status as its title', async () => {
    const client = serve((app) =>
      app.get('/:status', (req, res, next) =>
        next(new ValidationFailure([], { status: Number(req.params.status) })),
      ),
    );
    const phrases = {
      ...STATUS_CODES,
      413: 'Content Too Large',
      422: 'Unprocessable Content',
      418: 'Client Error',
      509: 'Server Error',
    };
    for (const [status, title] of Object.entries(phrases).filter(([code]) => Number(code) >= 400)) {
      expect((await client.get(`/${status}`)).body.title).to.equal(title);
    }
  });
});

describeOnExpress('withDefaults', ({ serve }) => {
  const api = withDefaults({
    validate: { unknown: 'reject', root: 'user' },
    jsonView: { omitNull: true },
  });
  const post = (...middleware) =>
    serve((app) => app.post('/', ...middleware, echo))
      .post('/?v=1')
      .send({ user: { name: 'a', bio: null, x: 1 } });

  it('gives both middleware the defaults', async () => {
    expect(errorsOf(await post(api.validate(User)))).to.eql(['user.x Unknown']);
    await post(validate(User, { root: 'user' }), api.jsonView(User, Public)).expect(200, {
      name: 'a',
    });
  });

  it("lets a route's options win, unless they are undefined", async () => {
    const lenient = api.validate(User, { unknown: 'strip' });
    await post(lenient, api.jsonView(User, Public, { omitNull: false })).expect(200, {
      name: 'a',
      bio: null,
    });
    await post(api.validate(User, { unknown: undefined })).expect(400);
  });

  it('wraps only a body in the default root', () =>
    post(api.validate(holding(number()), { from: 'query' })).expect(200));

  it('leaves the plain functions as they were', () =>
    post(validate(User, { root: 'user' }), jsonView(User, Public)).expect(200, {
      name: 'a',
      bio: null,
    }));

  it('refuses a mistake at once', () => {
    expectDefinitionError(() => withDefaults({ validator: {} }), 'withDefaults()', 'validator');
    expectDefinitionError(
      () => withDefaults({ validate: { unknown: 'drop' } }),
      'withDefaults()',
      'unknown',
    );
    expectDefinitionError(() => withDefaults({ validate: { partial: true } }), 'on each route');
    expectDefinitionError(() => withDefaults({ jsonView: { omitNul: true } }), 'omitNul');
  });
});
