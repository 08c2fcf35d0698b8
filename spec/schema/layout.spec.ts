import { expect } from 'chai';
import { boolean, number, string } from 'yup';
import {
  Default,
  dto,
  Field,
  JsonView,
  jsonView,
  LimitView,
  NotNull,
  requireView,
  unfiltered,
  validate,
  view,
} from '../../lib/index.js';
import { auditRoutes, openapi, operation } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { New, Public, publicUser, row, User } from '../support/user.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const info = { title: 'Spec', version: '1' };
const shown = jsonView(User, Public);
const checked = validate(User, { groups: [New] });
const sendRow = (req, res) => res.json(row);
const passOn = (req, res, next) => next();
const wrapped = (...args) => sendRow(...args);

const brief = (routers, warnings = true) =>
  auditRoutes({ routers, warnings }).map((it) => `${it.code} ${it.method} ${it.path}`);
const inApp = (app, more) => brief({ '/': app, ...more });

describeOnExpress('the audit of a layout', ({ express, version, serve }) => {
  const { Router } = express;
  const files = express.static('docs', { redirect: false });
  const everything = version === 4 ? '*' : '/*rest';

  describe('names a route that an unfiltered() reaches', () => {
    const LAYOUTS = {
      'before requireView()': (app) => app.use(unfiltered(), files).use(requireView()),
      'after requireView()': (app) => app.use(requireView()).use(unfiltered(), files),
      'beside requireView() in a router': (app) =>
        app.use(Router().use(requireView(), unfiltered(), files).get('/users', sendRow)),
      'from a router with no routes': (app) => app.use(Router().use(unfiltered())),
      'from another router': (app) => app.use(Router().use(unfiltered()).get('/ok', echo)),
      'from a sub-app': (app) => app.use(express().use(unfiltered()).get('/ok', echo)),
      'from a wildcard': (app) => app.all(everything, unfiltered()),
      'from a route that calls next()': (app) => app.use(shown).get('/:page', unfiltered(), passOn),
    };
    for (const [name, mount] of Object.entries(LAYOUTS)) {
      it(name, async () => {
        const client = serve((app) => mount(app).use(Router().get('/users', sendRow)));
        expect([...new Set(inApp(client.app))]).to.eql(['StrayUnfiltered GET /users']);
        expect(brief({ '/': client.app }, false)).to.eql([]);
        await warningsDuring(async () => client.get('/users').expect(200, row));
      });
    }
  });

  it('names a route that gets the view or the check of another router', () => {
    const first = Router().use(shown, checked).post('/users', echo);
    const second = Router().post('/orders', echo).get('/own', shown, echo);
    const codes = (prefix) => [
      `StrayView POST ${prefix}/orders`,
      `StrayValidate POST ${prefix}/orders`,
      `StrayValidate GET ${prefix}/own`,
    ];
    expect(inApp(express().use(first, second))).to.eql(codes(''));
    expect(inApp(express().use('/api', first, second), { '/api': [first, second] })).to.eql(
      codes('/api'),
    );
  });

  it('names a route that takes more spellings than the middleware before it', async () => {
    for (const [setting, url] of [
      ['case sensitive routing', '/USERS'],
      ['strict routing', '/users/'],
    ]) {
      const app = express()
        .enable(setting)
        .all('/users', shown)
        .use(Router().get('/users', sendRow));
      expect(inApp(app)).to.eql(['SkippableMiddleware GET /users']);
      await serve((outer) => outer.use(app))
        .get(url)
        .expect(200, row);
      expect(inApp(express().enable(setting).all('/users', shown).get('/users', sendRow))).to.eql(
        [],
      );
    }
  });

  it('finds nothing in ordinary layouts, and they raise no warning', async () => {
    const health = Router().use(unfiltered()).get('/live', echo).get('/ready', echo);
    const users = Router()
      .use(requireView(), shown)
      .get('/me', jsonView(User, Public, { root: 'me' }), wrapped)
      .get('/:id/picture', unfiltered(), wrapped)
      .all('/:id', passOn, validate(dto('Id', { id: number() }), { from: 'params' }))
      .get('/:id', sendRow)
      .post('/', passOn, checked)
      .post('/', wrapped);
    const bundle = Router().use(shown);
    const legacy = Router().use(requireView()).get('/', sendRow);
    const client = serve((app) =>
      app
        .use('/assets', unfiltered(), files)
        .use('/health', health)
        .use(requireView())
        .use('/users', users)
        .use('/team', bundle)
        .get('/team', sendRow)
        .use('/legacy', unfiltered(), legacy)
        .use(Router().use(unfiltered()).get('/version', echo)),
    );
    const routers = { '/health': health, '/users': users, '/team': bundle, '/legacy': legacy };
    expect(inApp(client.app, routers)).to.eql([]);
    const raised = await warningsDuring(async () => {
      for (const url of [
        '/assets/none',
        '/health/none',
        '/users/1',
        '/team',
        '/legacy',
        '/version',
      ])
        await client.get(url);
    });
    expect(raised).to.eql([]);
  });

  it('counts no middleware that only some of a route’s requests pass', () => {
    const versioned = Router().use(shown);
    const app = express()
      .use('/1', shown)
      .get('/:id', echo)
      .use('/v:n', versioned)
      .get('/users', echo);
    expect(brief({ '/': app, '/v:n': versioned }, false)).to.eql([
      'NoView GET /:id',
      'NoView GET /users',
    ]);
  });

  it('counts no middleware after the last handler, however that is written', () => {
    for (const handler of [wrapped, (req, res, next) => sendRow(req, res, next)]) {
      const app = express()
        .post('/', handler, checked, shown)
        .all(everything, unfiltered(), operation({ body: false }), echo);
      expect(brief({ '/': app }, false)).to.eql(['NoView POST /', 'NoValidation POST /']);
    }
    const router = Router();
    router.route('/').get(passOn, shown).post(wrapped, checked, shown);
    expect(brief({ '/': router.get('/', echo) })).to.eql(['NoView POST /', 'NoValidation POST /']);
    expect(inApp(express().post('/', wrapped, checked, shown, echo))).to.eql([]);
    expect(inApp(express().delete('/', wrapped, operation({ status: 204 })))).to.eql([]);
  });

  describe('at run time', () => {
    const codesOf = async (mount, url, body) => {
      const client = serve(mount);
      const raised = await warningsDuring(async () => {
        await client.get(url).expect(200, body);
        await client.get(url).expect(200, body);
      });
      return raised.map(({ code }) => code);
    };

    it('warns once when an unfiltered() with no path overrules a later requireView()', async () => {
      for (const mount of [
        (app) => app.use(unfiltered(), files).use(requireView(), sendRow),
        (app) =>
          app.use(Router().use(unfiltered())).use('/api', Router().use(requireView(), sendRow)),
        (app) => app.use('/api', Router().use(unfiltered(), files).use(requireView(), sendRow)),
      ]) {
        expect(await codesOf(mount, '/api', row)).to.eql(['StrayUnfiltered']);
      }
    });

    it('does not warn where it has a path, or nothing is overruled', async () => {
      const own = (app) => app.get('/api', unfiltered(), requireView(), sendRow);
      const closed = (app) => app.use(unfiltered(), shown, requireView(), sendRow);
      expect(await codesOf(own, '/api', row)).to.eql([]);
      expect(await codesOf(closed, '/api', publicUser)).to.eql([]);
    });
  });
});

