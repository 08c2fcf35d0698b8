import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import request from 'supertest';
import { jsonView } from '../../lib/index.js';
import { tick } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Public, publicUser, row, User } from '../support/user.js';

const text = JSON.stringify(row);
const JSON_HEAD = { 'Content-Type': 'application/json', 'Content-Length': text.length };
const fileAtRoot = (res, name) =>
  res.sendFile(name, { root: fileURLToPath(new URL('../..', import.meta.url)) });
const asText = (response, done) => {
  const chunks = [];
  response
    .on('data', (chunk) => chunks.push(chunk))
    .on('end', () => done(null, Buffer.concat(chunks).toString()));
};

describeOnExpress('ways of writing a body under a view', ({ express, serve }) => {
  const routeOf = (write) => [jsonView(User, Public), (req, res) => write(res)];
  const get = (write) =>
    serve((app) => app.get('/', routeOf(write)))
      .get('/')
      .buffer()
      .parse(asText);

  const filtered = {
    'send(object)': (res) => res.send(row),
    'text whose error status comes after the head': (res) => (
      res.flushHeaders(),
      res.status(500).end(text)
    ),
    format: (res) => res.format({ json: () => res.send(row) }),
    'send(text) with a mark and white space': (res) => res.send(`\uFEFF \n${text}`),
    'send(text) as another type': (res) => res.type('text').send(text),
    'send(Buffer)': (res) => res.send(Buffer.from(text)),
    'send(Buffer) after much white space': (res) => res.send(Buffer.from(' '.repeat(5000) + text)),
    'end(text)': (res) => res.end(text),
    'end(Uint8Array)': (res) => res.end(new TextEncoder().encode(text)),
    'end(text, encoding)': (res) => res.end(btoa(text), 'base64'),
    'writeHead with a length, then end': (res) => res.writeHead(200, JSON_HEAD).end(text),
    'writeHead with a list, then end': (res) =>
      res.writeHead(200, 'Fine', Object.entries(JSON_HEAD).flat()).end(text),
    'text after an answer that threw': (res) => {
      expect(() => res.status(400).json({ id: 1n })).to.throw(TypeError);
      res.status(200).send(text);
    },
    'a +json type': (res) => res.type('application/vnd.api+json').end(text),
  };
  for (const [name, write] of Object.entries(filtered)) {
    it(`filters ${name}`, async () =>
      expect((await get(write).expect(200)).body).to.equal(JSON.stringify(publicUser)));
  }

  it('keeps every value of a name that the list of writeHead repeats', () =>
    get((res) => res.writeHead(200, ['Link', '<a>', 'Link', '<b>']).end()).expect(
      'Link',
      '<a>, <b>',
    ));

  it('calls the callback of end', (done) => void get((res) => res.end(text, done)).end(() => {}));

  const passing = {
    HTML: [(res) => res.send('<p>hi</p>'), '<p>hi</p>'],
    'text that starts with a bracket': [(res) => res.send('[note] hi'), '[note] hi'],
    'a CSV stream': [
      (res) => Readable.from(['[a],b\n', '1,2']).pipe(res.type('csv')),
      '[a],b\n1,2',
    ],
    'an event stream': [
      (res) => (
        res.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders(),
        res.end('data: 1\n\n')
      ),
      'data: 1\n\n',
    ],
    'a file': [(res) => fileAtRoot(res, 'LICENSE'), 'MIT License'],
    sendStatus: [(res) => res.sendStatus(200), 'OK'],
    null: [(res) => res.json(null), 'null'],
  };
  for (const [name, [write, body]] of Object.entries(passing)) {
    it(`passes ${name}`, async () =>
      expect((await get(write).expect(200)).body.slice(0, body.length)).to.equal(body));
  }

  it('passes an empty answer and a redirect', async () => {
    await get((res) => res.status(204).json()).expect(204);
    await get((res) => res.redirect('/elsewhere'))
      .expect('Location', '/elsewhere')
      .expect(302);
  });

  const refused = {
    'a misfit': (res) => res.set('ETag', '"1"').json({ ...row, name: row }),
    'a misfit, then end': (res) => res.json([row, 'SECRET']).end(),
    'a forgotten await': (res) => res.json(Promise.resolve(row)),
    'writes as JSON': (res) => (res.type('json').write('['), res.write(text), res.end(`,${text}]`)),
    'writes with no type': (res) => (res.write(text), res.end(text)),
    'writes after writeHead': (res) => (res.writeHead(200, JSON_HEAD).write(text), res.end()),
    'flushed JSON headers': (res) => (res.type('json').flushHeaders(), res.end(text)),
    'a piped stream': (res) => Readable.from([text, text]).pipe(res.type('json')),
    'lines of JSON': (res) => Readable.from([text]).pipe(res.type('application/x-ndjson')),
    'lines of JSON given whole': (res) => res.send(`${text}\n${text}`),
    'a JSON file': (res) => fileAtRoot(res, 'package.json'),
    'broken JSON': (res) => res.type('json').send(text.slice(0, -1)),
  };
  const errorHandlers = {
    'an error handler': (error, res) => res.status(500).json({ error: error.name }),
    'an async error handler': (error, res) =>
      tick(5).then(() => res.status(500).json({ error: error.name })),
    'an async error handler that calls end': (error, res) =>
      tick(5).then(() => res.status(500).type('text').end(error.name)),
    'an error handler that sets no status': (error, res) => res.send(error.name),
    'Express’s own error page': (error, res, next) => next(error),
  };
  for (const [handlerName, handle] of Object.entries(errorHandlers)) {
    describe(`with ${handlerName}`, () => {
      for (const [name, write] of Object.entries(refused)) {
        it(`sends nothing of ${name}, and does not throw into the handler`, async () => {
          let returned = false;
          const app = express().set('env', 'test');
          app.use(
            express.Router().get(
              '/',
              routeOf((res) => (write(res), (returned = true))),
            ),
          );
          app.use((error, req, res, next) => handle(error, res, next));
          const { body, headers } = await request(app).get('/').buffer().parse(asText).expect(500);
          expect(body)
            .to.include('ProjectionError')
            .and.not.match(/SECRET|Ann|"license"/);
          expect([returned, headers.etag === '"1"']).to.eql([true, false]);
        });
      }
    });
  }

  it('breaks the connection when JSON follows white space that has gone out', async () => {
    const client = serve((app) =>
      app.set('env', 'test').get(
        '/',
        routeOf((res) => (res.write(' '), res.write(text), res.end())),
      ),
    );
    const outcome = await client.get('/').then(
      () => 'answered',
      () => 'broken',
    );
    expect([outcome, client.errors[0].name]).to.eql(['broken', 'ProjectionError']);
  });

  it('reports to the error handler of the router that is answering', () => {
    const router = express.Router().get('/', (req, res) => res.json('x'));
    router.use((error, req, res, next) => (error ? res.status(503).end() : next()));
    return serve((app) => app.use(jsonView(User, Public), router))
      .get('/')
      .expect(503);
  });
});
