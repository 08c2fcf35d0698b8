import { expect } from 'chai';
import { number, string } from 'yup';
import {
  dto,
  envelope,
  Field,
  group,
  JsonView,
  jsonView,
  Min,
  NotNull,
  validate,
  Writable,
} from '../../lib/index.js';
import { openapi, operation } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { Admin, New, Public, Rename, User } from '../support/user.js';
import { documentValidator } from './support/valid-document.js';

const info = { title: 'Spec', version: '1' };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const bodyOf = (each) => each.requestBody.content['application/json'].schema;
const answerOf = (each, status = 200) => each.responses[status].content['application/json'].schema;

describeOnExpress('openapi', ({ express, version }) => {
  async function documentOf(routers, more = {}) {
    const document = openapi({ info, routers, ...more });
    expect(await documentValidator.validate(structuredClone(document))).to.eql({ valid: true });
    return document;
  }
  const shown = jsonView(User, Public);

  it('marks name as required for PUT and not for PATCH', async () => {
    const router = express.Router();
    router
      .route('/:id')
      .put(validate(User), echo)
      .patch(validate(User, { partial: true }), echo);
    const { paths, components } = await documentOf({ '/users': router });
    expect([bodyOf(paths['/users/{id}'].put), bodyOf(paths['/users/{id}'].patch)]).to.eql([
      ref('User'),
      ref('UserPatch'),
    ]);
    expect([components.schemas.User.required, components.schemas.UserPatch.required]).to.eql([
      ['name'],
      undefined,
    ]);
  });

  it('gives stable names, the 400, and what the route says of itself', async () => {
    const said = { summary: 'Sign up', tags: ['Users'], security: [{ bearer: [] }] };
    const router = express
      .Router()
      .post(
        '/',
        operation({ ...said, status: 201, responses: { 409: 'Taken' } }),
        validate(User, { groups: [New] }),
        jsonView(User, Public, { statuses: { 409: User } }),
      );
    const { post } = (
      await documentOf(
        { '/users': router },
        { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
      )
    ).paths['/users'];
    expect(post).to.deep.include(said);
    expect([bodyOf(post), answerOf(post, 201), answerOf(post, 409)]).to.eql([
      ref('UserNew'),
      ref('UserPublic'),
      ref('UserPublic'),
    ]);
    expect(post.responses)
      .to.have.keys('201', '400', '409')
      .and.have.nested.property('409.description', 'Taken');
    expect(post.responses[400].content).to.eql({
      'application/problem+json': { schema: ref('ValidationProblem') },
    });
    expectDefinitionError(() => openapi({ info, routers: { '/': router } }), 'securitySchemes');
  });

  it('describes parameters in path, query and headers', async () => {
    const from = (source, fields) => validate(dto('P', fields), { from: source });
    const router = express
      .Router()
      .get(
        '/:id',
        from('params', { id: Field(number(), Min(1)), other: string() }),
        from('query', { tag: Field([string()], NotNull()) }),
        from('headers', { 'x-a': string() }),
      );
    expect((await documentOf({ '/:shop': router })).paths['/{shop}/{id}'].get.parameters).to.eql([
      { name: 'shop', in: 'path', required: true, schema: { type: 'string' } },
      { name: 'id', in: 'path', required: true, schema: { type: 'number', minimum: 1 } },
      {
        name: 'tag',
        in: 'query',
        required: true,
        schema: { type: 'array', items: { type: 'string' } },
      },
      { name: 'x-a', in: 'header', required: false, schema: { type: 'string' } },
    ]);
  });

  it('describes envelopes, choosers and groups that are chosen per request', async () => {
    const router = express
      .Router()
      .get(
        '/page',
        jsonView(envelope({ items: [User] }), () => Public),
      )
      .get(
        '/one',
        jsonView(User, () => Admin, { views: [Admin] }),
      )
      .put('/one', operation({ groups: [New, Rename] }), validate(User, { groups: () => [New] }));
    const { paths } = await documentOf({ '/': router });
    expect(answerOf(paths['/page'].get).properties.items.items).to.eql({
      anyOf: [ref('UserPublic'), ref('UserAdmin')],
    });
    expect(answerOf(paths['/one'].get)).to.eql(ref('UserAdmin'));
    expect(bodyOf(paths['/one'].put)).to.eql({ anyOf: [ref('UserNew'), ref('UserRename')] });
  });

  it('lists a chooser’s views for a record inside a record of its own model', async () => {
    const Member = dto(
      'Member',
      { friends: Field([() => Member], JsonView(Public)) },
      { extends: User },
    );
    const { components } = await documentOf({
      '/': express.Router().get(
        '/',
        jsonView(Member, () => Public),
      ),
    });
    expect(components.schemas.MemberAdmin.properties.friends.items).to.eql({
      anyOf: [ref('MemberPublic'), ref('MemberAdmin')],
    });
  });

  it('tells a group from a view of the same name', async () => {
    const AdminGroup = group('Admin');
    const Model = dto('M', { a: Field(string(), Writable(AdminGroup), JsonView(Admin)) });
    const router = express
      .Router()
      .post('/', validate(Model, { groups: [AdminGroup] }))
      .get('/', jsonView(Model, Admin));
    const { post, get } = (await documentOf({ '/': router })).paths['/'];
    expect([bodyOf(post), answerOf(get)]).to.eql([ref('MAdminInput'), ref('MAdmin')]);
  });

  it('reads an app, nested routers, and middleware mounted with use', async () => {
    const inner = express.Router().get('/', echo).get('/own', jsonView(User, Admin));
    const pathless = express.Router().get('/pathless', shown);
    const app = express()
      .get('/plain', echo)
      .use('/users', shown)
      .use('/users', inner)
      .use(pathless)
      .get('/after', echo);
    const { paths } = await documentOf({ '/users': inner, '/': app });
    expect(paths).to.have.keys('/users', '/users/own', '/pathless');
    expect([answerOf(paths['/users'].get), answerOf(paths['/users/own'].get)]).to.eql([
      ref('UserPublic'),
      ref('UserAdmin'),
    ]);
  });

  it('writes optional segments as two paths, and wildcards as parameters', async () => {
    const [optional, wildcard, name] =
      version === 4 ? ['/a/:id(\\d+)?', '/b/*', '0'] : ['/a{/:id}', '/b/*rest', 'rest'];
    const { paths } = await documentOf({ '/': express.Router().get([optional, wildcard], shown) });
    expect(paths).to.have.keys('/a', '/a/{id}', `/b/{${name}}`);
  });

  it('refuses a router with no known prefix, and a path that it cannot write', () => {
    const app = express().use('/a', express.Router().use('/b', express.Router().get('/', shown)));
    expectDefinitionError(() => openapi({ info, routers: { '/': app } }), 'prefix is not known');
    expectDefinitionError(
      () => openapi({ info, routers: { '/': express.Router().get(/x/, shown) } }),
      '/x/',
    );
    const users = express.Router().get('/', shown);
    const mistyped = { '/': express().use('/users', users), '/user': users };
    expectDefinitionError(() => openapi({ info, routers: mistyped }), 'prefix is not known');
    expectDefinitionError(() => openapi({ info, routers: { users: app } }), "'/users': router");
  });
});