describeOnExpress('the audit of names', ({ express, version }) => {
  const { Router } = express;
  const params = (fields) => validate(dto('Params', fields), { from: 'params' });
  const byId = params({ id: number() });

  it('finds a parameter that the route does not have', () => {
    const router = Router().get('/a/:id', byId, shown, echo).get('/b/:userId', byId, shown, echo);
    const [finding, ...others] = auditRoutes({ routers: { '/': router }, warnings: true });
    expect(finding).to.include({ code: 'UnknownParam', path: '/b/:userId' });
    expect(finding.message).to.include('Params').and.include('":id"');
    expect([others, brief({ '/': router }, false)]).to.eql([[], []]);
    const misspelt = params({ id: number(), pageId: number() });
    expect(inApp(express().get('/:id', misspelt, shown, echo))).to.eql(['UnknownParam GET /:id']);
  });

  it('finds a parameter that the middleware cannot see', () => {
    expect(inApp(express().use(byId).get('/:id', shown, echo))).to.eql(['UnknownParam GET /:id']);
    const inShop = (mergeParams) =>
      brief({ '/:id': Router({ mergeParams }).get('/', byId, shown, echo) });
    expect([inShop(false), inShop(true)]).to.eql([['UnknownParam GET /:id'], []]);
  });

  it('spares optional parameters, a shared model and patterns', () => {
    const both = params({ id: number(), post: number() });
    const app = express()
      .use(shown)
      .get(version === 4 ? '/:tenant/u/:id?' : '/:tenant/u{/:id}', byId, echo)
      .get('/a/:id', both, echo)
      .get('/a/:id/:post', both, echo)
      .get(/^\/r\/(?<id>\d+)$/, byId, echo);
    expect(inApp(app)).to.eql([]);
  });

  it('finds groups that no function chooses', () => {
    const described = operation({ groups: [New] });
    const choosing = validate(User, { groups: () => [New] });
    const router = Router().use(described, shown).post('/fixed', checked, echo);
    expect(brief({ '/': router })).to.eql(['UnusedGroups POST /fixed']);
    expect(brief({ '/': router.post('/chosen', choosing, echo) })).to.eql([]);
  });

  it('finds a prefix at which the router is not mounted', () => {
    const users = Router().get('/', shown, echo);
    const routers = { '/v1': users, '/v2': users };
    expect(inApp(express().use('/v1', users), routers)).to.eql(['UnknownPrefix GET /v2']);
    expect(inApp(express().use(['/v1', '/v2'], users), routers)).to.eql([]);
    expect(inApp(express(), routers)).to.eql([]);
  });

  it('warns when there are no routes to look at', () =>
    expect(warningCodes(() => auditRoutes({ routers: { '/': express() } }))).to.eql(['NoRoutes']));

  it('warns of a tag that no route has, and a scope that no scheme has', () => {
    const flows = { implicit: { authorizationUrl: '/authorize', scopes: { read: 'Read' } } };
    const securitySchemes = {
      oauth: { type: 'oauth2', flows },
      key: { type: 'http', scheme: 'bearer' },
    };
    const codesOf = (name, scope) => {
      const security = [{ oauth: [scope], key: ['admin'] }];
      const routers = { '/': Router().get('/', operation({ tags: ['Users', 'More'], security })) };
      return warningCodes(() => openapi({ info, routers, securitySchemes, tags: [{ name }] }));
    };
    expect([codesOf('Users', 'read'), codesOf('users', 'raed')]).to.eql([
      [],
      ['UnusedTag', 'UnknownScope'],
    ]);
  });
});

