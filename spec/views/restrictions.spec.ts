import { expect } from 'chai';
import request from 'supertest';
import { boolean, number, string } from 'yup';
import {
  Default,
  dto,
  envelope,
  Field,
  From,
  jsonSchema,
  JsonView,
  jsonView,
  LimitView,
  mapOf,
  NestedView,
  NotNull,
  ProjectionError,
  projector,
  Reads,
  streamView,
  union,
  view,
} from '../../lib/index.js';
import { openapi } from '../../lib/openapi/index.js';
import { expectDefinitionError, thrownBy } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const Public = view('Public', { ensures: [Default] });
const Owner = view('Owner', { extends: [Public] });
const Plain = view('Plain');
const shown = { annotations: [JsonView(Public, Plain)] };

function limitedUser(reads = ['id']) {
  const limit = LimitView((user, caller) => (caller?.id === user.id ? Owner : Public), {
    views: [Public, Owner],
    reads,
  });
  return dto(
    'User',
    {
      name: Field(string(), NotNull(), JsonView(Public)),
      email: Field(string(), NotNull(), JsonView(Owner)),
      boss: Field(() => User, JsonView(Public)),
    },
    { annotations: [limit] },
  );
}
const User = limitedUser();
const ann = { id: 1, name: 'Ann', email: 'ann@example.com' };
const withoutId = { name: 'Ann', email: 'ann@example.com' };

describe('a function that says what it reads', () => {
  const anonymous = { context: undefined };

  it('is not asked about a record that lacks a path, and nothing is sent', () => {
    const Post = dto('Post', { author: User }, shown);
    const error = thrownBy(
      () => projector(Post, Owner, anonymous)({ author: withoutId }),
      ProjectionError,
    );
    expect(error.path).to.equal('author');
    expect(error.message).to.include('the LimitView of User reads "id"').and.not.include('ann@');
    expect(projector(Post, Owner, anonymous)({ author: ann })).to.eql({ author: { name: 'Ann' } });
  });

  it('takes null as a value that ends the path, and a path with ? as optional', () => {
    const send = (reads, record) =>
      projector(limitedUser(reads), Owner, { context: { id: 2 } })(record);
    expect(send(['team.id'], { ...ann, team: null })).to.eql({ name: 'Ann' });
    expect(send(['id', 'team.id?'], ann)).to.eql({ name: 'Ann' });
    expect(() => send(['team.id'], { ...ann, team: 7 })).to.throw(ProjectionError, '"team.id"');
    expect(() => send(['team'], { ...ann, team: Promise.resolve() })).to.throw(ProjectionError);
  });

  it('follows a path through every element of a list or a set', () => {
    let calls = 0;
    const isFollowed = (user, me) =>
      ++calls > 0 && [...user.followers].some(({ id }) => id === me?.id);
    const Profile = dto(
      'Profile',
      { following: Field(boolean(), From(isFollowed), Reads('followers.id')) },
      shown,
    );
    const send = projector(Profile, Plain, anonymous);
    for (const followers of [undefined, [{ id: 1 }, {}], new Set([{}])]) {
      const error = thrownBy(() => send({ followers }), ProjectionError);
      expect(error.path).to.equal('following');
      expect(error.message).to.include('"followers.id"');
    }
    expect(calls).to.equal(0);
    expect(send({ followers: [] })).to.eql({ following: false });
    expect(send({ followers: [{ id: 1 }] })).to.eql({ following: false });
  });

  it('holds for a getter, and only where the view shows it', () => {
    class Person {
      @Field(string()) @JsonView(Public) name;
      @Field(string()) @JsonView(Owner) @Reads('first', 'last') get full() {
        return `${this.first} ${this.last}`;
      }
    }
    expect(() => projector(Person, Owner)({ first: 'A' })).to.throw(ProjectionError, '"last"');
    expect(projector(Person, Public)({ name: 'A' })).to.eql({ name: 'A' });
  });

  it('is refused when it is misused', () => {
    expectDefinitionError(() => Reads('a[0].b'), 'Reads()', 'without an index');
    expectDefinitionError(() => limitedUser('id'), '"reads"');
    expectDefinitionError(
      () => jsonView(dto('M', { a: string() }, shown), Public, { reads: [] }),
      'fixed view',
    );
  });
});

