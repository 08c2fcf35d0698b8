import { Readable } from 'node:stream';
import { EntitySchema as MikroSchema, MikroORM } from '@mikro-orm/libsql';
import { expect } from 'chai';
import { eq, getTableColumns } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sql-js';
import * as columns from 'drizzle-orm/sqlite-core';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import initSqlJs from 'sql.js';
import { DataSource, EntitySchema as TypeOrmSchema } from 'typeorm';
import { boolean, date, number, string } from 'yup';
import {
  bigInt,
  decimal,
  dto,
  Field,
  From,
  jsonView,
  LimitView,
  localDate,
  NotNull,
  union,
  Reads,
} from '../../lib/index.js';
import { describeOnExpress } from '../support/http.js';
import { Ensuring, expectRefusal, fieldIn, Plain, sent, shown } from './sending.js';

const model = (fields) => dto('Model', fields, shown);
const from = (path, type = string()) => model({ v: Field(type, From(path)) });
const Writer = model({ id: number(), name: string() });
const Named = model({ name: string() });
const Titled = model({ title: string() });
const ANN = { id: 1, name: 'Ann' };

/** The path meets something that is not loaded. */
function expectDeadEnd(path, row, reason) {
  expect(sent(from(path), Plain, row)).to.eql({});
  expectRefusal(from(path), Ensuring, row, 'v', reason);
}

describe('MikroORM', () => {
  let orm;
  const find = (name, ...populate) => orm.em.fork().findOneOrFail(name, 1, { populate });

  before(async () => {
    const id = { type: 'number', primary: true };
    const writer = {
      id,
      name: { type: 'string' },
      hash: { type: 'string' },
      bio: { type: 'string', lazy: true, ref: true, nullable: true },
      motto: { type: 'string', lazy: true, ref: true, nullable: true },
      books: { kind: '1:m', entity: 'Book', mappedBy: 'writer' },
    };
    const book = {
      id,
      title: { type: 'string' },
      writer: { kind: 'm:1', entity: 'Writer', ref: true },
      editor: { kind: 'm:1', entity: 'Writer' },
    };
    const entities = [
      new MikroSchema({ name: 'Writer', properties: writer }),
      new MikroSchema({ name: 'Book', properties: book }),
    ];
    orm = await MikroORM.init({ dbName: ':memory:', entities });
    await orm.schema.createSchema();
    await orm.em.execute(`insert into writer values (1, 'Ann', 'SECRET', 'Born', null)`);
    await orm.em.execute(`insert into book values (1, 'T', 1, 1)`);
  });
  after(() => orm.close());

  it('reads through a loaded Ref, as a field, in a list and at the top', async () => {
    const book = await find('Book', 'writer');
    expect(sent(model({ writer: Writer }), Plain, book)).to.eql({ writer: ANN });
    expect(sent([Writer], Ensuring, [book.writer])).to.eql([ANN]);
    expect(sent(Writer, Ensuring, book.writer)).to.eql(ANN);
  });

  it('hands a limit the entity, not its Ref', async () => {
    const limit = LimitView((writer) => writer.name === 'Ann' && Plain, { views: [Plain] });
    const Limited = dto('Limited', {}, { extends: Writer, annotations: [limit] });
    const { writer } = await find('Book', 'writer');
    expect(sent([Limited], Plain, [writer], { context: {} })).to.eql([ANN]);
  });

  it('sends the key of a relation that is not loaded, and never {}', async () => {
    const book = await find('Book');
    for (const key of ['writer', 'editor']) {
      expect(sent(model({ [key]: Writer }), Plain, book)).to.eql({ [key]: { id: 1 } });
      expectRefusal(model({ [key]: Named }), Plain, book, key, 'not loaded', 'Populate');
      expectRefusal(
        model({ [key]: model({ id: number(), name: Field(string(), NotNull()) }) }),
        Ensuring,
        book,
        key,
        'not loaded',
      );
    }
  });

  it('sends a loaded Collection as a list', async () => {
    const writer = await find('Writer', 'books');
    expect(sent(model({ books: [Titled] }), Ensuring, writer)).to.eql({ books: [{ title: 'T' }] });
    for (const type of [Titled, [Titled]])
      expect(sent(type, Plain, writer.books)).to.eql([{ title: 'T' }]);
    expectRefusal(model({ books: Titled }), Plain, writer, 'books', 'got a list');
  });

  it('says that a Collection is not loaded', async () => {
    const writer = await find('Writer');
    expectRefusal(model({ books: [Titled] }), Plain, writer, 'books', 'not loaded', 'Populate');
    for (const type of [Titled, [Titled]])
      expectRefusal(type, Plain, writer.books, '', 'not loaded');
  });

  it('reads a lazy column through its Ref', async () => {
    const Texts = model({ bio: string(), motto: string() });
    const writer = await find('Writer', 'bio', 'motto');
    expect(sent(Texts, Ensuring, writer)).to.eql({ bio: 'Born', motto: null });
    expectRefusal(model({ motto: string().required() }), Ensuring, writer, 'motto', 'got null');
    expectRefusal(Texts, Plain, await find('Writer'), 'bio', 'not loaded');
  });

  it('follows a From path through both', async () => {
    const book = await find('Book', 'writer.books');
    for (const [path, v] of Object.entries({
      'writer.name': 'Ann',
      'writer.$.name': 'Ann',
      'writer.books[0].title': 'T',
      'writer.books.length': 1,
      'writer.nothing.deeper': undefined,
    }))
      expect(sent(from(path), Plain, book).v).to.equal(v);
    const bare = await find('Book');
    expect(sent(from('writer.id'), Plain, bare)).to.eql({ v: 1 });
    for (const path of ['writer.name', 'writer.$.name', 'editor.name'])
      expectDeadEnd(path, bare, 'not loaded');
    expectDeadEnd('books[0].title', await find('Writer'), 'not loaded');
  });

  describeOnExpress('on a route', ({ serve }) => {
    it('sends a Collection, and hands a chooser entities', async () => {
      const { books } = await find('Writer', 'books');
      const chooser = (req, book) => book.title === 'T' && Ensuring;
      await serve((app) => app.get('/', jsonView([Titled], chooser), (req, res) => res.json(books)))
        .get('/')
        .expect(200, [{ title: 'T' }]);
    });
  });
});

