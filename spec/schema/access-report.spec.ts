import { expect } from 'chai';
import { mixed, number, object, string, tuple } from 'yup';
import {
  anyJson,
  dto,
  envelope,
  Field,
  From,
  group,
  JsonName,
  JsonView,
  jsonView,
  LimitView,
  mapOf,
  NestedView,
  ReadOnly,
  requireView,
  unfiltered,
  union,
  validate,
  view,
  Writable,
} from '../../lib/index.js';
import { accessReport, operation } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';

const Public = view('Public');
const Owner = view('Owner', { extends: [Public] });
const [New, Update] = [group('New'), group('Update')];
const context = () => 1;

const model = (fields, ...more) =>
  dto('M', fields, { annotations: [JsonView(Public), Writable(), ...more] });
const User = dto('User', {
  name: Field(string(), Writable(), JsonView(Public)),
  email: Field(string(), Writable(New), JsonView(Owner)),
  hash: Field(string(), ReadOnly()),
});
const annotations = [LimitView(() => Public, { views: [Public, Owner], reads: [] })];
const Seller = dto('Seller', {}, { extends: User, annotations });

describeOnExpress('accessReport', ({ express }) => {
  const linesOf = (app) =>
    accessReport({ routers: { '/': app } })
      .split('\n')
      .slice(0, -1);
  const factsOf = (...middleware) =>
    linesOf(
      express()
        .use(requireView())
        .get('/', ...middleware, echo),
    ).map((line) => line.replace('GET / ', ''));

  it('has one sorted fact a line, whatever the order of the routes', () => {
    const routes = [
      (app) =>
        app.patch(
          '/users/:id',
          validate(User, { groups: [Update] }),
          operation({ status: 204 }),
          echo,
        ),
      (app) =>
        app.get('/orders/:id', jsonView(model({ seller: Seller }), Owner, { context }), echo),
      (app) => app.get('/health', unfiltered(), echo),
    ];
    for (const order of [routes, routes.toReversed()]) {
      const app = order.reduce((each, add) => add(each), express());
      expect(accessReport({ routers: { '/': app } })).to.equal(
        'GET /health sends anything\n' +
          'GET /orders/:id sends seller in Owner\n' +
          'GET /orders/:id sends seller.email in Owner, limited\n' +
          'GET /orders/:id sends seller.name in Owner\n' +
          'PATCH /users/:id takes body.name in Update\n',
      );
    }
  });

  it('writes lists, maps, tuples, unions and open values alike in both directions', () => {
    const M = model({
      items: [User],
      prices: mapOf(number()),
      pair: tuple([number(), object({ id: number() })]),
      pay: union('kind', { card: model({ last4: string() }) }),
      meta: anyJson(),
      raw: [anyJson()],
    });
    const paths = [
      'items',
      'items[].name',
      'meta',
      'pair',
      'pair[1].id',
      'pay',
      'pay(card).kind',
      'pay(card).last4',
      'prices',
      'prices.*',
      'raw',
      'raw[]',
    ];
    const remark = (path) => (/^meta|raw\[/.test(path) ? ', any JSON' : '');
    expect(factsOf(jsonView(M, Public))).to.eql(
      paths.map((path) => `sends ${path} in Public${remark(path)}`),
    );
    expect(factsOf(validate(M))).to.eql(
      paths.map((path) => `takes body.${path} in Default${remark(path)}`),
    );
    expect(factsOf(jsonView([User], Public))).to.eql(['sends [].name in Public']);
  });

  it('says where a value comes from, and ends a computed field’s line with that', () => {
    class Person {
      @Field(string()) @JsonView(Public) get initial() {
        return 'A';
      }
      @Field(anyJson()) @JsonView(Public) @From(() => ({})) stats;
      @Field(string()) @JsonView(Public) @From('address.city') city;
    }
    expect(factsOf(jsonView(Person, Public))).to.eql([
      'sends city in Public, from address.city',
      'sends initial in Public, computed',
      'sends stats in Public, any JSON, computed',
    ]);
  });

  it('lists each view of a chooser, and keeps the route’s view above a NestedView', () => {
    const Order = model({
      seller: Field(User, NestedView(Public)),
      total: Field(number(), JsonView(Owner)),
    });
    const chosen = jsonView(envelope({ order: Order }), () => Public, { views: [Public, Owner] });
    expect(factsOf(chosen).map((fact) => fact.replace('sends ', ''))).to.eql([
      'order in Owner',
      'order in Public',
      'order.seller in Owner',
      'order.seller in Public',
      'order.seller.name in Owner',
      'order.seller.name in Public',
      'order.total in Owner',
    ]);
  });

  it('drops the limit of the caller’s own record, so that this is a changed line', () => {
    const emailOf = (ownRecord) => factsOf(jsonView(Seller, Owner, { context, ownRecord }))[0];
    expect([emailOf(false), emailOf(true)]).to.eql([
      'sends email in Owner, limited',
      'sends email in Owner',
    ]);
  });

  it('has the root, and the models of other statuses', () => {
    const statuses = { 202: model({ job: string() }), '4xx': User };
    expect(
      factsOf(validate(User, { root: 'user' }), jsonView(User, Public, { root: 'user', statuses })),
    ).to.eql([
      'sends name in Public, status 4xx',
      'sends user in Public',
      'sends user in Public, status 202',
      'sends user.job in Public, status 202',
      'sends user.name in Public',
      'takes body.user in Default',
      'takes body.user.name in Default',
    ]);
  });

  it('lists every part of a request, and each group that a function may choose', () => {
    const choosing = validate(User, { groups: () => [New] });
    expect(factsOf(choosing)).to.eql([
      'takes body.email in New',
      'takes body.name in Default',
      'takes body.name in New',
    ]);
    expect(factsOf(operation({ groups: [Update] }), choosing)).to.eql([
      'takes body.name in Update',
    ]);
    expect(factsOf(validate(User, { from: 'query', groups: [Update, New] }))).to.eql([
      'takes query.email in New and Update',
      'takes query.name in New and Update',
    ]);
  });

  it('marks a value whose keys a when() decides', () => {
    const detail = mixed().when('kind', () => object({ a: string() }));
    expect(factsOf(validate(model({ kind: string(), detail })))).to.include(
      'takes body.detail in Default, shaped by when()',
    );
  });

  it('refers back where a model holds itself, and stays short where all hold each other', () => {
    const Node = model({ id: number(), next: () => Node });
    expect(factsOf(jsonView(Node, Public))).to.eql([
      'sends id in Public',
      'sends next in Public',
      'sends next.id in Public',
      'sends next.next in Public, same as next',
    ]);
    const names = [...'abcdefghijkl'];
    const all = names.map(() =>
      model(Object.fromEntries(names.map((name, at) => [name, () => all[at]]))),
    );
    expect(factsOf(jsonView(all[0], Public))).to.have.length.below(2 * names.length ** 3);
  });

  it('keeps any name on one line, as its wire name', () => {
    const M = model({ a: Field(string(), JsonName('x.y\nGET /fake')), größe: string() });
    expect(factsOf(jsonView(M, Public))).to.eql([
      'sends ["x.y\\nGET /fake"] in Public',
      'sends größe in Public',
    ]);
  });

  it('says which routes are open, so that opening one is an added line', () => {
    const app = express()
      .post('/open', echo)
      .post('/late', (...args) => echo(...args), validate(User), jsonView(User, Public))
      .post('/logout', operation({ body: false, status: 204 }), echo)
      .use('/told', requireView({ onMissing() {} }))
      .get('/told', echo)
      .use('/closed', requireView())
      .get('/closed', echo)
      .get('/closed/opened', unfiltered(), echo);
    expect(linesOf(app)).to.eql([
      'GET /closed/opened sends anything',
      'GET /told sends anything',
      'POST /late sends anything',
      'POST /late takes anything',
      'POST /open sends anything',
      'POST /open takes anything',
    ]);
  });

  it('refuses what it cannot read', () => {
    const app = express().use('/inner', express.Router().get('/', echo));
    expectDefinitionError(() => linesOf(app), 'accessReport()', 'prefix is not known');
    expectDefinitionError(() => accessReport({}), 'routers');
    expectDefinitionError(() => accessReport({ routers: {}, info: {} }), '"info" is not an option');
    expectDefinitionError(() => accessReport({ routers: {} }, {}), 'one argument');
  });
});
