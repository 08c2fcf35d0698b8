// Every kind of source that streamView accepts, through every way in which a stream can end.
import { once } from 'node:events';
import { request } from 'node:http';
import { PassThrough, pipeline, Readable } from 'node:stream';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { expect } from 'chai';
import express5 from 'express';
import express4 from 'express4';
import mongoose from 'mongoose';
import QueryStream from 'pg-query-stream';
import { DataSource } from 'typeorm';
import { number } from 'yup';
import { dto, JsonView, jsonView, streamView, view } from '../../lib/index.js';
import { loopback } from '../express/wire.js';
import { database } from './postgres.js';

const Public = view('Public');
const Item = dto('Item', { n: number() }, { annotations: [JsonView(Public)] });

/** Each source gives this many good records, which is one batch of pg, before its ending. */
const COUNT = 100;
const LINES = Array.from({ length: COUNT }, (_, n) => `{"n":${n}}\n`).join('');

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

function signal() {
  let send;
  const sent = new Promise((resolve) => (send = resolve));
  return Object.assign(sent, { send });
}

/**
 * What a source gives, one record for each `read`, and `null` at the end. `after` says what follows
 * the good records: `end`, `more`, `wait`, `misfit` or `error`.
 */
function feedOf(after) {
  const feed = {
    after,
    reads: 0,
    woken: signal(),
    closed: signal(),
    read() {
      const n = feed.reads++;
      if (n < COUNT || after === 'more') return { n, secret: 'x' };
      if (after === 'error') throw new RangeError('division by zero');
      if (after === 'wait') return feed.woken.then(() => ({ n }));
      return after === 'misfit' ? { n: { n } } : null;
    },
  };
  return feed;
}

function sqlOf({ after }) {
  const last = { error: `to_json(1 / (n - ${COUNT}))`, misfit: `'{}'::json` }[after];
  return `select case when n < ${COUNT} then to_json(n) else ${last ?? 'to_json(n)'} end as n, 'x' as secret
    from (select generate_series(0, ${after === 'end' ? COUNT - 1 : 1e9}) as n) as series`;
}

function readableOf(feed) {
  return new Readable({
    objectMode: true,
    read() {
      new Promise((resolve) => resolve(feed.read())).then(
        (record) => this.push(record),
        (error) => this.destroy(error),
      );
    },
    highWaterMark: 0,
    destroy: (error, done) => (feed.closed.send(), done(error)),
  });
}

