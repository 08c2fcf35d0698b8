import { mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { PrismaPg } from '@prisma/adapter-pg';
import { expect } from 'chai';
import { number, string } from 'yup';
import {
  decimal,
  Default,
  dto,
  envelope,
  Field,
  From,
  JsonView,
  jsonView,
  LimitView,
  NotNull,
  Reads,
  selection,
  view,
} from '../../lib/index.js';
import { describeOnExpress } from '../support/http.js';
import { generatePrismaClient } from '../support/prisma.js';
import { database } from '../views/postgres.js';

const MODELS = `
model Author {
  id           Int       @id
  name         String
  email        String
  passwordHash String
  articles     Article[]
}
model Article {
  id       Int     @id
  title    String
  body     String
  price    Decimal
  cost     Decimal
  layout   Json
  authorId Int
  author   Author  @relation(fields: [authorId], references: [id])
  tags     Tag[]
}
model Tag {
  id           Int     @id
  label        String
  internalNote String
  articleId    Int
  article      Article @relation(fields: [articleId], references: [id])
}`;

const TABLES = `
create table "Author" (id int primary key, name text, email text, "passwordHash" text);
create table "Article" (id int primary key, title text, body text, price numeric, cost numeric, layout jsonb, "authorId" int);
create table "Tag" (id int primary key, label text, "internalNote" text, "articleId" int);
insert into "Author" values (1, 'Ann', 'ann@example.com', 'SECRET'), (2, 'Bo', 'bo@example.com', 'SECRET');
insert into "Article" values (1, 'Owls', 'one two', 1.5, 1, '{"columns":2,"draft":"SECRET"}', 1), (2, 'Bats', 'one', 2, 1, '{}', 2);
insert into "Tag" values (1, 'birds', 'SECRET', 1), (2, 'night', 'SECRET', 1);`;

const Public = view('Public', { ensures: [Default] });
const Owner = view('Owner', { extends: [Public] });
const Admin = view('Admin', { extends: [Owner] });
const shown = { annotations: [JsonView(Public)] };

const bySelf = LimitView((author, callerId) => (author.id === callerId ? Owner : Public), {
  views: [Public, Owner],
  reads: ['id'],
});
const Author = dto(
  'Author',
  {
    name: Field(string(), NotNull(), JsonView(Public)),
    email: Field(string(), JsonView(Owner)),
    passwordHash: string(),
  },
  { annotations: [bySelf] },
);
const Tag = dto(
  'Tag',
  { label: Field(string(), NotNull()), internalNote: Field(string(), JsonView(Admin)) },
  shown,
);
const Article = dto(
  'Article',
  {
    title: Field(string(), NotNull()),
    price: decimal(),
    cost: Field(decimal(), JsonView(Admin)),
    words: Field(
      number(),
      From(({ body }) => body.split(' ').length),
      Reads('body'),
    ),
    tagCount: Field(number(), From('_count.tags')),
    layout: Field(dto('Layout', { columns: number() }, shown), Reads('layout')),
    author: Field(Author, NotNull()),
    tags: Field([Tag], NotNull()),
  },
  shown,
);

describe('Prisma on PostgreSQL', function () {
  this.timeout(60_000);
  const queries = [];
  let folder, server, prisma;

  before(async () => {
    // Inside the repository, where the client finds Prisma's runtime.
    folder = mkdtempSync('.samples-');
    await Promise.all([database().exec(TABLES), generatePrismaClient(folder, MODELS)]);
    server = new PGLiteSocketServer({ db: database(), host: '127.0.0.1', port: 0 });
    await server.start();
    const { PrismaClient } = await import(
      pathToFileURL(resolve(folder, 'generated/client.ts')).href
    );
    const connectionString = `postgres://postgres@${server.getServerConn()}/postgres`;
    prisma = new PrismaClient({
      adapter: new PrismaPg({ connectionString, max: 1 }),
      log: [{ emit: 'event', level: 'query' }],
    });
    prisma.$on('query', ({ query }) => queries.push(query));
  });
  beforeEach(() => void (queries.length = 0));
  after(async () => {
    rmSync(folder, { recursive: true });
    await prisma?.$disconnect();
    await server?.stop();
  });

  describeOnExpress('a list that is loaded by selection(res)', ({ serve }) => {
    const Page = envelope({ items: [Article], total: number() });
    const client = serve((app) =>
      app.get(
        '/',
        jsonView(Page, Owner, { context: () => 1, fields: 'fields' }),
        (req, res, next) => {
          prisma.article
            .findMany({ select: selection(res).prisma, orderBy: { id: 'asc' } })
            .then((items) => res.json({ items, total: items.length }), next);
        },
      ),
    );

    it('has all that the view shows, and its SQL names no hidden column', async () => {
      const { body } = await client.get('/').expect(200);
      expect(body.items).to.eql([
        {
          title: 'Owls',
          price: '1.5',
          words: 2,
          tagCount: 2,
          layout: { columns: 2 },
          author: { name: 'Ann', email: 'ann@example.com' },
          tags: [{ label: 'birds' }, { label: 'night' }],
        },
        {
          title: 'Bats',
          price: '2',
          words: 1,
          tagCount: 0,
          layout: {},
          author: { name: 'Bo' },
          tags: [],
        },
      ]);
      expect(queries.join())
        .to.include('"label"')
        .and.not.match(/cost|passwordHash|internalNote/);
    });

    it('loads only what the client asks for', async () => {
      const { body } = await client.get('/?fields=title,author.name').expect(200);
      expect(body).to.eql({
        items: [
          { title: 'Owls', author: { name: 'Ann' } },
          { title: 'Bats', author: { name: 'Bo' } },
        ],
        total: 2,
      });
      expect(queries.join())
        .to.include('"name"')
        .and.not.match(/cost|passwordHash|email|price|body|Tag/);
    });
  });
});
