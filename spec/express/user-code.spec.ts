import { once } from 'node:events';
import { expect } from 'chai';
import request from 'supertest';
import { string } from 'yup';
import {
  defineConstraint,
  dto,
  Field,
  group,
  JsonView,
  jsonView,
  NotNull,
  validate,
  Writable,
} from '../../lib/index.js';
import { holding, tick } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { Admin, Public, row, User } from '../support/user.js';

const rule = (validate, async = false) => defineConstraint({ name: 'Custom', async, validate })();

describeOnExpress('user code that fails', ({ serve }) => {
  const Text = holding(string());
  const places = {
    'a rule': (fail) => validate(holding(string(), rule(fail))),
    'a lookup': (fail) =>
      validate(
        holding(
          string(),
          rule(async () => fail(), true),
        ),
      ),
    'a transform': (fail) => validate(holding(string().transform(fail))),
    groups: (fail) => validate(Text, { groups: fail }),
    'async groups': (fail) => validate(Text, { groups: async () => fail() }),
    context: (fail) => validate(Text, { context: fail }),
    'an async loader': (fail) => validate(Text, { current: async () => fail() }),
    'an async onInvalid': (fail) => validate(User, { onInvalid: async () => fail() }),
    'a chooser': (fail) => jsonView(User, fail),
  };

  for (const [place, middleware] of Object.entries(places)) {
    it(`reaches the error handler from ${place}, whatever it throws`, async () => {
      for (const thrown of [new Error('own'), undefined, 'route']) {
        const client = serve((app) =>
          app
            .post(
              '/',
              middleware(() => {
                throw thrown;
              }),
              echo,
            )
            .post('/', echo),
        );
        await client.post('/').send({ v: 'x' }).expect(500);
        expect(client.errors.map((error) => ('cause' in error ? error.cause : error))).to.eql([
          thrown,
        ]);
      }
    });
  }

  it('is an error when the groups function or the chooser gives none', async () => {
    const none = [
      validate(Text, { groups: () => undefined }),
      jsonView(User, () => undefined),
      jsonView(User, () => Promise.reject(new Error())),
      jsonView(User, () => Admin, { views: [Public] }),
    ];
    for (const middleware of none) {
      await serve((app) => app.post('/', middleware, echo))
        .post('/')
        .send(row)
        .expect(500, { error: 'DefinitionError' });
    }
  });

  it('reaches the error handler from format', () =>
    serve((app) => app.post('/', validate(User)), { format: () => null.x })
      .post('/')
      .send({})
      .expect(500, { error: 'TypeError' }));
});

describeOnExpress('lookups over HTTP', ({ serve }) => {
  it('are aborted when the client leaves, and the handler does not run', async () => {
    const events = [];
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    const waiting = rule(async (_, { signal }) => {
      events.push(signal.aborted);
      sending.abort();
      await once(signal, 'abort');
      setTimeout(finish, 10);
      return true;
    }, true);
    const client = serve((app) =>
      app.post('/', validate(holding(string(), waiting)), () => events.push('handler')),
    );
    const server = client.app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    const sending = request(server).post('/').send({ v: 'x' });
    sending.end(() => {});
    await finished;
    server.close();
    expect([events, client.errors]).to.eql([[false], []]);
  });

  it('give 100 callers of mixed role, tenant and language only their own answers', async () => {
    const Boss = group('Boss');
    const OwnTenant = defineConstraint({
      name: 'OwnTenant',
      async: true,
      async validate(tenant, ctx) {
        await tick(ctx.context.id % 7);
        if (tenant !== ctx.context.tenant)
          ctx.report({ message: '{foreign}', params: { ...ctx.context, stored: ctx.current } });
        return true;
      },
    });
    const Doc = dto('Doc', {
      tenant: Field(string(), NotNull(), OwnTenant(), JsonView(Public)),
      grade: Field(string(), Writable(Boss), JsonView(Public)),
      audit: Field(string(), Writable(), JsonView(Admin)),
    });
    const callerOf = (id) => ({
      id,
      tenant: `t${id % 5}`,
      isBoss: id % 2 === 0,
      language: ['en', 'de', 'fr'][id % 3],
      isForeign: id % 7 < 3,
    });
    const caller = (req) => callerOf(Number(req.params.id));
    const messages = Object.fromEntries(
      ['en', 'de', 'fr'].map((language) => [
        language,
        { foreign: `${language} {id} {tenant} {stored}` },
      ]),
    );

    // No request goes on until all are in.
    let [arrived, open] = [0];
    const allIn = new Promise((resolve) => (open = resolve));
    const context = async (req) => (++arrived === 100 && open(), await allIn, caller(req));
    const { app } = serve(
      (app) =>
        app.post(
          '/:id',
          jsonView(Doc, (req) => (caller(req).isBoss ? Admin : Public)),
          validate(Doc, {
            context,
            current: async (req) => `r${req.params.id}`,
            groups: async (req) => (caller(req).isBoss ? [Boss] : []),
          }),
          async (req, res) => (await tick(caller(req).id % 5), res.json(req.body)),
        ),
      { messages },
    );
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');

    await Promise.all(
      Array.from({ length: 100 }, async (_, id) => {
        const { tenant, isBoss, language, isForeign } = callerOf(id);
        const sent = { tenant: isForeign ? 'other' : tenant, grade: `g${id}`, audit: `a${id}` };
        const { body, headers } = await request(server)
          .post(`/${id}`)
          .set('Accept-Language', language)
          .send(sent);
        if (!isForeign) return expect(body).to.eql(isBoss ? sent : { tenant });
        expect([headers['content-language'], ...body.errors.map((error) => error.message)]).to.eql([
          language,
          `${language} ${id} ${tenant} r${id}`,
        ]);
      }),
    ).finally(() => server.close());
  });
});
