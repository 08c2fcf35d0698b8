// A stream that is ended by other code, given a query, or cut off on HTTP/2.
import { once } from 'node:events';
import { connect, constants, createServer } from 'node:http2';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import compression from 'compression';
import { drizzle } from 'drizzle-orm/sqlite-proxy';
import { integer, sqliteTable } from 'drizzle-orm/sqlite-core';
import http2Express from 'http2-express';
import { jsonView, streamView } from '../../lib/index.js';
import { rejectionOf } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Public, publicUser, row, User } from '../support/user.js';
import { loopback } from './wire.js';

const one = JSON.stringify(publicUser);
const shown = jsonView([User], Public);
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Gives `count` records, calls `onWait`, and waits for ever. */
function waitingAfter(count, onWait = () => {}) {
  let onClose;
  const source = {
    closed: new Promise((resolve) => (onClose = resolve)),
    reads: 0,
    [Symbol.asyncIterator]: () => source,
    next: () => (source.reads++ < count ? { value: row } : new Promise(() => setImmediate(onWait))),
    return: () => (onClose(), { done: true }),
  };
  return source;
}

describeOnExpress('streamView that is not awaited', ({ serve }) => {
  const { ask, urlOf } = loopback();
  const routeOf = (handler, middleware = shown) =>
    serve((app) => app.set('env', 'test').get('/', middleware, handler));

  const ends = {
    'res.end()': (res) => res.end(),
    'res.json()': (res) => res.json([]),
    'res.sendStatus(200)': (res) => res.sendStatus(200),
  };
  for (const as of ['json', 'ndjson', 'sse']) {
    for (const [name, end] of Object.entries(ends)) {
      it(`is an error when ${name} follows at once, as ${as}`, async () => {
        for (const middleware of [shown, [compression(), shown], [shown, compression()]]) {
          const source = waitingAfter(2);
          const route = routeOf((req, res) => {
            streamView(res, source, { as });
            end(res);
          }, middleware);
          await route.get('/').expect(500, { error: 'ProjectionError' });
          expect(route.errors).to.have.length(1);
          expect(route.errors[0].message).to.include('Await streamView()');
          await source.closed;
        }
      });
    }
  }

  it('breaks an event stream that was opened early and is ended at once', async () => {
    const route = routeOf((req, res) => {
      res.type('text/event-stream').flushHeaders();
      streamView(res, [row], { as: 'sse' });
      res.end();
    });
    expect((await rejectionOf(ask(route.app))).code).to.equal('ECONNRESET');
  });

  for (const as of ['json', 'ndjson']) {
    it(`breaks the connection when ${as} is ended midway, and calls the callback`, async () => {
      let ended;
      const route = routeOf((req, res) => {
        const end = () => (ended = new Promise((resolve) => res.end(resolve)));
        streamView(res, waitingAfter(2, end), { as });
      });
      const response = await fetch(urlOf(route.app));
      expect((await rejectionOf(response.text())).message).to.equal('terminated');
      await ended;
      expect(route.errors[0].message).to.include('Await streamView()');
    });
  }

  it('lets the handler end an event stream later, with or without events', async () => {
    for (const count of [0, 1]) {
      const route = routeOf((req, res) => {
        const source = waitingAfter(count, () => res.end());
        streamView(res, source, { as: 'sse' });
      });
      const body = `data: ${one}\n\n`.repeat(count);
      expect(await ask(route.app)).to.include({ status: '200 OK', body });
      expect(route.errors).to.eql([]);
    }
  });

  it('gives way to an answer with another status, before the first record', async () => {
    let source;
    const route = routeOf((req, res) => {
      source = waitingAfter(0, () => res.status(503).json({ error: 'Timeout' }));
      streamView(res, source);
    });
    await route.get('/').expect(503, { error: 'Timeout' });
    await source.closed;
    expect(route.errors).to.eql([]);
  });
});

