import { expect } from 'chai';
import { number, object, string } from 'yup';
import {
  anyJson,
  Default,
  dto,
  envelope,
  Field,
  From,
  JsonName,
  JsonView,
  jsonView,
  LimitView,
  mapOf,
  NestedView,
  NotNull,
  Reads,
  streamView,
  union,
  validate,
  view,
  selection,
} from '../../lib/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, errorsOf } from '../support/http.js';

const Brief = view('Brief');
const Public = view('Public', { extends: [Brief], ensures: [Default] });
const Admin = view('Admin', { extends: [Public] });
const shown = { annotations: [JsonView(Public)] };

const Author = dto('Author', {
  id: Field(number(), NotNull(), JsonView(Brief)),
  fullName: Field(string(), NotNull(), JsonName('name'), JsonView(Public)),
  email: Field(string(), JsonView(Admin)),
});
const Book = dto(
  'Book',
  {
    id: Field(number(), NotNull()),
    title: Field(string(), NotNull()),
    cost: Field(number(), JsonView(Admin)),
    author: Field(Author, NotNull()),
    size: object({ width: number(), height: number() }),
  },
  shown,
);
const author = { id: 7, fullName: 'Ann', email: 'SECRET' };
const book = { id: 1, title: 'Owls', cost: 3, author, size: { width: 1, height: 2 } };
const whole = { id: 1, title: 'Owls', author: { id: 7, name: 'Ann' }, size: book.size };
const fields = 'fields';

describeOnExpress('the fields option', ({ serve, express }) => {
  const route = (...handlers) => serve((app) => app.get('/', ...handlers));
  const sending = (model, body, options = {}, audience = Public) =>
    route(jsonView(model, audience, { fields, ...options }), (req, res) => res.json(body));

  it('sends only what is asked for, and everything with no names', async () => {
    const client = sending([Book], [book, book]);
    const each = async (query, expected) =>
      client.get(`/?${query}`).expect(200, [expected, expected]);
    for (const query of ['', 'fields=', 'fields=,']) await each(query, whole);
    await each('fields=title,id', { id: 1, title: 'Owls' });
    await each('fields=author.name&fields=+id', { id: 1, author: { name: 'Ann' } });
    await each('fields[]=size.width', { size: { width: 1 } });
    for (const query of ['author', 'author,author.id', 'author.id,author']) {
      await each(`fields=${query}`, { author: whole.author });
    }
  });

  it('refuses a hidden name as it does an unknown one, before the handler', async () => {
    const client = route(jsonView(Book, Public, { fields }), () => expect.fail('the handler ran'));
    for (const pair of [
      ['cost', 'nope'],
      ['author.email', 'author.nope'],
      ['author.fullName', 'author.'],
      ['title.length', '__proto__'],
    ]) {
      const [first, second] = await Promise.all(
        pair.map((name) => client.get(`/?fields=id,${name}`).expect(400)),
      );
      expect(errorsOf(first)).to.eql(['fields[1] OneOf']);
      expect(first.body).to.eql(second.body);
      expect(first.body.errors[0].message).not.to.match(/cost|email/);
    }
    expect(errorsOf(await client.get(`/?fields=${'id,'.repeat(201)}`))).to.eql(['fields Size']);
    expect(errorsOf(await client.get('/?fields[a]=id'))).to.eql(['fields Type']);
  });

  it("always sends an envelope's own fields and a union's tag", async () => {
    const Item = union('kind', { book: Book, author: Author });
    const Page = envelope({
      items: [Item],
      byKey: mapOf(Author),
      meta: object({ total: number() }),
    });
    const items = [
      { ...book, kind: 'book' },
      { ...author, kind: 'author' },
    ];
    const client = sending(Page, { items, byKey: { a: author }, meta: { total: 2 } });
    await client.get('/?fields=title').expect({
      items: [{ kind: 'book', title: 'Owls' }, { kind: 'author' }],
      byKey: { a: {} },
      meta: { total: 2 },
    });
    await client.get('/?fields=kind').expect(200);
    await client.get('/?fields=items').expect(400);
  });

  it('does not read, compute or require what is not asked for', async () => {
    const Costly = dto(
      'Costly',
      {
        a: Field(string(), NotNull()),
        b: Field(
          string(),
          From(() => expect.fail()),
        ),
        c: string(),
      },
      shown,
    );
    await sending(Costly, { c: 'c' }).get('/?fields=c').expect(200, { c: 'c' });
  });

  it('takes a name that any view of a chooser shows, and never widens', async () => {
    const client = sending(Book, book, { views: [Public, Admin] }, () => Public);
    await client.get('/?fields=id,cost,author.email').expect(200, { id: 1, author: {} });
  });

  it('follows a recursive model, and a wire name with a dot', async () => {
    const Node = dto(
      'Node',
      { v: Field(number(), JsonName('a.b')), w: number(), next: () => Node },
      shown,
    );
    const chain = { v: 1, w: 1, next: { v: 2, w: 2, next: { v: 3, w: 3 } } };
    await sending(Node, chain)
      .get('/?fields=w,next.next.a.b')
      .expect({ w: 1, next: { next: { 'a.b': 3 } } });
  });

  it('holds for a stream and under a root, and not for an error body', async () => {
    const shownBooks = jsonView([Book], Public, { fields, root: 'books', statuses: { 409: Book } });
    await route(shownBooks, (req, res) => streamView(res, [book]))
      .get('/?fields=id')
      .expect({ books: [{ id: 1 }] });
    await route(shownBooks, (req, res) => res.status(409).json(book))
      .get('/?fields=id')
      .expect(409, whole);
  });

  it('works with validate of the query in either order, under reject too', async () => {
    const query = validate(dto('Query', { page: number() }), { from: 'query', unknown: 'reject' });
    const shownBook = jsonView(Book, Public, { fields });
    const handler = (req, res) =>
      res.set('X-Seen', JSON.stringify([req.query, req.validated.ignored])).json(book);
    const mounted = serve((app) =>
      app.use(express.Router().use(shownBook).get('/', query, handler)),
    );
    for (const client of [
      route(query, shownBook, handler),
      route(shownBook, query, handler),
      mounted,
    ]) {
      await client
        .get('/?page=2&fields=id')
        .expect(200, { id: 1 })
        .expect('X-Seen', '[{"page":2},[]]');
      expect(errorsOf(await client.get('/?fields=id&other=1'))).to.eql(['other Unknown']);
    }
    expect(errorsOf(await route(query, handler).get('/?fields=id'))).to.eql(['fields Unknown']);
  });

  it('narrows selection(res)', async () => {
    const seen = [];
    const client = route(
      jsonView(envelope({ items: [Book], total: number() }), Public, { fields }),
      (req, res) => {
        seen.push(selection(res).paths);
        res.json({ items: [] });
      },
    );
    await client.get('/?fields=id,author.name');
    await client.get('/');
    expect(seen).to.eql([['author.fullName', 'id'], selection(Book, Public).paths]);
  });

  it('gives selection(res) every view of a chooser, and what it reads', async () => {
    const pathsBehind = async (options) => {
      const { text } = await route(
        jsonView(Author, () => Brief, options),
        (req, res) => res.type('text').send(selection(res).paths.join()),
      ).get('/');
      return text;
    };
    expect(await pathsBehind({ views: [Brief, Public], reads: ['teamId'] })).to.equal(
      'fullName,id,teamId',
    );
    expect(await pathsBehind({ views: [Brief] })).to.include('DefinitionError');
    const bare = route((req, res) => res.json(selection(res)));
    await bare.get('/').expect(500);
    expect(bare.errors[0].message).to.include('GET / has none');
  });
});