describe('an error of a function', () => {
  it('is thrown as it is, with the field at the end of its stack', () => {
    const error = new TypeError('no author');
    const failing = From(() => {
      throw error;
    });
    const send = projector([dto('Post', { by: Field(string(), failing) }, shown)], Plain);
    for (const posts of [[{}], [null, {}]])
      expect(thrownBy(() => send(posts), TypeError)).to.equal(error);
    expect(error.message).to.equal('no author');
    expect(error.stack.match(/while sending .*/g)).to.eql(['while sending [1].by']);
  });
});

describe('a warning about output', () => {
  const context = { context: undefined };

  it('is raised for a path that passes a limit, and not for a function or an open field', () => {
    const sale = (field) => () =>
      projector(dto('Sale', { seller: User, field }, shown), Public, context);
    const [warning, ...others] = warningsDuring(sale(Field(string(), From('seller.email'))));
    expect(warning.code).to.equal('FromPassesLimit');
    expect(warning.message).to.include('Sale.field').and.include('User.email');
    expect(others).to.eql([]);
    const Contact = dto('Contact', { email: string() }, shown);
    for (const field of [
      Field(string(), From('seller.boss.email')),
      Field(Contact, From('seller')),
    ]) {
      expect(warningCodes(sale(field))).to.eql(['FromPassesLimit']);
    }
    for (const field of [
      Field(string(), From('seller.name')),
      Field(number(), From('seller.id')),
      Field(User, From('seller')),
      Field(
        string(),
        From((row) => row.seller.email),
      ),
    ]) {
      expect(warningCodes(sale(field))).to.eql([]);
    }
  });

  it('is raised once for a model that would always be {}', () => {
    const Bare = dto('Bare', { a: string() });
    const twice = () => [jsonView(Bare, Public), jsonView([Bare], Public)];
    expect(warningCodes(twice)).to.eql(['EmptyView']);
    const inner = dto('Inner', { a: Field(string(), JsonView(Owner)) });
    expect(warningCodes(() => projector(dto('Outer', { inner }, shown), Public))).to.eql([
      'EmptyView',
    ]);
    expect(warningCodes(() => jsonView(inner, () => Owner, { views: [Public, Owner] }))).to.eql([]);
    expect(warningCodes(() => jsonView(envelope({}), Public))).to.eql([]);
  });

  it('is raised for a limit whose views all show nothing', () => {
    const limited = (views) => () => {
      const annotations = [JsonView(Owner), LimitView(() => views[0], { views, reads: [] })];
      projector(dto('M', { a: string() }, { annotations }), Owner, context);
    };
    expect(warningCodes(limited([Public]))).to.eql(['EmptyView']);
    expect(warningCodes(limited([Public, Owner]))).to.eql([]);
  });
});

