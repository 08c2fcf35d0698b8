import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import request from 'supertest';
import { date } from 'yup';
import { dto, JsonView, jsonView, requireView } from '../../lib/index.js';
import { tick } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Public, publicUser, row, User } from '../support/user.js';

const sendRow = (req, res) => res.json(row);
const shown = jsonView(User, Public);

describeOnExpress('an app’s own res.json', ({ express, serve }) => {
  function ownJson(calls) {
    return function json(data) {
      const { app } = this;
      calls.push(data);
      return this.type('json').send(JSON.stringify(data, app.get('json replacer')));
    };
  }

  it('is called once for each answer, wherever it is and whatever its source says', async () => {
    const { json } = express.response;
    const sub = express().get('/', sendRow);
    const client = serve((app) => app.use(shown).use('/sub', sub).get('/', sendRow));
    try {
      for (const [owner, path] of [
        [express, '/'],
        [client.app, '/'],
        [sub, '/sub'],
      ]) {
        const calls = [];
        owner.response.json = ownJson(calls);
        await client.get(path).expect(200, publicUser);
        await client.get(path).expect(200, publicUser);
        expect(calls).to.eql([publicUser, publicUser]);
      }
    } finally {
      express.response.json = json;
    }
  });

  it('gets a Date as a Date, as a replacer does', () => {
    const Event = dto('Event', { at: date() }, { annotations: [JsonView(Public)] });
    return serve((app) =>
      app
        .set('json replacer', function (key, value) {
          return this[key] instanceof Date ? this[key].getTime() : value;
        })
        .get('/', jsonView(Event, Public), (req, res) => res.json({ at: new Date(7), hash: 'x' })),
    )
      .get('/')
      .expect(200, { at: 7 });
  });

  it('leaves an own res.send that waits with data that is filtered once', () =>
    serve((app) => {
      const { send } = app.response;
      app.response.send = function (body) {
        return tick().then(() => send.call(this, body));
      };
      app.get('/', jsonView(User, Public, { root: 'user' }), (req, res) => res.send(row));
    })
      .get('/')
      .expect(200, { user: publicUser }));
});

describe('a minified bundle with a second copy of the package and of Express', () => {
  let folder;
  let other;
  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'bundle-'));
    const outfile = join(folder, 'other.cjs');
    const contents = `export * from './lib/index.ts';
      export { default as express4 } from 'express4';
      export { default as express5 } from 'express';`;
    await build({
      stdin: { contents, resolveDir: '.' },
      outfile,
      bundle: true,
      minify: true,
      platform: 'node',
      logLevel: 'error',
    });
    other = createRequire(import.meta.url)(outfile);
  });
  after(() => rmSync(folder, { recursive: true }));

  for (const version of [4, 5]) {
    const get = (...handlers) =>
      request(
        other[`express${version}`]()
          .get('/', ...handlers)
          .use((error, req, res, next) =>
            res.headersSent ? next(error) : res.status(500).send(error.message),
          ),
      ).get('/');

    it(`shares one filter on Express ${version}`, async () => {
      await get(other.requireView(), shown, sendRow).expect(200, publicUser);
      await get(shown, other.requireView(), sendRow).expect(200, publicUser);
      await get(other.requireView(), sendRow).expect(500, /no view/);
      await get(requireView(), other.unfiltered(), sendRow).expect(200, row);
      await get(shown, (req, res) => other.streamView(res, [row])).expect(200, [publicUser]);
    });

    it(`passes the other copy’s problem on Express ${version}`, () =>
      get(
        jsonView(User, Public, { statuses: { '4xx': User } }),
        other.validate(other.dto('Empty', {})),
        other.problemDetails(),
      ).expect(400, /"errors"/));

    it(`names the cause if the copies cannot share it on Express ${version}`, () => {
      const ofLaterVersion = (req, res, next) => {
        res[Symbol.for('express-dto-views.interception')].protocol++;
        next();
      };
      return get(other.requireView(), ofLaterVersion, shown, sendRow).expect(500, /Two copies/);
    });
  }
});
