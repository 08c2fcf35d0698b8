import { Readable } from 'node:stream';
import { expect } from 'chai';
import { string } from 'yup';
import { envelope, jsonView, requireView, unfiltered, validate } from '../../lib/index.js';
import { expectDefinitionError, tick } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Public, publicUser, row, User } from '../support/user.js';

const text = JSON.stringify(row);
const sendRow = (req, res) => res.json(row);
const WAYS = {
  json: (res) => res.json(row),
  jsonp: (res) => res.jsonp(row),
  'send(object)': (res) => res.send(row),
  format: (res) => res.format({ json: () => res.send(row) }),
  'send(text)': (res) => res.type('text').send(text),
  'send(Buffer)': (res) => res.type('text').send(Buffer.from(text)),
  'end(text)': (res) => res.end(text),
  'writeHead, end': (res) => res.writeHead(201, { 'Content-Type': 'application/json' }).end(text),
  writes: (res) => (res.write(text), res.end()),
  'flushed headers': (res) => (res.type('json').flushHeaders(), res.end(text)),
  'a pipe': (res) => Readable.from([text]).pipe(res.type('json')),
  'lines of JSON': (res) => res.send(`${text}\n${text}`),
};

describeOnExpress('requireView', ({ express, serve }) => {
  const closed = (mount, options) => serve((app) => mount(app.use(requireView(options))));
  const get = (...handlers) => closed((app) => app.get('/', ...handlers)).get('/');

  for (const [name, write] of Object.entries(WAYS)) {
    const mount = (app) =>
      app.use(
        '/api',
        express.Router().get('/users/:id', (req, res) => void write(res)),
      );

    it(`refuses ${name} with no view, and names the route`, async () => {
      const client = closed(mount);
      await client.get('/api/users/7').expect(500, { error: 'ProjectionError' });
      expect(client.errors).to.have.length(1);
      expect(client.errors[0].message).to.include('GET /api/users/:id ').and.not.include('SECRET');
    });

    it(`tells onMissing of ${name} once, and lets it pass`, async () => {
      const told = [];
      const client = closed(mount, { onMissing: (req) => told.push(req.route.path) });
      expect((await client.get('/api/users/7')).text).to.include(text);
      expect(told).to.eql(['/users/:id']);
    });
  }

  it('names the path where middleware answers', async () => {
    const client = closed((app) => app.use('/api', sendRow));
    await client.get('/api/me?token=t').expect(500);
    expect(client.errors[0].message).to.include('GET /api/me sends');
  });

  it('passes other content, errors and answers with no content', async () => {
    await get((req, res) => res.send('<p>')).expect(200, '<p>');
    await get((req, res) => res.status(404).json({ error: 'none' })).expect(404, { error: 'none' });
    await get((req, res) => res.status(204).json('deleted')).expect(204);
    await get(validate(User), sendRow).expect(400, /Missing/);
  });

  it('gives way to jsonView and unfiltered, in either order', async () => {
    await get(jsonView(User, Public), sendRow).expect(200, publicUser);
    await get(jsonView(User, Public), requireView(), sendRow).expect(200, publicUser);
    await get(unfiltered(), sendRow).expect(200, row);
    await serve((app) => app.get('/', unfiltered(), requireView(), sendRow))
      .get('/')
      .expect(200, row);
  });

  it('is replaced by a later one', () =>
    closed((app) => app.use(requireView(), sendRow), { onMissing() {} })
      .get('/')
      .expect(500));

  it('holds in a sub-app', () =>
    closed((app) => app.use(express().get('/', sendRow)))
      .get('/')
      .expect(500));

  it('hands filtered data to a wrapper of res.json between it and jsonView', () => {
    const wrapping = (req, res, next) => {
      const { json } = res;
      res.json = (data) => tick().then(() => json.call(res, { data }));
      next();
    };
    return get(wrapping, jsonView(User, Public), sendRow).expect(200, { data: publicUser });
  });

  it('gives what onMissing throws or rejects with to the error handler', async () => {
    const failure = new RangeError();
    const mount = (app) => app.get('/', sendRow);
    await closed(mount, {
      onMissing: () => {
        throw failure;
      },
    })
      .get('/')
      .expect(500, { error: 'RangeError' });
    const client = closed(mount, { onMissing: () => Promise.reject(failure) });
    client.app.set('env', 'test');
    await client.get('/').catch(() => {});
    expect(client.errors).to.eql([failure]);
  });

  it('lets unfiltered lift an earlier view, and a later view close it again', async () => {
    await get(jsonView(User, Public), unfiltered(), sendRow).expect(200, row);
    await get(unfiltered(), jsonView(User, Public), sendRow).expect(200, publicUser);
  });
});

