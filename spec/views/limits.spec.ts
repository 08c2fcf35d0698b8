import { expect } from 'chai';
import { number, object, string, tuple } from 'yup';
import {
  Default,
  DefinitionError,
  dto,
  envelope,
  Field,
  From,
  jsonView,
  JsonView,
  LimitView,
  mapOf,
  NestedView,
  NotNull,
  omit,
  pick,
  projector,
  union,
  view,
} from '../../lib/index.js';
import { expectDefinitionError, holding, thrownBy, tick } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { sent } from './sending.js';

const Public = view('Public');
const Owner = view('Owner', { extends: [Public] });
const Admin = view('Admin', { extends: [Owner] });
const inPublic = (type, ...more) => Field(type, JsonView(Public), ...more);

const Address = dto('Address', {
  city: inPublic(string()),
  street: Field(string(), JsonView(Owner)),
});

@LimitView((user, caller) => (caller.isAdmin ? Admin : caller.id === user.id ? Owner : Public), {
  views: [Public, Owner, Admin],
})
class User {
  @Field(number()) @JsonView(Public) id;
  @Field(string()) @JsonView(Owner) email;
  @Field(string()) @JsonView(Admin) note;
  @Field(Address) @JsonView(Public) home;
  @Field(Address) @JsonView(Public) @NestedView(Admin) work;
  @Field(() => User) @JsonView(Public) friend;
}

const me = { id: 1, email: 'mine', note: 'SECRET' };
const other = { id: 2, email: 'SECRET', note: 'SECRET' };
const [MINE, THEIRS] = [{ id: 1, email: 'mine' }, { id: 2 }];
const asMe = { context: { id: 1 } };
const limited = (choose, views = [Public, Owner]) =>
  dto('Limited', { id: inPublic(number()) }, { annotations: [LimitView(choose, { views })] });

describe('LimitView', () => {
  it('sends a field only if both the view and the limit show it', () => {
    expect(sent(User, Admin, [me, other], asMe)).to.eql([MINE, THEIRS]);
    expect(sent(User, Public, me, { context: { isAdmin: true } })).to.eql({ id: 1 });
    expect(sent(User, Admin, other, { context: { isAdmin: true } })).to.eql(other);
  });

  it('holds in every container', () => {
    const pair = [other, me];
    const expected = [THEIRS, MINE];
    for (const [type, wrap] of [
      [[User], (users) => users],
      [[[User]], (users) => [users]],
      [mapOf(User), ([a, b]) => ({ a, b })],
      [tuple([User, User]), (users) => users],
      [
        [union('kind', { user: User })],
        (users) => users.map((user) => ({ kind: 'user', ...user })),
      ],
      [envelope({ items: [User] }), (items) => ({ items })],
      [Field([User], NestedView(Admin)), (users) => users],
    ]) {
      const model = holding(type, JsonView(Public));
      expect(sent(model, Admin, { v: wrap(pair) }, asMe)).to.eql({ v: wrap(expected) });
    }
  });

  it('holds for all below the record, under a NestedView too, and for nothing after it', () => {
    const address = { city: 'Oslo', street: 'SECRET' };
    const Order = dto('Order', { seller: inPublic(User), to: inPublic(Address) });
    const order = { seller: { ...other, home: address, work: address }, to: { street: 'mine' } };
    expect(sent(Order, Owner, order, asMe)).to.eql({
      seller: { id: 2, home: { city: 'Oslo' }, work: { city: 'Oslo' } },
      to: { street: 'mine' },
    });
  });

  it('adds up, so my own record inside a stranger’s is as narrow as theirs', () => {
    expect(sent(User, Admin, { ...other, friend: me }, asMe)).to.eql({ id: 2, friend: { id: 1 } });
    expect(sent(User, Admin, { ...me, friend: other }, asMe)).to.eql({ ...MINE, friend: THEIRS });
  });

  it('takes what two unrelated limits both show', () => {
    const [A, B] = [view('A'), view('B')];
    const fields = {
      a: Field(number(), JsonView(A)),
      b: Field(number(), JsonView(B)),
      both: Field(number(), JsonView(A, B)),
    };
    const annotations = [A, B].map((each) => LimitView(() => each, { views: [each] }));
    const All = view('All', { extends: [A, B] });
    expect(sent(dto('M', fields, { annotations }), All, { a: 1, b: 2, both: 3 }, asMe)).to.eql({
      both: 3,
    });
  });

  it('passes to subclasses, picks and omits', () => {
    @LimitView(() => Admin, { views: [Admin] })
    class Widened extends User {}
    for (const model of [
      Widened,
      dto('D', {}, { extends: User }),
      pick(User, ['id', 'email']),
      omit(User, ['note']),
    ])
      expect(sent(model, Admin, other, asMe)).to.eql(THEIRS);
  });

  it('neither computes nor requires a field that it hides', () => {
    const Ensuring = view('Ensuring', { extends: [Owner], ensures: [Default] });
    const secret = Field(
      string(),
      JsonView(Owner),
      NotNull(),
      From(() => expect.fail('computed')),
    );
    const model = dto(
      'M',
      { secret, meta: inPublic(object({ n: number() })) },
      { extends: limited(() => Public) },
    );
    expect(sent(model, Ensuring, { id: 1, meta: { n: 1 } }, asMe)).to.eql({
      id: 1,
      meta: { n: 1 },
    });
  });

  it('is asked once for each record, with the record and the context', () => {
    const calls = [];
    const project = projector([limited((...args) => (calls.push(args), Public))], Public, {
      context: 'c',
    });
    project([me, other]);
    project.stringify([me]);
    expect(calls).to.eql([
      [me, 'c'],
      [other, 'c'],
      [me, 'c'],
    ]);
  });

  it('sends nothing if it throws, or gives anything but a listed view', async () => {
    const fails = (choose, type, part) => {
      const project = projector(limited(choose), Public, asMe);
      for (const send of [project, project.stringify])
        expect(thrownBy(() => send(other), type).message)
          .to.include(part)
          .and.not.to.include('SECRET');
    };
    fails(() => JSON.parse('{'), SyntaxError, 'JSON');
    fails(() => Admin, DefinitionError, 'gave Admin');
    fails(() => view('Public'), DefinitionError, '"views"');
    fails(() => undefined, DefinitionError, 'not a view');
    fails((user) => user.email, DefinitionError, 'not a view');
    fails(() => Promise.reject(new Error('unhandled')), DefinitionError, 'async');
    await tick();
  });

  it('leaves nothing behind after a failure', () => {
    const project = projector(User, Owner, asMe);
    expect(() => project({ ...other, home: 1 })).to.throw('home');
    expect(project(me)).to.eql(MINE);
  });

  it('needs a context option wherever it can be reached', () => {
    const Order = dto('Order', {
      id: inPublic(number()),
      sellers: Field(mapOf([User]), JsonView(Owner)),
    });
    expectDefinitionError(() => projector(Order, Owner), 'User has a LimitView', 'context');
    expectDefinitionError(() => jsonView(Order, () => Public), 'User has a LimitView', 'context');
    expect(projector(Order, Public)({ id: 1, sellers: { a: [other] } })).to.eql({ id: 1 });
    expect(
      sent(
        limited(() => Public),
        Public,
        me,
        { context: undefined },
      ),
    ).to.eql({ id: 1 });
  });
});

