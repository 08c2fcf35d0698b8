import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import compression from 'compression';
import { date, string } from 'yup';
import {
  dto,
  envelope,
  JsonView,
  jsonView,
  requireView,
  streamView,
  unfiltered,
} from '../../lib/index.js';
import { rejectionOf, tick } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Public, publicUser, row, User } from '../support/user.js';
import * as members from './members.js';
import { loopback } from './wire.js';

const one = JSON.stringify(publicUser);
const shown = jsonView([User], Public);
const never = new Promise(() => {});

async function until(holds) {
  for (const deadline = Date.now() + 15_000; !holds(); await tick(2))
    expect(Date.now(), `waiting for ${holds}`).to.be.below(deadline);
}

/** A cursor that gives `recordAt(index)` for ever, and tells how it was used. */
function cursorOf(recordAt = () => row) {
  const cursor = {
    reads: 0,
    closings: 0,
    [Symbol.asyncIterator]: () => cursor,
    next: async () => ({ value: await recordAt(cursor.reads++) }),
    return: async () => (cursor.closings++, { done: true }),
  };
  return cursor;
}

describeOnExpress('streamView', ({ serve }) => {
  const { ask, urlOf } = loopback();

  /** `finished` says that the promise of `streamView` has been fulfilled. */
  function routeOf(records, options, middleware = shown) {
    const route = serve((app) =>
      app.set('env', 'test').get('/', middleware, async (req, res) => {
        await streamView(res, records, options);
        route.finished = true;
      }),
    );
    return route;
  }
  const answerOf = (...args) => ask(routeOf(...args).app);

  const formats = {
    json: ['application/json', `[${one},null]`, '[]', `{"r":[${one}]}`],
    ndjson: ['application/x-ndjson', `${one}\nnull\n`, '', `{"r":${one}}\n`],
    sse: ['text/event-stream', `data: ${one}\n\ndata: null\n\n`, '', `data: {"r":${one}}\n\n`],
  };
  for (const [as, [type, two, none, rooted]] of Object.entries(formats)) {
    it(`sends filtered records as ${as}`, async () => {
      const { body, headers } = await answerOf([row, null], { as }, [requireView(), shown]);
      expect([body, headers['content-type']]).to.eql([two, `${type}; charset=utf-8`]);
      expect(await answerOf([], { as })).to.include({ status: '200 OK', body: none });
      expect((await answerOf([row], { as }, jsonView(User, Public, { root: 'r' }))).body).to.equal(
        rooted,
      );
    });
  }

  it('takes generators, sets and Node streams', async () => {
    const sources = [
      (function* () {
        yield row;
      })(),
      new Set([row]),
      Readable.from([row]),
    ];
    for (const records of sources) expect((await answerOf(records)).body).to.equal(`[${one}]`);
  });

  it('keeps the handler’s status and a fitting type, and drops a length', async () => {
    const head = (req, res, next) => (
      res.status(201).type('application/hal+json').set('Content-Length', '2'),
      next()
    );
    const list = await answerOf([row], {}, [shown, head]);
    expect(list).to.include({ status: '201 Created', body: `[${one}]` });
    expect(list.headers['content-type']).to.include('hal+json');
    const { headers } = await answerOf([row], { as: 'sse' }, [shown, head]);
    expect(headers).to.include({
      'content-type': 'text/event-stream; charset=utf-8',
      'cache-control': 'no-cache',
    });
  });

  it('heeds the app’s replacer and escape, and keeps a record on its line', async () => {
    const Note = dto('Note', { text: string(), at: date() }, { annotations: [JsonView(Public)] });
    const { app } = routeOf(
      [{ text: '<\n', at: new Date(5) }],
      { as: 'ndjson' },
      jsonView(Note, Public),
    );
    app
      .set('json spaces', 2)
      .set('json escape', true)
      .set('json replacer', function (key, value) {
        return this[key] instanceof Date ? Number(this[key]) : value;
      });
    expect((await ask(app)).body).to.equal('{"text":"\\u003c\\n","at":5}\n');
  });

  it('writes a Date as res.json does where the app has replaced its toJSON', async () => {
    const Event = dto('Event', { at: date() }, { annotations: [JsonView(Public)] });
    const { toJSON } = Date.prototype;
    Date.prototype.toJSON = Date.prototype.getTime;
    try {
      const { body } = await answerOf([{ at: new Date(5) }], {}, jsonView([Event], Public));
      expect(body).to.equal('[{"at":5}]');
    } finally {
      Date.prototype.toJSON = toJSON;
    }
  });

  it('answers HEAD without reading, and closes the source', async () => {
    const cursor = cursorOf();
    const route = routeOf(cursor);
    await route.head('/').expect('Content-Type', /json/).expect(200);
    await until(() => route.finished);
    expect(cursor).to.include({ reads: 0, closings: 1 });
  });

  const refusals = {
    'no jsonView': [[], {}, 'GET / has none'],
    'only requireView': [requireView(), {}, 'Put jsonView()'],
    unfiltered: [[shown, unfiltered()], {}, 'Put jsonView()'],
    'a status with no model': [[shown, (req, res, next) => (res.status(404), next())], {}, '404'],
    'an envelope': [jsonView(envelope({ items: [User] }), Public), {}, '[Model]'],
    'one ensured record': [
      jsonView(members.Member, members.Public, { context: members.context }),
      {},
      '[Model]',
    ],
    'an unknown format': [shown, { as: 'csv' }, 'json, ndjson, sse'],
    'an unknown option': [shown, { format: 'sse' }, '"format"'],
  };
  for (const [name, [middleware, options, words]] of Object.entries(refusals)) {
    it(`is refused with ${name}, and closes the source`, async () => {
      const records = Readable.from([row]);
      const route = routeOf(records, options, middleware);
      expect((await route.get('/').expect(500)).text).not.to.include('Ann');
      expect(route.errors[0].message).to.include(words);
      expect([records.destroyed, route.finished]).to.eql([true, true]);
    });
  }

  it('reports records that come after the end of the response', async () => {
    const ended = (req, res, next) => (res.json([row]), next());
    const cursor = cursorOf();
    const route = routeOf(cursor, {}, [shown, ended]);
    expect((await ask(route.app)).body).to.equal(`[${one}]`);
    await until(() => route.finished);
    expect(route.errors[0].message).to.include('after the end of the response');
    expect([cursor.reads, cursor.closings]).to.eql([0, 1]);
  });

  it('refuses what is not a list of records', async () => {
    for (const records of [row, 'text', undefined, new Map([[1, row]]), Promise.resolve([row])])
      await routeOf(records).get('/').expect(500, { error: 'ProjectionError' });
  });

  for (const [place, middleware] of Object.entries({
    alone: [shown],
    'after compression': [compression({ filter: () => true }), shown],
    'before compression': [shown, compression({ filter: () => true })],
  })) {
    describe(place, () => {
      const thrown = () => Promise.reject(new RangeError());
      const misfit = () => ({ id: row });

      it('gives a failure before the first record to the error handler', async () => {
        for (const [fault, error] of [
          [thrown, 'RangeError'],
          [misfit, 'ProjectionError'],
        ]) {
          const route = routeOf(cursorOf(fault), { as: 'sse' }, middleware);
          await route.get('/').expect('Content-Type', /json/).expect(500, { error });
        }
      });

      for (const as of Object.keys(formats)) {
        it(`breaks the connection on a later failure of ${as}`, async () => {
          for (const [fault, closings, path] of [
            [thrown, 0],
            [misfit, 1, '[3].id'],
          ]) {
            const cursor = cursorOf((index) => (index < 3 ? row : fault()));
            const route = routeOf(cursor, { as }, middleware);
            const response = await fetch(urlOf(route.app));
            expect((await rejectionOf(response.text())).message).to.equal('terminated');
            await until(() => route.finished);
            expect([cursor.closings, route.errors.map((it) => it.path)]).to.eql([closings, [path]]);
          }
        });
      }

      it('delivers an event at once, and closes a waiting source when the client leaves', async () => {
        const cursor = cursorOf((index) => (index === 0 ? row : never));
        const route = routeOf(cursor, { as: 'sse' }, middleware);
        const reader = (await fetch(urlOf(route.app))).body.getReader();
        expect(String(Buffer.from((await reader.read()).value))).to.equal(`data: ${one}\n\n`);
        await reader.cancel();
        await until(() => route.finished);
        expect([cursor.closings, route.errors]).to.eql([1, []]);
      });

      it('reads no faster than the client, and no more once it has left', async () => {
        const cursor = cursorOf(() => ({ name: randomBytes(30_000).toString('base64') }));
        const route = routeOf(cursor, {}, middleware);
        const request = httpGet(urlOf(route.app), { headers: { 'Accept-Encoding': 'gzip' } });
        const [response] = await once(request, 'response');
        for (let seen; seen !== cursor.reads; await tick(100)) {
          seen = cursor.reads;
          expect(seen).to.be.below(2000);
        }
        const stalledAt = cursor.reads;
        response.resume();
        await until(() => cursor.reads > stalledAt + 20);
        response.destroy();
        await until(() => route.finished);
        const { reads } = cursor;
        await tick(10);
        expect([cursor.reads, cursor.closings, route.errors]).to.eql([reads, 1, []]);
      });

      it('sends a long list whole', async () => {
        const rows = Array.from({ length: 20_000 }, (_, id) => ({ ...row, id }));
        const response = await fetch(urlOf(routeOf(rows, {}, middleware).app));
        expect(await response.text()).to.equal(
          JSON.stringify(rows.map(({ id }) => ({ id, name: 'Ann' }))),
        );
      });
    });
  }

  it('reads nothing for a client that has already left', async () => {
    const cursor = cursorOf();
    const leaving = (req, res, next) => (res.once('close', () => next()), req.socket.destroy());
    const route = routeOf(cursor, {}, [shown, leaving]);
    await rejectionOf(fetch(urlOf(route.app)));
    await until(() => route.finished);
    expect(cursor).to.include({ reads: 0, closings: 1 });
  });

  it('closes the source of a response that was still queued when the client left', async () => {
    const cursors = [];
    const { app } = serve((each) =>
      each.get('/', shown, (req, res) => streamView(res, cursors[cursors.push(cursorOf()) - 1])),
    );
    const socket = connect(new URL(urlOf(app)).port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(2));
    await until(() => cursors.length === 2);
    socket.destroy();
    await until(() => cursors.every(({ closings }) => closings === 1));
  });

  it('resets a connection that has no chunks to show the cut', async () => {
    const route = routeOf(
      cursorOf((index) => (index < 3 ? row : tick(20).then(() => 'x'))),
      { as: 'ndjson' },
    );
    const socket = connect(new URL(urlOf(route.app)).port, '127.0.0.1');
    socket.write('GET / HTTP/1.0\r\n\r\n');
    expect((await rejectionOf(socket.toArray())).code).to.equal('ECONNRESET');
  });

  it('keeps events in order with what the handler writes, and loses none when that ends it', async () => {
    function* events(res) {
      yield row;
      res.write('event: last\n');
      yield row;
      res.end(': bye\n\n');
    }
    const { app } = serve((each) =>
      each.get('/', shown, (req, res) => streamView(res, events(res), { as: 'sse' })),
    );
    expect((await ask(app)).body).to.equal(
      `data: ${one}\n\nevent: last\ndata: ${one}\n\n: bye\n\n`,
    );
  });

  it('lets the handler open an event stream early, and write beside it', async () => {
    const opening = (req, res, next) => (
      res.type('text/event-stream').flushHeaders(),
      res.write('retry: 9\n\n'),
      next()
    );
    const { body, headers } = await answerOf([row], { as: 'sse' }, [
      jsonView(User, () => Public),
      opening,
    ]);
    expect([body, headers['cache-control']]).to.eql([`retry: 9\n\ndata: ${one}\n\n`, 'private']);
  });
});
