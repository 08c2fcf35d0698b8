// Apps, handlers and requests that are the same with and without our middleware.
import { Readable } from 'node:stream';
import compression from 'compression';
import cors from 'cors';
import express5 from 'express';
import session from 'express-session';
import express4 from 'express4';
import fc from 'fast-check';
import helmet from 'helmet';
import morgan from 'morgan';

const JSON_TYPE = 'application/json';
const textOf = (data) => JSON.stringify(data);
const headOf = (data) => ({
  'Content-Type': JSON_TYPE,
  'Content-Length': Buffer.byteLength(textOf(data)),
});
const fileOf = (res, name) => res.sendFile(name, { root: '.' });

/** JSON text that declares no type. */
export const UNTYPED = {
  'send(text)': (res, data) => res.send(textOf(data)),
  'send(Buffer)': (res, data) => res.send(Buffer.from(textOf(data))),
  'end(text)': (res, data) => res.end(textOf(data)),
};

const WAYS = {
  ...UNTYPED,
  json: (res, data) => res.json(data),
  'json later': (res, data) => setImmediate(() => res.json(data)),
  jsonp: (res, data) => res.jsonp(data),
  'send(object)': (res, data) => res.send(data),
  format: (res, data) => res.format({ json: () => res.send(data), html: () => res.send('<p>') }),
  'json(null)': (res) => res.json(null),
  'json()': (res) => res.json(),
  'json with a +json type': (res, data) => res.type('application/hal+json').json(data),
  'json beside a status': (res, data) =>
    'sendfile' in res ? res.json(201, data) : res.status(201).json(data),
  'json(text) with no content': (res) => res.status(204).json('deleted'),
  'json(text) not modified': (res) => res.status(304).json('same'),
  'typed send(text)': (res, data) => res.type('json').send(textOf(data)),
  'typed send(escaped text)': (res, data) =>
    res
      .type('html')
      .send(textOf(data).replace(/[<>&]/g, (it) => `\\u00${it.charCodeAt(0).toString(16)}`)),
  'typed send(Buffer)': (res, data) =>
    res.setHeader('Content-Type', JSON_TYPE).send(Buffer.from(textOf(data))),
  'send(text) as plain text': (res, data) => res.type('text').send(textOf(data)),
  'typed end(text)': (res, data) => res.setHeader('Content-Type', JSON_TYPE).end(textOf(data)),
  'typed end(bytes)': (res, data) => res.type('json').end(new TextEncoder().encode(textOf(data))),
  'typed end(base64)': (res, data) =>
    res.type('json').end(Buffer.from(textOf(data)).toString('base64'), 'base64'),
  'writeHead, end': (res, data) =>
    res.writeHead(res.statusCode, { 'Content-Type': JSON_TYPE }).end(textOf(data)),
  'writeHead with a length, end': (res, data) => res.writeHead(200, headOf(data)).end(textOf(data)),
  'writeHead with a phrase and a list, end': (res, data) =>
    res.writeHead(202, 'Fine', Object.entries(headOf(data)).flat()).end(textOf(data)),
  'writeHead of an error, end': (res, data) => res.writeHead(409, headOf(data)).end(textOf(data)),
  'writeHead alone': (res) => res.writeHead(200, { 'Set-Cookie': ['a=1', 'b=2'] }).end(),
  'writeHead, then later writes': (res) => {
    res.writeHead(200, { 'Content-Type': 'text/csv' });
    setImmediate(() => (res.write('a'), res.end('b')));
  },
  'end with a callback': (res) => res.end('text', () => {}),
  'a download': (res) => res.download('LICENSE'),
  'JSON that throws': (res) => res.status(400).json({ id: 1n }),
  'flushed text': (res, data) => (res.type('text').flushHeaders(), res.end(textOf(data))),
  HTML: (res, data) => res.send(`<p>${textOf(data)}</p>`),
  'text in brackets': (res) => res.send('[note] hi'),
  bytes: (res) => res.send(Buffer.from([0, 255, 1])),
  'send()': (res) => res.send(),
  'send(null)': (res) => res.send(null),
  'end()': (res) => res.end(),
  sendStatus: (res) => res.sendStatus(res.statusCode),
  redirect: (res) => res.redirect('/elsewhere'),
  'a file': (res) => fileOf(res, 'LICENSE'),
  'a missing file': (res) => fileOf(res, 'no-such-file'),
  'piped CSV': (res, data) => Readable.from(['[a],b\n', textOf(data)]).pipe(res.type('csv')),
  'untyped writes': (res) => (res.write(' '), res.write('a'), res.end('{"b":1}')),
  events: (res, data) => {
    res.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
    res.write(`data: ${textOf(data)}\n\n`);
    res.end();
  },
  'an error': (res) => res.req.next(new Error('planned')),
};

