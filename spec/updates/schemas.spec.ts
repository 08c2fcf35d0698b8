import { expect } from 'chai';
import express from 'express';
import { number, string } from 'yup';
import * as api from '../../lib/index.js';
import { accessReport, openapi } from '../../lib/openapi/index.js';
import { compile } from '../support/ajv.js';

const {
  dto,
  Field,
  JsonAlias,
  jsonSchema,
  JsonView,
  KeyedBy,
  NotNull,
  ReadOnly,
  validate,
  Writable,
} = api;

const Shown = api.view('Shown');
const model = (name, fields, ...more) =>
  dto(name, fields, { annotations: [JsonView(Shown), Writable(), ...more] });
const required = Field(string(), NotNull());
const verdicts = (target, options, ...bodies) =>
  bodies.map((body) => compile(jsonSchema(target, options))(body));
const tasks = (id) => Field([model('Task', { id, title: required })], KeyedBy('id'));

describe('the schema of an update', () => {
  it('demands the key of each element of a bulk PATCH, and nothing else', () =>
    expect(
      verdicts(tasks(number()), { partial: true }, [{ id: 1 }], [{ title: 'x' }], [{ id: null }]),
    ).to.eql([true, false, false]));

  it('takes a key that may not be written, and an element without one', () => {
    const options = { partial: true, merge: true, unknown: 'reject' };
    const bodies = [[{ id: 1 }], [{ title: 'x' }], [{ id: 'x' }]];
    expect(verdicts(tasks(Field(number(), ReadOnly())), options, ...bodies)).to.eql([
      true,
      true,
      false,
    ]);
  });

  it('takes null and a patch as the entry of a map, only where it is merged', () => {
    const Site = model('Site', {
      pages: Field(api.mapOf(model('Page', { title: required })), api.Size({ max: 1 })),
    });
    const body = { pages: { a: null, b: {} } };
    expect(verdicts(Site, { partial: true, merge: true }, body)).to.eql([true]);
    expect(verdicts(Site, { partial: true }, body)).to.eql([false]);
  });

  it('under shownBy, takes what was shown and demands nothing hidden', () => {
    const User = model('User', {
      id: Field(number(), ReadOnly()),
      hash: Field(string(), ReadOnly(), JsonView()),
      name: required,
      password: Field(required, JsonView()),
      card: Field(
        string(),
        api.Pattern(/^\d+$/),
        api.From(() => '****'),
        Writable(),
      ),
    });
    const options = { shownBy: api.projector(User, Shown), unknown: 'reject' };
    const shown = { id: 1, name: 'Ann', card: '****' };
    expect(verdicts(User, options, shown, { id: 1 }, { ...shown, hash: 'x' })).to.eql([
      true,
      false,
      false,
    ]);
    expect(jsonSchema(User, options).properties.id.readOnly).to.equal(true);
  });

  it('has the keywords of Unique and NotEmpty', () => {
    const Post = model('Post', { tags: Field([string()], api.Unique()) }, api.NotEmpty());
    expect(verdicts(Post, {}, { tags: ['a', 'b'] }, { tags: ['a', 'a'] }, {})).to.eql([
      true,
      false,
      false,
    ]);
  });

  it('takes exactly one name of a required field, and at most one of another', () => {
    const User = model('User', {
      name: Field(required, JsonAlias('login')),
      bio: Field(string(), JsonAlias('about')),
    });
    const bodies = [
      { login: 'a', about: 'b' },
      {},
      { name: 'a', login: 'a' },
      { name: 'a', bio: 'b', about: 'b' },
    ];
    expect(verdicts(User, { unknown: 'reject' }, ...bodies)).to.eql([true, false, false, false]);
    expect(jsonSchema(User, { view: Shown }).properties).to.have.keys('name', 'bio');
  });
});

describe('the documents of routes that update', () => {
  const Page = model('Page', { size: Field(number(), NotNull(), JsonAlias('limit')) });
  const Staff = model('Staff', { role: Field(string(), ReadOnly()), desk: string() });
  const Account = api.union('role', {
    user: model('User', { id: Field(number(), ReadOnly()), name: required }),
    staff: Staff,
  });
  const shownBy = api.jsonView(Account, Shown);
  const answer = (req, res) => res.json({});
  const router = express.Router();
  router.get('/pages', validate(Page, { from: 'query' }), api.jsonView(Page, Shown), answer);
  router.post('/accounts', validate(Account), shownBy, answer);
  router.put('/accounts', validate(Account, { current: () => ({}), shownBy }), shownBy, answer);
  const routers = { '/': router };

  it('give the PUT a schema of its own, and list an alias as a deprecated parameter', () => {
    const { paths, components } = openapi({ info: { title: 'T', version: '1' }, routers });
    const parameters = paths['/pages'].get.parameters.map(({ name, required, deprecated }) => [
      name,
      required,
      deprecated,
    ]);
    expect(parameters).to.eql([
      ['size', false, undefined],
      ['limit', false, true],
    ]);
    expect(components.schemas.UserUpdate.properties).to.have.keys('role', 'id', 'name');
    expect(components.schemas.User.properties).to.have.keys('role', 'name');
  });

  it('report each name that is taken, and each variant that can be edited', () => {
    const report = accessReport({ routers });
    expect(report).to.include('GET /pages takes query.limit in Default');
    expect(report).to.include('PUT /accounts takes body(staff).desk in Default');
    expect(report).not.to.match(
      /POST \/accounts takes body\(staff\)|takes body\(staff\).role|takes body\(user\).id/,
    );
  });

  it('show an alias in the access table', () => {
    const table = api.accessTable(Page);
    expect(table.fields[0].aliases).to.eql(['limit']);
    expect(table.toMarkdown()).to.include('| size (or limit) |');
  });
});
