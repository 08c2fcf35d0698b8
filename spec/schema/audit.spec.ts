import { expect } from 'chai';
import { boolean, number, object, string } from 'yup';
import {
  AssertTrue,
  Default,
  dto,
  envelope,
  Field,
  From,
  group,
  JsonView,
  jsonView,
  LimitView,
  mapOf,
  NestedView,
  NotBlank,
  NotNull,
  OneOf,
  Positive,
  ReadOnly,
  Size,
  unfiltered,
  union,
  validate,
  view,
  Writable,
} from '../../lib/index.js';
import { auditRoutes, operation } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { Admin, Public, User } from '../support/user.js';

const brief = (routers) =>
  auditRoutes({ routers }).map((it) => `${it.code} ${it.method} ${it.path}`);

describeOnExpress('auditRoutes', ({ express, version }) => {
  const shown = jsonView(User, Public);
  const passOn = (req, res, next) => next();

  it('finds routes with no view, and writes with no check of the body', () => {
    const router = express
      .Router()
      .get('/', shown, echo)
      .get('/health', unfiltered(), echo)
      .get('/:id', echo)
      .post('/', validate(User), shown, echo)
      .put('/:id', validate(User, { from: 'query' }), shown, echo)
      .patch('/:id', echo)
      .delete('/:id', shown, echo);
    expect(brief({ '/users': router })).to.eql([
      'NoView GET /users/:id',
      'NoValidation PUT /users/:id',
      'NoView PATCH /users/:id',
      'NoValidation PATCH /users/:id',
    ]);
    expect(auditRoutes({ routers: { '/users': router } })[0])
      .to.have.keys('code', 'method', 'path', 'message')
      .and.have.property('message')
      .that.includes('unfiltered()');
  });

  it('counts middleware before a route, and none after it or beside it', () => {
    const app = express()
      .get('/a/early', echo)
      .all(version === 4 ? '*' : '*rest', passOn)
      .use('/a', shown)
      .all('/a/late', validate(User))
      .post('/a/late', echo)
      .get('/b', echo);
    expect(brief({ '/': app })).to.eql(['NoView GET /a/early', 'NoView GET /b']);
  });

  it('asks no view of a route that says it answers with no content', () => {
    const router = express
      .Router()
      .delete('/a', operation({ status: 204 }), echo)
      .delete('/b', operation({ status: 202 }), echo);
    expect(brief({ '/': router })).to.eql(['NoView DELETE /b']);
  });

  it('counts no middleware that stands after the handler', () => {
    const router = express.Router().post('/', echo, validate(User), shown).post('/', shown, echo);
    expect(brief({ '/': router })).to.eql(['NoView POST /', 'NoValidation POST /']);
  });

  it('does not take a later route’s view for that of one which may answer first', () => {
    expect(brief({ '/': express.Router().get('/u', passOn).get('/u', shown, echo) })).to.eql([
      'NoView GET /u',
    ]);
  });

  it('reads patterns, rare methods and sub-apps', () => {
    const app = express()
      .get(/^\/old/, echo)
      .propfind('/dav', echo)
      .use('/admin', express().get('/users', echo));
    expect(brief({ '/': app })).to.eql([
      'NoView GET /^\\/old/',
      'NoView PROPFIND /dav',
      'NoView GET /admin/users',
    ]);
  });

  it('refuses a router that it cannot place, though that has none of our middleware', () => {
    const inner = express.Router().get('/', echo);
    const app = express().use('/inner', inner);
    expectDefinitionError(() => brief({ '/': app }), 'auditRoutes()', 'prefix is not known');
    expect(brief({ '/': app, '/inner': inner })).to.eql(['NoView GET /inner']);
    expectDefinitionError(() => auditRoutes({}), 'routers');
  });

  const messagesOf = (...middleware) =>
    auditRoutes({
      routers: { '/': express.Router().get('/', unfiltered(), ...middleware, echo) },
    }).map(({ code, message }) => `${code} ${message}`);

  describe('InheritedView', () => {
    const choosing = (model, views = [Public, Admin]) =>
      messagesOf(jsonView(model, () => Public, { views, context: () => 1 }));
    const orderWith = (type, ...more) =>
      dto('Order', { seller: Field(type, ReadOnly(), JsonView(Public), ...more) });

    it('names the field and what it exposes, in every container', () => {
      const types = [User, [User], mapOf(User), union('kind', { user: User }), orderWith(User)];
      for (const type of types) {
        const [message, ...others] = choosing(envelope({ items: [orderWith(type)] }));
        expect(message).to.match(
          /^InheritedView Order\.seller: .* User's login, email \(in Admin\)/,
        );
        expect(others).to.eql([]);
      }
    });

    it('finds a record that only the wider view shows', () => {
      expect(choosing(dto('Order', { seller: Field(User, JsonView(Admin)) }))).to.have.length(1);
    });

    it('is content with NestedView, LimitView, one view, or a chooser that is asked again', () => {
      const annotations = [LimitView(() => Public, { views: [Public, Admin], reads: [] })];
      const Member = dto(
        'Member',
        { friend: Field(() => Member, JsonView(Public)) },
        { extends: User },
      );
      expect([
        ...choosing(orderWith(User, NestedView(Public))),
        ...choosing(orderWith(dto('Limited', {}, { extends: User, annotations }))),
        ...choosing(orderWith(User), [Admin]),
        ...choosing(Member),
        ...messagesOf(jsonView(orderWith(User), Admin)),
      ]).to.eql([]);
    });
  });

  describe('DeadRule', () => {
    const deadIn = (fields, shownIn = Public) =>
      messagesOf(jsonView(dto('M', fields), shownIn)).map((text) =>
        text.replace(/ never runs.*/, ''),
      );

    it('finds rules on what no client can write', () => {
      expect(
        deadIn({
          a: Field(string(), ReadOnly(), Size({ max: 3 })),
          b: Field(number(), From('cents'), Positive()),
          c: Field([string().max(3)], ReadOnly()),
          d: Field(object({ inner: string().email() }), ReadOnly()),
          e: Field(string(), ReadOnly(), NotNull(), JsonView(Public)),
        }),
      ).to.eql([
        'DeadRule M.a: Size',
        'DeadRule M.b: Positive',
        'DeadRule M.c: max',
        'DeadRule M.d: email',
        'DeadRule M.e: NotNull',
      ]);
    });

    it('spares types, cross-field rules, From beside Writable, and what a view ensures', () => {
      const Saved = group('Saved');
      const Base = view('Base');
      const Ensuring = view('Ensuring', { extends: [Base], ensures: [Default] });
      const fields = {
        id: Field(number().integer(), ReadOnly()),
        isSound: Field(
          boolean(),
          From(() => true),
          AssertTrue(),
        ),
        fee: Field(number(), From('cents'), Writable(), Positive()),
        name: Field(string(), ReadOnly(), NotBlank(), OneOf(['a']), JsonView(Base)),
        later: Field(string(), ReadOnly(), NotNull({ groups: [Saved] }), JsonView(Base)),
      };
      expect(deadIn(fields, Ensuring)).to.eql(['DeadRule M.later: NotNull']);
    });

    it('finds a rule whose group never meets one that writes its field, and reports it once', () => {
      const [New, Update] = [group('New'), group('Update')];
      const Model = dto('M', {
        pin: Field(string(), Writable(New), Size({ min: 4, groups: [Update] })),
      });
      const router = express
        .Router()
        .use(unfiltered())
        .post('/', validate(Model, { groups: [New] }), echo)
        .put('/', validate(Model, { groups: [Update] }), echo);
      expect(brief({ '/': router })).to.eql(['DeadRule POST /']);
      router.patch('/', validate(Model, { groups: [New, Update] }), echo);
      expect(brief({ '/': router })).to.eql([]);
    });
  });
});
