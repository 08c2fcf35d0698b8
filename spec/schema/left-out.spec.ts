// An app that builds its document at start-up still starts, whatever cannot be read in it.
import { expect } from 'chai';
import { jsonView, validate } from '../../lib/index.js';
import { auditRoutes, openapi, operation } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { New, Public, User } from '../support/user.js';
import { expectValidDocument } from './support/valid-document.js';

const info = { title: 'Spec', version: '1' };
const shown = jsonView(User, Public);

async function read(routers, options) {
  const document = openapi({ info, routers, ...options });
  await expectValidDocument(document);
  const { paths, 'x-routes-left-out': leftOut = [] } = document;
  return { paths, leftOut: leftOut.map((each) => Object.values(each).join(' ')) };
}

describeOnExpress('a document is still given for', ({ express, version }) => {
  const { Router } = express;

  it('a path with no leading slash, or with a character that a template cannot hold', async () => {
    const router = Router().get('users', shown).get('/a#b', shown).get('/ok', shown);
    const { paths, leftOut } = await read({ '/': router });
    expect(paths).to.have.keys('/ok');
    expect(leftOut).to.eql([
      'GET users OpenAPI cannot express its path.',
      'GET /a#b OpenAPI cannot express its path.',
    ]);
  });

  it('a path that a parameter before it cannot decode', async () => {
    const router = Router().all('/:any', operation({})).get('/100%', shown, echo);
    expect((await read({ '/': router })).paths).to.have.property('/100%');
  });

  it('any invalidStatus', async () => {
    const routers = { '/': Router().post('/', validate(User, { groups: [New] })) };
    for (const [invalidStatus, key] of [
      [200, '200'],
      [500, '500'],
      ['422', '422'],
      [42, 'default'],
    ]) {
      const { responses } = (await read(routers, { invalidStatus })).paths['/'].post;
      expect(responses[key].content).to.have.keys('application/problem+json');
    }
  });

  it('a listed prefix that is longer than the real one', async () => {
    const users = Router().get('/users', echo);
    const routers = { '/': express().use(shown).use('/api', users), '/api/v1': users };
    const { paths, leftOut } = await read(routers);
    expect(paths).to.have.keys('/api/v1/users');
    expect(leftOut).to.eql([
      '/api/v1 Its router is mounted at a shorter prefix, where its routes are not listed.',
    ]);
    expectDefinitionError(() => auditRoutes({ routers }), '"/api/v1"', 'shorter prefix');
  });

  it('a listed prefix that is a pattern', async () => {
    const routers = { '/a|b': Router().get('/', shown), '/(en)': Router().get('/', echo) };
    expect(await read(routers)).to.eql({
      paths: {},
      leftOut: ['/a|b OpenAPI cannot express this prefix.'],
    });
    expectDefinitionError(() => auditRoutes({ routers }), '"/a|b" is a pattern');
  });

  it('whatever is amiss in a sub-app that is not listed', async () => {
    const sub = express()
      .get('/ok', shown)
      .use('/users', Router().get('/', shown))
      .use(Router().get(/x/, shown))
      .get('/locked', operation({ security: [{ key: [] }] }), echo);
    const app = express().use('/sub', sub);
    const { paths, leftOut } = await read({ '/': app });
    expect(paths).to.have.keys('/sub/ok');
    expect(leftOut).to.eql([
      '/sub A router below it is not listed in "routers".',
      'GET /sub/x/ OpenAPI cannot express its path.',
      'GET /sub/locked Its scheme "key" is not in "securitySchemes".',
    ]);
    expectDefinitionError(() => auditRoutes({ routers: { '/': app } }), 'prefix is not known');
    expectDefinitionError(
      () => openapi({ info, routers: { '/': app, '/sub': sub } }),
      'prefix is not known',
    );
  });

  it('a sub-app at a pattern, and a router that is a route’s handler', async () => {
    const app = express()
      .use(/^\/v\d/, express().get('/', shown))
      .all('/inner/:rest', Router().use('/inner', Router().get('/a', shown)));
    const unlisted = '/ A router below it is not listed in "routers".';
    expect(await read({ '/': app })).to.eql({ paths: {}, leftOut: [unlisted, unlisted] });
  });

  it('a router that hands a rewritten request to itself', async () => {
    const rewrite = (req, res, next) => next(void (req.url = '/new'));
    const router = Router().get('/new', shown, echo);
    router.get('/old', rewrite, router);
    expect((await read({ '/': router })).paths).to.have.keys('/new');
  });

  if (version === 4) {
    it('a prefix whose parameter is one digit', async () => {
      const inner = Router().get('/', shown);
      const routers = { '/': express().use('/v:n(\\d)', inner), '/v:n': inner };
      const { paths, leftOut } = await read(routers);
      expect([Object.keys(paths), leftOut]).to.eql([['/v{n}'], []]);
    });
  }
});
