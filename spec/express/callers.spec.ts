import { expect } from 'chai';
import { dto, Field, JsonView, jsonView, streamView, unfiltered } from '../../lib/index.js';
import { expectDefinitionError, tick } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import * as user from '../support/user.js';
import { context, member, Member, Owner, Public } from './members.js';
import { loopback } from './wire.js';

describeOnExpress('a route that knows its caller', ({ express, serve }) => {
  const { urlOf } = loopback();
  const shown = jsonView(Member, Owner, { context });
  const sending = (data) => (req, res) => res.json(data);
  const clientOf = (...handlers) => serve((app) => app.get('/', ...handlers));
  const get = (...handlers) =>
    clientOf(...handlers)
      .get('/')
      .set('X-User', '1');

  const Order = dto('Order', {
    buyer: Field(Member, JsonView(Owner)),
    seller: Field(Member, JsonView(Public)),
  });

  it('hides the seller’s email in an order that is mine', () =>
    get(
      jsonView(Order, () => Owner, { context }),
      sending({ buyer: member(1), seller: member(2) }),
    ).expect(200, {
      buyer: { id: 1, email: '1@example.com', seenBy: 1 },
      seller: { id: 2, seenBy: 1 },
    }));

  it('refuses a limit with no context at start-up, in a status’s model too', () => {
    expectDefinitionError(() => jsonView(Order, Public), 'Member', 'context');
    const statuses = { '4xx': Member };
    expectDefinitionError(() => jsonView(user.User, Public, { statuses }), 'Member', 'context');
  });

  it('reads the context at send time, once for a body', async () => {
    let reads = 0;
    await get(
      jsonView([Member], Public, { context: (req) => (reads++, req.caller) }),
      (req, res) => ((req.caller = { id: 9 }), res.json([member(1), member(2)])),
    ).expect(200, [
      { id: 1, seenBy: 9 },
      { id: 2, seenBy: 9 },
    ]);
    expect(reads).to.equal(1);
  });

  it('sends nothing if the context throws or is a promise', async () => {
    const under = (given) => get(jsonView(Member, Owner, { context: given }), sending(member(1)));
    await under((req) => req.user.id).expect(500, { error: 'TypeError' });
    await under(() => Promise.reject(new Error())).expect(500, { error: 'DefinitionError' });
  });

  it('refuses a record that the handler wrapped by mistake', async () => {
    const client = clientOf(shown, sending({ data: member(1) }));
    await client.get('/').set('X-User', '1').expect(500, { error: 'ProjectionError' });
    expect(client.errors[0].path).to.equal('id');
  });

  it('tells a handler that wraps the record that root does so', async () => {
    const rooted = jsonView(Member, Owner, { context, root: 'user' });
    const client = clientOf(rooted, sending({ user: member(1) }));
    await client.get('/').set('X-User', '1').expect(500);
    expect(client.errors[0].message).to.include('root adds "user" itself');
  });

  it('converts what a driver hands over', () =>
    get(shown, sending({ id: '41', isActive: 1 })).expect(200, {
      id: 41,
      isActive: true,
      seenBy: 1,
    }));

  describe('and Cache-Control', () => {
    const setting = (value) => (req, res, next) => (res.set('Cache-Control', value), next());
    const personal = {
      context: shown,
      'a chooser': jsonView(user.User, () => user.Public),
    };
    const earlier = {
      'public, max-age=60': 'private, max-age=60',
      'S-Maxage=600,Public': 'private',
      'max-age=60': 'private, max-age=60',
      'private="Set-Cookie, X", no-cache="A, public"': 'private, no-cache="A, public"',
      'private, max-age=5': 'private, max-age=5',
      'no-store': 'no-store',
    };
    const send = sending(member(1));

    for (const [name, filter] of Object.entries(personal)) {
      it(`is private under ${name}, whatever was set before`, async () => {
        await get(filter, send).expect('Cache-Control', 'private');
        for (const [value, sent] of Object.entries(earlier))
          await get(setting(value), filter, send).expect('Cache-Control', sent);
      });

      it(`keeps what is set after ${name}, even the same text`, () =>
        get(setting('public'), filter, setting('public'), send).expect('Cache-Control', 'public'));
    }

    it('is left alone where the body is the same for all', async () => {
      const fixed = jsonView(user.User, user.Public);
      for (const chain of [[fixed], [shown, fixed], [shown, unfiltered()]])
        await get(setting('public'), chain, send).expect('Cache-Control', 'public');
    });
  });

  it('never shows 100 callers at once each other’s fields', async () => {
    const ids = Array.from({ length: 100 }, (_, id) => id);
    let release;
    let waiting = 0;
    const allArrived = new Promise((resolve) => (release = resolve));
    async function* slowly() {
      for (const id of ids) yield id % 10 === 0 ? tick().then(() => member(id)) : member(id);
    }
    const app = express().get('/:way', jsonView([Member], Owner, { context }), async (req, res) => {
      if (++waiting === ids.length) release();
      await allArrived;
      if (req.params.way === 'whole') res.json(await tick().then(() => ids.map(member)));
      else await streamView(res, slowly(), { as: req.params.way });
    });

    const ask = async (caller) => {
      const way = ['whole', 'json', 'ndjson'][caller % 3];
      const response = await fetch(urlOf(app, `/${way}`), { headers: { 'X-User': caller } });
      const text = await response.text();
      const records = JSON.parse(way === 'ndjson' ? `[${text.trim().split('\n')}]` : text);
      const own = { email: `${caller}@example.com` };
      expect(records).to.eql(ids.map((id) => ({ id, ...(id === caller && own), seenBy: caller })));
      expect(response.headers.get('Cache-Control')).to.equal('private');
    };
    await Promise.all(ids.map(ask));
  });
});