describeOnExpress('a query that is not awaited', ({ serve }) => {
  const users = sqliteTable('users', { id: integer() });
  const queries = {
    Drizzle: (run) =>
      drizzle(async () => (run(), { rows: [] }))
        .delete(users)
        .returning(),
    // As the queries of postgres.js do.
    'a subclass of Promise': (run) =>
      new (class extends Promise {
        then(...args) {
          run();
          return super.then(...args);
        }
      })((resolve) => resolve([])),
  };
  const places = {
    'the records of streamView': (query) => [shown, (req, res) => streamView(res, query)],
    'a record of streamView': (query) => [shown, (req, res) => streamView(res, [query])],
    'the body of res.json': (query) => [shown, (req, res) => res.json(query)],
    'the result of a chooser': (query) => [
      jsonView(User, () => query),
      (req, res) => res.json(row),
    ],
  };
  for (const [place, handlersOf] of Object.entries(places)) {
    it(`is refused and not run, as ${place}`, async () => {
      for (const queryOf of Object.values(queries)) {
        let runs = 0;
        const query = queryOf(() => runs++);
        await serve((app) => app.get('/', handlersOf(query)))
          .get('/')
          .expect(500);
        expect(runs).to.equal(0);
        await query;
        expect(runs).to.equal(1);
      }
    });
  }

  it('leaves no rejection unhandled, where it is a promise of any realm', async () => {
    for (const reject of [() => Promise.reject(), () => runInNewContext('Promise.reject()')]) {
      const route = serve((app) => app.get('/', shown, (req, res) => streamView(res, reject())));
      await route.get('/').expect(500, { error: 'ProjectionError' });
    }
  });
});

for (const name of ['express4', 'express']) {
  describe(`streamView on HTTP/2 (${name})`, () => {
    let app, server, session;

    beforeEach(async () => {
      // http2-express changes the prototype of all apps, which the other specs share.
      const express = createRequire(import.meta.url)(name);
      app = http2Express({ ...express, application: { ...express.application } });
      app.set('env', 'test');
      server = createServer(app);
      await once(server.listen(0, '127.0.0.1'), 'listening');
      session = connect(`http://127.0.0.1:${server.address().port}`);
    });

    afterEach(() => {
      session.destroy();
      server.close();
    });

    /** The body, and the code with which the stream was closed. */
    function outcomeOf(stream) {
      let body = '';
      stream.on('data', (chunk) => (body += chunk)).on('error', () => {});
      return new Promise((resolve) => stream.on('close', () => resolve([body, stream.rstCode])));
    }

    it('ends a failed stream with an error, and no other request with it', async () => {
      let finishOther;
      const failed = new Promise((resolve) => (finishOther = resolve));
      async function* slow() {
        yield row;
        await failed;
        yield row;
      }
      app.get('/other', shown, (req, res) => streamView(res, slow()));
      app.get('/bad', shown, (req, res) => streamView(res, [row, 'x'], { as: 'ndjson' }));
      const other = session.request({ ':path': '/other' });
      const otherOutcome = outcomeOf(other);
      await once(other, 'response');

      const [, code] = await outcomeOf(session.request({ ':path': '/bad' }));
      finishOther();
      expect(code).to.equal(constants.NGHTTP2_INTERNAL_ERROR);
      expect(await otherOutcome).to.eql([`[${one},${one}]`, constants.NGHTTP2_NO_ERROR]);
    });

    it('ends with an error where JSON is refused after the head was sent', async () => {
      app.get('/', shown, (req, res) => {
        res.flushHeaders();
        res.write('[{"hash":');
        res.status(500).end('"SECRET"}]');
      });
      // The error handler is still at work when the route's handler ends the response.
      app.use((error, req, res, next) => res.once('close', () => next()));
      const outcome = await outcomeOf(session.request({ ':path': '/' }));
      expect(outcome).to.eql(['', constants.NGHTTP2_INTERNAL_ERROR]);
    });

    for (const [state, count] of Object.entries({ busy: Infinity, idle: 1 })) {
      it(`closes a source that is ${state} when the client leaves, and reads no more`, async () => {
        const source = waitingAfter(count);
        app.get('/', shown, (req, res) => streamView(res, source, { as: 'ndjson' }));
        const stream = session.request({ ':path': '/' });
        await once(stream, 'data');
        stream.close(constants.NGHTTP2_CANCEL);
        await source.closed;
        const { reads } = source;
        await nextTurn().then(nextTurn);
        expect(source.reads).to.equal(reads);
      });
    }

    it('answers HEAD without reading', async () => {
      const source = waitingAfter(1);
      app.get('/', shown, (req, res) => streamView(res, source));
      const [head] = await once(session.request({ ':path': '/', ':method': 'HEAD' }), 'response');
      await source.closed;
      expect([head[':status'], source.reads]).to.eql([200, 0]);
    });
  });
}
