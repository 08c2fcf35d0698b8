import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import compression from 'compression';
import { expect } from 'chai';
import session from 'express-session';
import request from 'supertest';
import { jsonView, requireView, unfiltered } from '../../lib/index.js';
import { tick } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Public, publicUser, row, User } from '../support/user.js';

const text = JSON.stringify(row);
const LONG = 'long '.repeat(1000);
const misfit = (res) => res.json({ id: row });
const stream = (res) => Readable.from([text, text]).pipe(res.type('json'));

describeOnExpress('jsonView beside middleware that wraps write and end', ({ express }) => {
  const get = (middleware, write, handle = (res) => res.status(500).send(LONG)) =>
    request(
      express()
        .get('/', middleware, (req, res) => write(res))
        .use((error, req, res, next) => (res.headersSent ? next(error) : handle(res))),
    ).get('/');
  const filter = jsonView(User, Public);
  const wrappers = {
    compression: compression({ threshold: 0 }),
    'a session': session({ secret: 'spec', resave: false, saveUninitialized: true }),
  };

  for (const [name, wrapper] of Object.entries(wrappers)) {
    for (const [place, middleware] of Object.entries({
      before: [wrapper, filter],
      after: [filter, wrapper],
    })) {
      it(`filters, passes and refuses with ${name} ${place} it`, async () => {
        const whole = [
          (res) => res.json(row),
          (res) => res.end(text),
          (res) => res.type('txt').end(text),
        ];
        for (const write of whole)
          await get(middleware, write).expect(200, JSON.stringify(publicUser));
        await get(middleware, (res) => Readable.from(['a,b', LONG]).pipe(res.type('csv'))).expect(
          200,
          `a,b${LONG}`,
        );
        for (const write of [misfit, stream]) {
          await get(middleware, write).expect(500, LONG);
          await get(middleware, write, (res) =>
            tick(5).then(() => res.status(500).send(LONG)),
          ).expect(500, LONG);
        }
      });
    }
  }

  it('sends a whole body when compression follows it and the handler calls writeHead', () => {
    const head = { 'Content-Type': 'application/json' };
    const write = (res) => res.writeHead(200, head).end(JSON.stringify({ ...row, name: LONG }));
    return get([filter, compression()], write)
      .expect('Content-Encoding', 'gzip')
      .expect(200, { id: 1, name: LONG });
  });

  it('works with a cache of filtered text between unfiltered() and it', async () => {
    let kept;
    const cache = (req, res, next) => {
      if (kept) return res.type('json').send(kept);
      const { send } = res;
      res.send = (body) => send.call(res, (kept = body));
      next();
    };
    const chain = [requireView(), unfiltered(), cache, jsonView(User, Public, { root: 'user' })];
    await get(chain, (res) => res.json(row)).expect(200, { user: publicUser });
    await get(chain, misfit).expect(200, { user: publicUser });
  });

  it('lets an error handler stream its page, except after a refused stream', async () => {
    const page = (res) => res.status(500).type('txt').sendFile('LICENSE', { root: '.' });
    await get([filter], misfit, page).expect(500, readFileSync('LICENSE', 'utf8'));
    await get([filter], stream, (res) => (res.status(500).write('oops'), res.end())).expect(
      500,
      'oops',
    );
    expect((await get([filter], stream, page).expect(500)).text).to.equal('');
  });
});