describeOnExpress('status classes and root', ({ serve }) => {
  const Failure = envelope({ error: string() });
  const get = (options, status, data = { ...row, error: 'no' }, model = User) =>
    serve((app) =>
      app.get('/', jsonView(model, Public, options), (req, res) => res.status(status).json(data)),
    ).get('/');

  it('filters a 409 that carries the record, by its class or its status', async () => {
    await get({ statuses: { '4xx': Failure } }, 409).expect(409, { error: 'no' });
    await get({ statuses: { '5xx': Failure } }, 503).expect(503, { error: 'no' });
    await get({ statuses: { '4xx': Failure, 409: User } }, 409).expect(409, publicUser);
    await get({ statuses: { '5xx': Failure } }, 409).expect(409, { ...row, error: 'no' });
  });

  it('passes the answers of problemDetails', () =>
    serve((app) =>
      app.get('/', jsonView(User, Public, { statuses: { '4xx': Failure } }), validate(User)),
    )
      .get('/')
      .expect(400, /Missing/));

  it('ends in a 500 with no data when the error handler’s own body does not fit', async () => {
    const client = serve((app) =>
      app
        .set('env', 'test')
        .get('/', jsonView(User, Public, { statuses: { '5xx': [User] } }), (req, res) =>
          res.json({ id: row }),
        ),
    );
    expect((await client.get('/').expect(500)).text)
      .to.include('ProjectionError')
      .and.not.include('SECRET');
  });

  it('wraps a record, a list and null in the root', async () => {
    await get({ root: 'user' }, 200).expect({ user: publicUser });
    await get({ root: 'users' }, 200, [row], [User]).expect({ users: [publicUser] });
    await get({ root: 'user' }, 200, null).expect({ user: null });
    await get({ root: '__proto__' }, 200).expect(`{"__proto__":${JSON.stringify(publicUser)}}`);
  });

  it('wraps a named status below 400, and no error', async () => {
    const options = { root: 'user', statuses: { 202: Failure, 409: User } };
    await get(options, 202).expect({ user: { error: 'no' } });
    await get(options, 409).expect(publicUser);
    await get(options, 404, { error: 'no' }).expect({ error: 'no' });
  });

  it('wraps JSON text too, and begins the path of an error with the root', async () => {
    const client = serve((app) =>
      app.use(jsonView(User, Public, { root: 'user' }), (req, res) =>
        res.end(req.path === '/' ? text : '{"id":{}}'),
      ),
    );
    await client.get('/').expect(200, { user: publicUser });
    await client.get('/misfit').expect(500);
    expect(client.errors[0].path).to.equal('user.id');
  });

  it('answers 204 whatever the handler hands over', () => get({}, 204, 'deleted').expect(204));

  it('makes no ETag of what does not fit a 204', async () =>
    expect((await get({}, 204, { id: row }).expect(204)).headers).not.to.have.property('etag'));
});

describe('mistakes in closing routes', () => {
  it('are refused at start-up', () => {
    const options = (given) => () => jsonView(User, Public, given);
    expectDefinitionError(options({ statuses: { '2xx': User } }), '"2xx"', "'4xx'");
    expectDefinitionError(options({ statuses: [User] }), '"statuses"');
    expectDefinitionError(options({ root: '' }), '"root"');
    expectDefinitionError(options({ context: {} }), '"context" must be a function');
    expectDefinitionError(options({ context: async () => 1 }), '"context" cannot be async');
    expectDefinitionError(() => requireView({ onMising() {} }), 'onMissing');
    expectDefinitionError(() => requireView({ onMissing: true }), 'must be a function');
    expectDefinitionError(() => requireView({}, {}, () => {}), 'app.use(requireView())');
    expectDefinitionError(() => unfiltered({}, {}, () => {}), 'unfiltered()');
  });
});