describe('TypeORM', () => {
  let source;
  const find = (id, options) =>
    source.getRepository('Book').findOneOrFail({ where: { id }, ...options });
  const Book = model({ writer: Writer });

  before(async () => {
    const id = { type: Number, primary: true };
    const entities = [
      new TypeOrmSchema({
        name: 'Writer',
        target: class Writer {},
        columns: { id, name: { type: String }, hash: { type: String } },
        relations: {
          books: { type: 'one-to-many', target: 'Book', inverseSide: 'writer', lazy: true },
        },
      }),
      new TypeOrmSchema({
        name: 'Book',
        columns: { id, title: { type: String }, price: { type: 'decimal' }, day: { type: 'date' } },
        relations: { writer: { type: 'many-to-one', target: 'Writer', lazy: true } },
      }),
    ];
    source = await new DataSource({ type: 'sqljs', entities, synchronize: true }).initialize();
    await source.query(`insert into writer values (1, 'Ann', 'SECRET')`);
    await source.query(
      `insert into book values (1, 'T', 12.5, '1988-06-14', 1), (2, 'U', 1, '1988-06-14', null)`,
    );
  });
  after(() => source.destroy());

  it('sends columns', async () => {
    expect(sent(model({ price: decimal(), day: localDate() }), Ensuring, await find(1))).to.eql({
      price: '12.5',
      day: '1988-06-14',
    });
  });

  it('refuses a lazy relation with advice that works', async () => {
    const book = await find(1);
    expectRefusal(Book, Plain, book, 'writer', 'Await it first');
    expectDeadEnd('writer.name', book, 'Await it first');
    const writer = await book.writer;
    expect(sent(Book, Ensuring, book)).to.eql({ writer: ANN });
    expect(sent(from('writer.name'), Plain, book)).to.eql({ v: 'Ann' });
    await writer.books;
    expect(sent(model({ books: [Titled] }), Ensuring, writer)).to.eql({ books: [{ title: 'T' }] });
    expect(sent(from('writer.books', [Titled]), Plain, book)).to.eql({ v: [{ title: 'T' }] });
  });

  it('starts no query for a lazy relation that is not loaded', async () => {
    const books = [await find(1), await find(2)];
    const reading = model({
      v: Field(
        string(),
        From((row) => row.writer.name),
        Reads('writer'),
      ),
    });
    expect(sent([from('writer.name')], Plain, books)).to.eql([{}, {}]);
    expectRefusal([from('writer.name')], Ensuring, books, '[0].v', 'not loaded');
    const writer = await source.getRepository('Writer').findOneBy({ id: 1 });
    expectRefusal(model({ books: [Titled] }), Plain, writer, 'books', 'not loaded');
    expect(writer).not.to.have.any.keys('__promise_books__', '__books__');
    expectRefusal([reading], Plain, books, '[0].v', 'reads "writer"');
    // TypeORM keeps the promise of a query that it has started.
    for (const book of books) expect(book).not.to.have.any.keys('__promise_writer__', '__writer__');
  });

  it('sends a lazy relation that the query loaded, or that is empty', async () => {
    const withWriter = { relations: { writer: true } };
    expect(sent([Book], Plain, [await find(1, withWriter), await find(2, withWriter)])).to.eql([
      { writer: ANN },
      { writer: null },
    ]);
  });

  it('does not take a promise that From made for the relation', async () => {
    const book = await find(1, { relations: { writer: true } });
    const writer = Field(
      Writer,
      From((row) => row.writer.then(() => null)),
    );
    expectRefusal(model({ writer }), Plain, book, 'writer', 'got a promise');
  });
});