describe('the context of a projector', () => {
  const Post = dto('Post', {
    by: inPublic(
      string(),
      From((post, context) => `${post.id} ${context}`),
    ),
  });

  it('reaches From at every depth', () => {
    expect(
      sent(envelope({ a: mapOf([Post]) }), Public, { a: { b: [me] } }, { context: 'c' }),
    ).to.eql({ a: { b: [{ by: '1 c' }] } });
  });

  it('is not the index that map passes', () => {
    expect([me, other].map(projector(Post, Public))).to.eql([
      { by: '1 undefined' },
      { by: '2 undefined' },
    ]);
    expect([me, other].map(projector(User, Owner, asMe))).to.eql([MINE, THEIRS]);
    expect([other].map(projector(User, Owner, asMe).stringify)).to.eql(['{"id":2}']);
  });
});

describeOnExpress('LimitView behind a chooser', ({ serve }) => {
  const get = (model, data) =>
    serve((app) =>
      app.get(
        '/',
        jsonView(model, () => Admin, { context: () => ({ id: 1 }) }),
        (req, res) => res.json(data),
      ),
    ).get('/');

  it('hides the seller of my order', () =>
    get(dto('Order', { seller: inPublic(User), buyer: inPublic(User) }), {
      seller: other,
      buyer: me,
    }).expect(200, { seller: THEIRS, buyer: MINE }));

  it('holds for records that the chooser is asked about again', () => {
    const Post = dto('Post', {
      draft: Field(string(), JsonView(Owner)),
      by: inPublic(() => Author),
    });
    const Author = dto('Author', { posts: inPublic([Post]) }, { extends: limited(() => Public) });
    const data = { draft: 'mine', by: { id: 2, posts: [{ draft: 'SECRET' }] } };
    return get(envelope({ data: Post }), { data }).expect(200, {
      data: { draft: 'mine', by: { id: 2, posts: [{}] } },
    });
  });

  it('holds from a limited envelope', () => {
    const annotations = [LimitView(() => Public, { views: [Public] })];
    const Page = dto('Page', {}, { extends: envelope({ at: Address }), annotations });
    return get(Page, { at: { city: 'Oslo', street: 'SECRET' } }).expect(200, {
      at: { city: 'Oslo' },
    });
  });
});