/** A view refuses these. Where there is none, they must pass. */
const JSON_STREAMS = {
  'written JSON': (res, data) => (res.type('json').write(textOf(data)), res.end()),
  'writeHead, write': (res, data) => (
    res.writeHead(200, headOf(data)).write(textOf(data)),
    res.end()
  ),
  'flushed JSON': (res, data) => (res.type('json').flushHeaders(), res.end(textOf(data))),
  'a JSON file': (res) => fileOf(res, 'package.json'),
  'broken JSON': (res) => res.type('json').send('{"a":'),
};

const NEIGHBOURS = {
  compression: () => compression(),
  helmet: () => helmet(),
  cors: () => cors({ origin: true }),
  session: () =>
    session({ secret: 'spec', genid: () => 'id', resave: false, saveUninitialized: true }),
  morgan: (log) =>
    morgan(':method :status :res[content-length] :res[content-type]', { stream: { write: log } }),
};

const SETTINGS = {
  spaces: ['json spaces', 2],
  escape: ['json escape', true],
  'dates as numbers': [
    'json replacer',
    function (key, value) {
      return this[key] instanceof Date ? this[key].getTime() : value;
    },
  ],
  'listed keys': ['json replacer', ['id', 'at', 'data']],
  'no ETag': ['etag', false],
  'strong ETag': ['etag', 'strong'],
};

/** Each changes the answer, so that skipping it shows. */
const OVERRIDES = {
  json: (target, { json } = target) => {
    target.json = function (...args) {
      const data = args.pop();
      return json.call(this, ...args, { data, isDate: data?.at instanceof Date });
    };
  },
  send: (target, { send } = target) => {
    target.send = function (body) {
      return send.call(this.append('X-Sent', typeof body), body);
    };
  },
};

const some = (table) => fc.subarray(Object.keys(table));
const rarely = (arbitrary, usual) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 2 }, arbitrary);
const ordered = (fields) =>
  fc
    .tuple(...Object.values(fields))
    .map((values) => Object.fromEntries(Object.keys(fields).map((key, at) => [key, values[at]])));

const record = ordered({
  id: fc.integer(),
  name: fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('<b>&\u2028é', 'long '.repeat(600), null, undefined),
  ),
  at: fc.date({ noInvalidDate: true }),
  tags: fc.array(fc.string(), { maxLength: 2 }),
  extra: rarely(ordered({ on: fc.date({ noInvalidDate: true }), n: fc.double() })),
});

export const caseOf = ({ withJsonStreams }) =>
  fc.record({
    version: fc.constantFrom(4, 5),
    way: fc.oneof(fc.constantFrom('json', 'send(object)', 'jsonp'), {
      arbitrary: fc.constantFrom(...Object.keys({ ...WAYS, ...(withJsonStreams && JSON_STREAMS) })),
      weight: 4,
    }),
    data: fc.oneof(record, fc.array(record, { maxLength: 3 })),
    status: rarely(fc.constantFrom(201, 204, 205, 304, 404, 500), 200),
    headers: rarely(
      fc.constantFrom({ ETag: '"own"' }, { 'Cache-Control': 'public, max-age=9' }),
      {},
    ),
    settings: rarely(some(SETTINGS), []),
    overrides: rarely(some(OVERRIDES), []),
    overridden: fc.constantFrom('app', 'subApp', 'middleware'),
    subApp: rarely(some(SETTINGS)),
    neighbours: fc.shuffledSubarray(Object.keys(NEIGHBOURS)),
    /** How many of the neighbours come before our middleware. */
    place: fc.nat(5),
    method: rarely(fc.constant('HEAD'), 'GET'),
    path: fc.constantFrom('/', '/?callback=f'),
    accept: fc.constantFrom('*/*', 'text/html', 'image/png'),
    encoding: fc.constantFrom('identity', 'gzip', 'br'),
    isConditional: fc.boolean(),
  });

/** `first` is mounted before all else, `middleware` among the neighbours, `prepare` in the handler. */
export function appOf(given, { first = [], middleware = [], prepare, log }) {
  const express = given.version === 4 ? express4 : express5;
  const configured = (names) => names.reduce((app, name) => app.set(...SETTINGS[name]), express());
  const app = configured(given.settings).set('env', 'test');
  const inner = given.subApp ? configured(given.subApp) : express.Router();
  const override = (target) => given.overrides.forEach((name) => OVERRIDES[name](target));
  const neighbours = given.neighbours.map((name) => NEIGHBOURS[name](log));
  const before = [...first, ...neighbours.slice(0, given.place)];
  if (given.overridden === 'middleware') before.push((req, res, next) => (override(res), next()));
  app.use([...before, ...middleware, ...neighbours.slice(given.place), inner]);
  if (given.overridden === 'app') override(app.response);
  if (given.overridden === 'subApp' && given.subApp) override(inner.response);

  inner.get('/', (req, res) => {
    prepare?.(res);
    (WAYS[given.way] ?? JSON_STREAMS[given.way])(
      res.status(given.status).set(given.headers),
      given.data,
    );
  });
  return app.use((error, req, res, next) =>
    res.headersSent ? next(error) : res.status(500).json({ error: error.message }),
  );
}