describe('selection', () => {
  const pathsOf = (declared, options = shown) =>
    selection(dto('M', declared, options), Public).paths;

  it('lists what a view shows, as paths, a tree and a select', () => {
    expect(
      selection(
        dto(
          'Book',
          { id: number(), cost: Field(number(), JsonView(Admin)), authors: [Author] },
          shown,
        ),
        Public,
      ),
    ).to.eql({
      paths: ['authors.fullName', 'authors.id', 'id'],
      tree: { id: true, authors: { id: true, fullName: true } },
      prisma: { id: true, authors: { select: { id: true, fullName: true } } },
    });
  });

  it('follows From paths, NestedView, Reads and limits', () => {
    expect(pathsOf({ by: Field(Author, From('writer'), NestedView(Brief)) })).to.eql(['writer.id']);
    expect(
      pathsOf({
        first: Field(string(), From('tags[0].name')),
        n: Field(number(), From('notes.length')),
      }),
    ).to.eql(['notes', 'tags.name']);
    expect(
      pathsOf({
        n: Field(
          number(),
          From(() => 1),
          Reads('a.b', 'c?'),
        ),
      }),
    ).to.eql(['a.b', 'c']);
    const limit = LimitView(() => Public, { views: [Public], reads: ['team.id'] });
    expect(pathsOf({ a: string() }, { annotations: [JsonView(Public), limit] })).to.eql([
      'a',
      'team.id',
    ]);
    expect(pathsOf({ u: union('kind', { author: Author }) })).to.eql([
      'u.fullName',
      'u.id',
      'u.kind',
    ]);
  });

  it('takes a column of JSON whole', () => {
    expect(
      pathsOf({
        a: Field(Author, Reads('a')),
        name: Field(string(), From('a.fullName')),
        b: Field(anyJson(), JsonView(Admin)),
        colour: Field(string(), From('b.colour')),
        c: mapOf(Author),
      }),
    ).to.eql(['a', 'b', 'c']);
  });

  it('refuses what it cannot know', () => {
    expectDefinitionError(
      () =>
        pathsOf({
          n: Field(
            number(),
            From(() => 1),
          ),
        }),
      'M.n is computed',
      'Reads',
    );
    expect(
      pathsOf({
        a: string(),
        n: Field(
          number(),
          From(() => 1),
          JsonView(Admin),
        ),
      }),
    ).to.eql(['a']);
    const silent = {
      annotations: [JsonView(Public), LimitView(() => Public, { views: [Public] })],
    };
    expectDefinitionError(() => pathsOf({ a: string() }, silent), 'the LimitView of M', 'reads');
    const Node = dto('Node', { next: () => Node }, shown);
    expectDefinitionError(() => selection(Node, Public), 'Node contains itself');
    expectDefinitionError(() => selection(envelope({ a: Book, b: Author }), Public), 'one model');
  });
});