describe('Drizzle', () => {
  const writers = columns.sqliteTable('writers', {
    id: columns.integer(),
    name: columns.text(),
    hash: columns.text(),
  });
  const books = columns.sqliteTable('books', {
    writerId: columns.integer(),
    price: columns.numeric(),
    sold: columns.integer(),
    at: columns.integer({ mode: 'timestamp' }),
    cover: columns.blob({ mode: 'buffer' }),
  });
  let db;

  before(async () => {
    const client = new (await initSqlJs()).Database();
    client.run(`create table writers (id, name, hash); insert into writers values (1, 'Ann', 'SECRET');
      create table books (writerId, price, sold, at, cover); insert into books values (1, '12.50', 1, 0, x'534543524554')`);
    db = drizzle(client);
  });

  it('sends rows with their relations, converted under ensures', async () => {
    const Book = model({ price: decimal(), sold: boolean(), at: date(), writer: Writer });
    const rows = await db
      .select({ ...getTableColumns(books), writer: writers })
      .from(books)
      .innerJoin(writers, eq(writers.id, books.writerId));
    const book = { price: '12.50', at: '1970-01-01T00:00:00.000Z', writer: ANN };
    expect(sent([Book], Ensuring, rows)).to.eql([{ ...book, sold: true }]);
    expect(sent([Book], Plain, rows)).to.eql([{ ...book, sold: 1 }]);
  });

  it('names bytes and From for a blob in a string', async () => {
    const [row] = await db.select().from(books);
    for (const chosen of [Plain, Ensuring])
      expectRefusal(model({ cover: string() }), chosen, row, 'cover', 'bytes', 'From');
    expect(
      sent(
        from(({ cover }) => cover.toString('base64')),
        Ensuring,
        row,
      ),
    ).to.eql({ v: 'U0VDUkVU' });
  });

  it('refuses a query that was not awaited', () => {
    expectRefusal([Titled], Plain, db.select().from(books), '', 'Await it first');
  });
});