describe('the source of a stream', function () {
  const { urlOf } = loopback();
  let server, orm, pool, mongo;

  before(async function () {
    this.timeout(120_000);
    await database().waitReady;
    server = new PGLiteSocketServer({ db: database(), host: '127.0.0.1', port: 0 });
    await server.start();
    const url = `postgres://postgres@${server.getServerConn()}/postgres`;
    orm = await new DataSource({ type: 'postgres', url, poolSize: 1 }).initialize();
    pool = orm.driver.master;
    // This client only makes cursors, and never connects.
    mongo = new mongoose.mongo.MongoClient(urlOf().replace('http', 'mongodb'));
  });

  after(async () => {
    await orm?.destroy();
    await server?.stop();
  });

  /** A cursor of the MongoDB driver, which has the feed in place of a server. */
  function driverCursorOf(feed) {
    const cursor = mongo.db('shop').collection('items').find();
    cursor.once('close', feed.closed.send);
    cursor.next = async () => (await feed.read()) ?? cursor.close().then(() => null);
    return cursor;
  }

  function mongooseModelOf(feed) {
    const options = { bufferCommands: false, autoCreate: false, autoIndex: false };
    const schema = new mongoose.Schema({ n: {}, secret: String }, options);
    const model = new mongoose.Mongoose().model('Item', schema);
    model.collection.find = model.collection.aggregate = () => driverCursorOf(feed);
    return model;
  }

  /** To make PostgreSQL wait, its answers are held back after the first batch. */
  function postgresSource(feed, stream) {
    const { cursor } = stream;
    const read = cursor.read.bind(cursor);
    cursor.read = (...args) => {
      if (feed.reads++ === 1 && feed.after === 'wait') {
        const socket = cursor.connection.stream.pause();
        feed.woken.then(() => socket.resume());
      }
      read(...args);
    };
    return stream;
  }

  async function expectFreePool(feed, stream) {
    expect(stream.destroyed).to.equal(true);
    feed.woken.send();
    // The pool has one connection, so this query runs only if the stream has given it back.
    expect(await orm.query('select 1 as one')).to.eql([{ one: 1 }]);
    expect([pool.totalCount - pool.idleCount, pool.waitingCount]).to.eql([0, 0]);
  }

  /** A generator cannot be closed inside an `await`, so the wait is ended first. */
  async function expectFinished(feed, generator) {
    const { reads } = feed;
    feed.woken.send();
    expect([(await generator.next()).done, feed.reads]).to.eql([true, reads]);
  }

  /** Unless a kind has `expectClosed`, its `feed.closed` must come while the source still waits. */
  const kinds = {
    'an array': {
      isSynchronous: true,
      open(feed) {
        const length = feed.after === 'end' ? COUNT : 1e9;
        const at = (list, key) => (/^\d/.test(String(key)) ? feed.read() : list[key]);
        return new Proxy(new Array(length), { get: at });
      },
      // An array has nothing to close.
      expectClosed() {},
    },
    'a generator': {
      isSynchronous: true,
      *open(feed) {
        for (let record; (record = feed.read());) yield record;
      },
      expectClosed: expectFinished,
    },
    'an async generator': {
      async *open(feed) {
        for (let record; (record = await feed.read());) yield record;
      },
      expectClosed: expectFinished,
    },
    'a hand-written iterator': {
      open: (feed) => ({
        [Symbol.asyncIterator]: () => ({
          async next() {
            // By the protocol, an iterator that ends or throws has closed itself.
            const value = await (async () => feed.read())().catch((error) => {
              feed.closed.send();
              throw error;
            });
            if (!value) feed.closed.send();
            return { value, done: !value };
          },
          return: async () => (feed.closed.send(), { done: true }),
        }),
      }),
    },
    'a Node stream': { open: readableOf },
    'a pipeline of Node streams': {
      readsAhead: true,
      open: (feed) => pipeline(readableOf(feed), new PassThrough({ objectMode: true }), () => {}),
    },
    'a web stream': {
      open: (feed) =>
        new ReadableStream(
          {
            async pull(controller) {
              const record = await feed.read();
              if (record) return controller.enqueue(record);
              controller.close();
            },
            cancel: feed.closed.send,
          },
          { highWaterMark: 0 },
        ),
      async expectClosed(feed, stream) {
        // A web stream that has ended or failed is not cancelled.
        if (feed.after === 'error') return;
        if (feed.reads <= COUNT || feed.after !== 'end') await feed.closed;
        expect(await stream.getReader().read()).to.include({ done: true });
      },
    },
    'a MongoDB cursor': { open: driverCursorOf },
    'a Mongoose query': { open: (feed) => mongooseModelOf(feed).find() },
    'a Mongoose cursor': { open: (feed) => mongooseModelOf(feed).find().cursor() },
    'a Mongoose aggregation': { open: (feed) => mongooseModelOf(feed).aggregate().limit(1e9) },
    'a stream of TypeORM': {
      isOpenedAsync: true,
      async open(feed) {
        const builder = orm.createQueryBuilder().select('*');
        return postgresSource(feed, await builder.from(`(${sqlOf(feed)})`, 'items').stream());
      },
      expectClosed: expectFreePool,
    },
    'a stream of pg': {
      isOpenedAsync: true,
      async open(feed) {
        const client = await pool.connect();
        const stream = client.query(new QueryStream(sqlOf(feed)));
        return postgresSource(feed, stream).once('close', () => client.release());
      },
      expectClosed: expectFreePool,
    },
  };

  const endings = {
    'has no more records': { after: 'end', body: LINES },
    'is not needed for HEAD': { after: 'more', method: 'HEAD', body: '' },
    'is busy when the client leaves': { after: 'more', leaves: true },
    'is idle when the client leaves': { after: 'wait', leaves: true },
    'gives a bad record': { after: 'misfit', error: `[${COUNT}].n` },
    fails: { after: 'error', error: 'division by zero' },
  };

  /** The body, or `undefined` if it was cut off. A client that `leaves` reads the good records. */
  async function bodyOf(url, { method, leaves }) {
    let body = '';
    try {
      const [response] = await once(request(url, { method, agent: false }).end(), 'response');
      for await (const chunk of response) {
        body += chunk;
        if (leaves && body.startsWith(LINES)) return undefined;
      }
    } catch (error) {
      expect([error.code, leaves]).to.eql(['ECONNRESET', undefined]);
      return undefined;
    }
    return body;
  }

  // Mocha fails the running test on an unhandled rejection or an 'error' event with no listener.
  for (const [version, express] of Object.entries({ 4: express4, 5: express5 })) {
    for (const [name, kind] of Object.entries(kinds)) {
      for (const [how, ending] of Object.entries(endings)) {
        if (kind.isSynchronous && ending.after === 'wait') continue;

        it(`is closed where ${name} ${how} (Express ${version})`, async () => {
          const feed = feedOf(ending.after);
          const finished = signal();
          const errors = [];
          // A Mongoose query has `then`, and must not be awaited.
          const records = kind.isOpenedAsync ? await kind.open(feed) : kind.open(feed);
          const app = express()
            .get('/', jsonView([Item], Public), (req, res) =>
              streamView(res, records, { as: 'ndjson' }).then(finished.send),
            )
            .use((error, req, res, next) => (errors.push(error.message), next()));

          expect(await bodyOf(urlOf(app), ending)).to.equal(ending.body);
          await finished;
          const { reads } = feed;
          await (kind.expectClosed ? kind.expectClosed(feed, records) : feed.closed);
          await nextTurn();

          expect(errors).to.have.length(ending.error ? 1 : 0);
          if (ending.error) expect(errors[0]).to.include(ending.error);
          expect(feed.reads).to.equal(ending.method === 'HEAD' && !kind.readsAhead ? 0 : reads);
        });
      }
    }
  }

  it('stays open for other clients where it only hands out iterators', async () => {
    const hub = {
      [Symbol.asyncIterator]: () => [].values(),
      close: () => (hub.isClosed = true),
    };
    const finished = signal();
    const app = express5().get('/', jsonView([Item], Public), (req, res) =>
      streamView(res, hub).then(finished.send),
    );
    await Promise.all([bodyOf(urlOf(app), { method: 'HEAD' }), finished]);
    expect(hub).not.to.have.property('isClosed');
  });
});
