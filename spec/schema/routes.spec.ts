import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { number, string } from 'yup';
import { dto, Field, jsonView, Min, NotNull, unfiltered, validate } from '../../lib/index.js';
import { auditRoutes, openapi, operation } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { Admin, Public, User } from '../support/user.js';
import { expectValidDocument, operationsOf } from './support/valid-document.js';

const info = { title: 'Spec', version: '1' };
const shown = jsonView(User, Public);
const from = (source, fields) => validate(dto('P', fields), { from: source });
const namesOf = ({ parameters }) => parameters.map((each) => `${each.in} ${each.name}`);
const listOf = (document) => operationsOf(document).map((it) => `${it.method} ${it.template}`);
const answerOf = ({ responses }) => responses[200].content?.['application/json'].schema.$ref;

async function documentOf(routers) {
  const document = openapi({ info, routers });
  await expectValidDocument(document);
  return document;
}

describeOnExpress('the routes of a document', ({ express, version, serve }) => {
  const optional = version === 4 ? '/u/:id?' : '/u{/:id}';

  it('have unique ids, of which the first is the given one', async () => {
    const router = express
      .Router()
      .get(optional, operation({ operationId: 'show' }), echo)
      .all('/any', operation({ operationId: 'any' }), echo)
      .get(['/a', '/b'], operation({ operationId: 'list' }), echo)
      .get('/c', operation({ operationId: 'list2' }), echo);
    const ids = operationsOf(await documentOf({ '/': router })).map(
      (it) => it.operation.operationId,
    );
    expect(ids.join(' ')).to.equal(
      'show showById any anyPut anyPost anyDelete anyPatch list list3 list2',
    );
  });

  it('share one template where only the names of parameters differ', async () => {
    const router = express
      .Router()
      .get('/u/:id', shown, echo)
      .delete('/u/:userId', from('params', { userId: Field(number(), Min(1)) }), echo);
    const { paths } = await documentOf({ '/': router });
    expect(paths).to.have.keys('/u/{id}');
    expect(paths['/u/{id}'].delete.parameters).to.eql([
      { name: 'id', in: 'path', required: true, schema: { type: 'number', minimum: 1 } },
    ]);
  });

  it('tell a prefix’s parameter from a route’s of the same name', async () => {
    const router = express.Router().get('/:id', from('params', { id: number() }), echo);
    const { paths } = await documentOf({ '/shops/:id': router });
    const { parameters } = paths['/shops/{id}/{id2}'].get;
    expect(parameters.map(({ schema }) => schema.type)).to.eql(['string', 'number']);
  });

  it('type a prefix’s parameter only under mergeParams', async () => {
    for (const [mergeParams, type] of [
      [true, 'number'],
      [false, 'string'],
    ]) {
      const router = express.Router({ mergeParams }).get('/', from('params', { shop: number() }));
      const app = express().use('/:shop', router);
      const { paths } = await documentOf({ '/': app, '/{shopId}': router });
      expect(paths['/{shopId}'].get.parameters[0].schema).to.eql({ type });
    }
  });

  it('start with a slash, a bare wildcard too', async () => {
    const [wildcard, name] = version === 4 ? ['*', '0'] : ['*rest', 'rest'];
    const router = express.Router().get(wildcard, shown);
    expect(listOf(await documentOf({ '/': router }))).to.eql([`get /{${name}}`]);
    expect(listOf(await documentOf({ '/files': router }))).to.eql([`get /files/{${name}}`]);
  });

  it('end in a slash only where the router insists', async () => {
    const router = (strict) => express.Router({ strict }).get('/', shown).get('/a/', shown);
    const document = await documentOf({ '/strict': router(true), '/lax': router(false) });
    expect(document.paths).to.have.keys('/strict', '/strict/a/', '/lax', '/lax/a');
  });

  it('take a prefix in OpenAPI’s spelling', async () => {
    const posts = express.Router().get('/:id', shown);
    expect(listOf(await documentOf({ '/users/{uid}/posts': posts }))).to.eql([
      'get /users/{uid}/posts/{id}',
    ]);
  });

  it('count an all() before them, which is no route of its own', async () => {
    const authenticate = (req, res, next) => next();
    const router = express
      .Router()
      .all('/u', from('query', { a: string() }))
      .get('/u', authenticate)
      .get('/u', operation({ summary: 'Second' }), from('query', { b: string() }), echo);
    const document = await documentOf({ '/': router });
    expect(listOf(document)).to.eql(['get /u']);
    const { get } = document.paths['/u'];
    expect([get.summary, namesOf(get)]).to.eql(['Second', ['query a', 'query b']]);
  });

  it('count the checks of a router that a request has left, and not its descriptions', async () => {
    const first = express
      .Router()
      .use(operation({ tags: ['First'] }), from('headers', { key: string() }));
    const { paths } = await documentOf({ '/': express().use(first).get('/later', echo) });
    expect(namesOf(paths['/later'].get)).to.eql(['header key']);
    expect(paths['/later'].get).not.to.have.property('tags');
  });

  it('demand of a parameter what each validate does', async () => {
    const router = express
      .Router()
      .get(
        '/',
        from('query', { n: Field(number(), NotNull()) }),
        from('query', { n: Field(number(), Min(1)) }),
      );
    expect((await documentOf({ '/': router })).paths['/'].get.parameters[0]).to.deep.include({
      required: true,
      schema: { allOf: [{ type: 'number' }, { type: 'number', minimum: 1 }] },
    });
  });

  it('take a list in a path as they document it', async () => {
    const client = serve((app) =>
      app.get('/:ids', from('params', { ids: [number()] }), (req, res) => res.json(req.params)),
    );
    const [parameter] = (await documentOf({ '/': client.app })).paths['/{ids}'].get.parameters;
    expect(parameter).to.eql({
      name: 'ids',
      in: 'path',
      required: true,
      schema: { type: 'array', items: { type: 'number' } },
    });
    await client.get('/1,2').expect(200, { ids: [1, 2] });
  });

  it('leave out the headers that OpenAPI describes elsewhere', async () => {
    const headers = {
      Authorization: string(),
      accept: string(),
      'Content-Type': string(),
      'X-Key': string(),
    };
    const { paths } = await documentOf({
      '/': express.Router().get('/', from('headers', headers)),
    });
    expect(namesOf(paths['/'].get)).to.eql(['header X-Key']);
  });

  it('have the parameter by which a client asks for fewer fields, and its refusal', async () => {
    const narrowed = jsonView([User], Public, { fields: 'only' });
    const router = express
      .Router()
      .get('/a', narrowed)
      .get('/b', from('query', { only: string() }), narrowed);
    const { paths } = await documentOf({ '/': router });
    expect(paths['/a'].get.parameters).to.eql([
      {
        name: 'only',
        in: 'query',
        required: false,
        description: 'Sends only these fields: any of id, name. A dot leads into a nested record.',
        explode: false,
        schema: { type: 'array', items: { type: 'string' }, maxItems: 200 },
      },
    ]);
    expect(paths['/a'].get.responses).to.have.keys('200', '400');
    expect(paths['/b'].get.parameters.map(({ schema }) => schema.type)).to.eql(['string']);
  });

  it('are on the document’s own server, unless others are given', () => {
    const [routers, servers] = [{ '/': express.Router().get('/', shown) }, [{ url: '/v1' }]];
    expect(openapi({ info, routers }).servers).to.eql([{ url: '/' }]);
    expect(openapi({ info, routers, servers }).servers).to.eql(servers);
  });

  it('have no schema once unfiltered() has lifted the view', async () => {
    const router = express.Router().use(shown).get('/a', unfiltered(), echo).get('/b', echo);
    const { paths } = await documentOf({ '/': router });
    expect([answerOf(paths['/a'].get), answerOf(paths['/b'].get)]).to.eql([
      undefined,
      '#/components/schemas/UserPublic',
    ]);
  });

  it('include a sub-app’s, listed or not, and run none of its middleware', async () => {
    let calls = 0;
    const count = (req, res, next) => next(void calls++);
    const countError = (error, req, res, next) => next(void calls++);
    const sub = express().use(count, countError).get('/a', echo).get('/b', jsonView(User, Admin));
    const app = express().use(shown).use('/sub', sub).use('/empty', express());
    for (const routers of [{ '/': app }, { '/sub': sub, '/': app }]) {
      const { paths } = await documentOf(routers);
      expect(paths).to.have.keys('/sub/a', '/sub/b');
      expect(answerOf(paths['/sub/a'].get)).to.include('UserPublic');
    }
    expect(calls).to.equal(0);
  });

  it('include those of a router that is a route’s handler', async () => {
    const app = express().all(/.*/, express.Router().get('/inner', shown));
    expect(listOf(await documentOf({ '/': app }))).to.eql(['get /inner']);
  });

  it('are named where OpenAPI has no place for them', async () => {
    const hidden = express().get('/', shown);
    const app = express()
      .use('/hidden', hidden)
      .propfind('/dav', shown, echo)
      .get('/u/:id', shown, echo)
      .get('/u/:slug', jsonView(User, Admin), echo)
      .use(shown)
      .use('/other', express.Router().get('/', echo))
      .get(/x/, echo);
    hidden.handle = () => {};
    const { paths, 'x-routes-left-out': leftOut } = await documentOf({ '/': app });
    expect(paths).to.have.keys('/u/{id}');
    expect(leftOut).to.eql([
      { path: '/', reason: 'An application below it cannot be read.' },
      { path: '/', reason: 'A router below it is not listed in "routers".' },
      { method: 'PROPFIND', path: '/dav', reason: 'OpenAPI 3.1 lacks its method.' },
      { method: 'GET', path: '/u/:slug', reason: '/u/:id has the same template, and comes first.' },
      { method: 'GET', path: '/x/', reason: 'OpenAPI cannot express its path.' },
    ]);
    expectDefinitionError(() => auditRoutes({ routers: { '/': app } }), 'hides its routes');
  });
});

describe('the middleware of a second installed copy', () => {
  it('is reported', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'copy-'));
    try {
      cpSync('lib', join(folder, 'lib'), { recursive: true });
      symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
      writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
      const other = await import(pathToFileURL(join(folder, 'lib/openapi/index.ts')).href);
      const { Router } = await import('express');
      const routers = { '/': Router().get('/', other.operation({}), echo) };
      const { paths, 'x-routes-left-out': leftOut } = await documentOf(routers);
      expect(paths).to.eql({});
      expect(leftOut).to.eql([
        {
          method: 'GET',
          path: '/',
          reason: 'It has middleware of a second copy of express-dto-views.',
        },
      ]);
      expectDefinitionError(() => auditRoutes({ routers }), 'two copies');
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