describeOnExpress('the warnings of a route’s middleware', ({ express }) => {
  const auditOf = (make, warnings) => {
    let app;
    warningsDuring(() => (app = make(express())));
    let findings;
    warningsDuring(() => (findings = brief({ '/': app }, warnings)));
    return findings;
  };

  it('are listed once, at the first route, and only if asked for', () => {
    const make = (app) => {
      const annotations = [LimitView(() => Public, { views: [Public] })];
      const Limited = dto('Limited', {}, { extends: User, annotations });
      const limited = () => jsonView(Limited, Public, { context: () => 1 });
      return app
        .get('/plain', shown, echo)
        .get('/a', limited(), echo)
        .get('/b', operation({ deprecated: 'false' }), limited(), echo);
    };
    expect(auditOf(make, true)).to.eql(['NoReads GET /a', 'NotABoolean GET /b']);
    expect(auditOf(make, false)).to.eql([]);
  });

  it('have an open field at its validate(), though a later view has opened it', () => {
    const make = (app) => {
      const Base = view('Base');
      const Account = dto('Account', { isAdmin: Field(boolean(), NotNull(), JsonView(Base)) });
      app.post('/write', validate(Account, { partial: true }), unfiltered(), echo);
      return app.get(
        '/read',
        jsonView(Account, view('Sure', { extends: [Base], ensures: [Default] })),
        echo,
      );
    };
    expect(auditOf(make, true)).to.eql(['MassAssignment POST /write']);
  });
});

describeOnExpress('routers and bodies', ({ express }) => {
  const { Router } = express;

  it('may be a list at one prefix', () => {
    const [users, orders] = [Router().get('/users', shown, echo), Router().get('/orders', echo)];
    const alone = { '/api': [users, orders] };
    for (const routers of [alone, { '/': express().use('/api', users, orders), ...alone }]) {
      expect(brief(routers)).to.eql(['NoView GET /api/orders']);
      expect(openapi({ info, routers }).paths).to.have.keys('/api/users');
    }
    for (const list of [[], [users, undefined], [[users]]]) {
      expectDefinitionError(() => brief({ '/api': list }), '"routers"', '"/api"');
    }
  });

  it('need no validate() under operation({ body: false })', () => {
    const router = Router()
      .use(shown)
      .post('/logout', operation({ body: false }), echo)
      .post('/login', echo);
    expect(brief({ '/': router })).to.eql(['NoValidation POST /login']);
    const { post } = openapi({ info, routers: { '/': router } }).paths['/logout'];
    expect(post).to.have.keys('responses');
    router.post('/both', operation({ body: false }), checked, echo);
    expectDefinitionError(() => brief({ '/': router }), 'POST /both', 'body: false');
    expectDefinitionError(() => operation({ body: true }), '"body" must be false');
  });

  it('warn of an argument too many, and of a value of the wrong type', () => {
    const routers = { '/': Router().get('/', shown, echo) };
    const extra = [
      () => operation({}, { status: 201 }),
      () => openapi({ info, routers }, { servers: [] }),
      () => auditRoutes({ routers }, { warnings: true }),
    ];
    for (const call of extra) expect(warningCodes(call)).to.eql(['ExtraArgument']);
    const ofOperation = {
      summary: 1,
      description: [],
      operationId: 1,
      tags: 'Users',
      security: { key: [] },
      responses: { 404: string() },
    };
    for (const [name, value] of Object.entries(ofOperation)) {
      expect(
        warningCodes(() => operation({ [name]: value })),
        name,
      ).to.eql(['WrongType']);
    }
    const ofDocument = {
      servers: ['/'],
      tags: ['Users'],
      securitySchemes: { key: 'bearer' },
      security: [[]],
      invalidStatus: true,
    };
    for (const [name, value] of Object.entries(ofDocument)) {
      expect(
        warningCodes(() => openapi({ info, routers, [name]: value })),
        name,
      ).to.eql(['WrongType']);
    }
    expect(warningCodes(() => openapi({ info, routers, invalidModel: undefined }))).to.eql([
      'UndefinedOption',
    ]);
    expectDefinitionError(() => auditRoutes({ routers, warnings: 'false' }), '"warnings"');
    expectDefinitionError(() => requireView({}, { onMissing() {} }), 'requireView()');
    expectDefinitionError(() => unfiltered('/assets'), 'no arguments');
  });
});