describe('Mongoose', () => {
  const HEX = 'a'.repeat(24);
  const { ObjectId, Decimal128 } = mongoose.Schema.Types;
  const Author = mongoose.model('Author', new mongoose.Schema({ name: String }));
  const ref = { type: ObjectId, ref: 'Author' };
  const Novel = mongoose.model(
    'Novel',
    new mongoose.Schema({
      writer: ref,
      readers: [ref],
      price: Decimal128,
      sold: BigInt,
      scores: { type: Map, of: Number },
    }),
  );
  const novel = new Novel({
    writer: HEX,
    readers: [HEX],
    price: '12.50',
    sold: 2n ** 60n,
    scores: { a: 1 },
  });

  it('says that a ref is not populated, on documents and lean rows', () => {
    for (const row of [novel, novel.toObject()]) {
      for (const writer of [
        Named,
        model({ id: string(), name: string() }),
        union('kind', { a: Named }),
      ])
        expectRefusal(model({ writer }), Plain, row, 'writer', 'not populated');
      expectRefusal(model({ readers: [Named] }), Plain, row, 'readers[0]', 'not populated');
      expectDeadEnd('writer.name', row, 'not populated');
      expectRefusal(from('writer.id'), Plain, row, 'v', 'not populated');
    }
    fieldIn(Plain).refuses(Named, 'SECRET', 'not populated');
  });

  it('sends the id of such a ref, and the fields of a populated one', () => {
    expect(sent(model({ writer: string() }), Ensuring, novel)).to.eql({ writer: HEX });
    expect(sent(model({ writer: model({ _id: string(), name: string() }) }), Plain, novel)).to.eql({
      writer: { _id: HEX },
    });
    expect(sent(from('writer._id'), Plain, novel)).to.eql({ v: HEX });
    const populated = new Novel({ writer: new Author({ name: 'Ann' }) });
    expect(sent(model({ writer: Named }), Ensuring, populated)).to.eql({ writer: { name: 'Ann' } });
  });

  it('sends exact numbers, and follows a path into a Map', () => {
    expect(sent(model({ price: decimal(), sold: bigInt() }), Plain, novel)).to.eql({
      price: '12.50',
      sold: '1152921504606846976',
    });
    expect(sent(from('scores.a'), Plain, novel)).to.eql({ v: 1 });
  });
});

describe('Sequelize', () => {
  it('sends DECIMAL, BIGINT and DATEONLY columns exactly', () => {
    const { DECIMAL, BIGINT, DATEONLY } = DataTypes;
    const Sale = new Sequelize({ dialect: 'sqlite', dialectModule: {} }).define('sale', {
      price: DECIMAL,
      n: BIGINT,
      day: DATEONLY,
    });
    const values = { price: '12.50', n: '9007199254740993', day: '1988-06-14' };
    expect(
      sent(
        model({ price: decimal(), n: bigInt(), day: localDate() }),
        Ensuring,
        Sale.build(values),
      ),
    ).to.eql(values);
  });
});

describe('a cursor', () => {
  it('is never taken for a record', () => {
    for (const cursor of [
      (async function* () {})(),
      [ANN].values(),
      Readable.from([]),
      new ReadableStream(),
    ])
      expectRefusal(Writer, Plain, cursor, '', 'streamView()');
  });

  it('is not a record that can also be iterated', () => {
    class Page {
      data = [{ ...ANN, hash: 'SECRET' }];
      async *[Symbol.asyncIterator]() {}
    }
    expect(sent(model({ data: [Writer] }), Plain, new Page())).to.eql({ data: [ANN] });
  });
});