describeOnExpress('jsonView', ({ express }) => {
  const serve = (middleware, answer) =>
    express()
      .get('/', middleware, (req, res) => answer(res))
      .use((error, req, res, next) =>
        res.headersSent ? next(error) : res.status(500).json({ error: error.message }),
      );
  const get = (middleware, body, status = 200) =>
    request(serve(middleware, (res) => res.status(status).json(body))).get('/');
  const nobody = { context: () => undefined };

  describe('a chooser', () => {
    const Post = dto('Post', {
      title: Field(string(), JsonView(Public)),
      draft: Field(string(), JsonView(Owner)),
    });
    const Person = dto('Person', {
      name: Field(string(), JsonView(Public)),
      email: Field(string(), JsonView(Owner)),
    });

    it('is not asked about a record that lacks what it reads', async () => {
      const mine = (req, post) => (req.user?.id === post.authorId ? Owner : Public);
      const shownPosts = jsonView([Post], mine, { reads: ['authorId'] });
      const { body } = await get(shownPosts, [{ title: 'a', draft: 'SECRET' }]).expect(500);
      expect(body.error).to.include('the chooser reads "authorId"').and.not.include('SECRET');
      await get(shownPosts, [{ authorId: 1, title: 'a', draft: 'SECRET' }]).expect([
        { title: 'a' },
      ]);
    });

    it('gets the model of each record, and is warned if it meets several without taking it', async () => {
      const Page = envelope({ user: Person, posts: [Post] });
      const blind = (req, record) => (record.id === 1 ? Owner : Public);
      expect(warningCodes(() => jsonView(Page, blind))).to.eql(['ChooserMeetsSeveralModels']);
      let middleware;
      const seeing = (req, record, model) => (model === Person ? blind(req, record) : Public);
      expect(warningCodes(() => (middleware = jsonView(Page, seeing)))).to.eql([]);
      await get(middleware, { user: ann, posts: [{ id: 1, title: 'a', draft: 'SECRET' }] }).expect({
        user: withoutId,
        posts: [{ title: 'a' }],
      });
      for (const model of [
        envelope({ user: Person, friends: [Person] }),
        envelope({ user: Person, posts: Field([Post], NestedView(Public)) }),
        union('kind', { post: Post, person: Person }),
      ]) {
        expect(warningCodes(() => jsonView(model, blind))).to.eql([]);
      }
    });

    it("gets a union's variant as the model", async () => {
      const either = jsonView(
        union('kind', { post: Post, person: Person }),
        (req, record, model) => (model === Person ? Owner : Public),
      );
      await get(either, { kind: 'post', title: 'a', draft: 'SECRET' }).expect({
        kind: 'post',
        title: 'a',
      });
      await get(either, { kind: 'person', ...ann }).expect({ kind: 'person', ...withoutId });
    });

    it('and the context are not called for an error body that cannot depend on them', async () => {
      const Failure = dto('Failure', { message: Field(string(), JsonView(Public)) });
      const options = { statuses: { 404: Failure, 409: Person }, context: (req) => req.user.id };
      const chosen = jsonView(Person, (req, person) => (person.team.id ? Owner : Public), options);
      for (const middleware of [chosen, jsonView(User, Owner, options)]) {
        await get(middleware, { message: 'none', stack: 'SECRET' }, 404).expect(404, {
          message: 'none',
        });
      }
      const dependent = jsonView(Person, () => Public, { statuses: { 409: Person } });
      await get(dependent, ann, 409).expect(409, { name: 'Ann' });
      await get(jsonView(Person, Owner, { ...nobody, statuses: { 409: User } }), ann, 409).expect(
        409,
        { name: 'Ann' },
      );
    });
  });

  describe('ownRecord', () => {
    const own = jsonView(User, Owner, { ...nobody, ownRecord: true, statuses: { 409: User } });

    it('skips the limit of that one record, and of no other', async () => {
      await get(own, { ...ann, boss: { ...ann, id: 2 } }).expect({
        ...withoutId,
        boss: { name: 'Ann' },
      });
      await get(own, ann, 409).expect(409, { name: 'Ann' });
      await get(jsonView(User, Owner, nobody), ann).expect({ name: 'Ann' });
    });

    it('needs no context unless a record below has a limit', async () => {
      const limit = LimitView(() => Public, { views: [Public, Owner], reads: [] });
      const Flat = dto(
        'Flat',
        { name: Field(string(), JsonView(Public)), email: Field(string(), JsonView(Owner)) },
        { annotations: [limit] },
      );
      await get(jsonView(Flat, Owner, { ownRecord: true }), ann).expect(withoutId);
      await get(
        jsonView(Flat, () => Owner, { ownRecord: true }),
        ann,
      ).expect(withoutId);
      expectDefinitionError(() => jsonView(User, Owner, { ownRecord: true }), 'context');
    });

    it('refuses a list, a map, an envelope and a stream', async () => {
      for (const model of [[User], mapOf(User), envelope({ user: User })]) {
        expectDefinitionError(
          () => jsonView(model, Owner, { ...nobody, ownRecord: true }),
          'ownRecord',
        );
      }
      const loose = jsonView(dto('M', { name: string() }, shown), Plain, { ownRecord: true });
      await get(loose, [ann]).expect(500);
      await request(serve(loose, (res) => streamView(res, [ann], { as: 'ndjson' })))
        .get('/')
        .expect(500);
    });

    it('makes the limited fields required in the document', () => {
      const router = express.Router().post('/users', own, (req, res) => res.json(ann));
      const { schemas } = openapi({
        info: { title: 't', version: '1' },
        routers: { '/': router },
      }).components;
      expect(schemas.UserOwnerOwn.required).to.eql(['name', 'email']);
      expect(schemas.UserOwner.required).to.eql(['name']);
      expect(jsonSchema(User, { view: Owner }).required).to.eql(['name']);
    });
  });
});
