import { EntitySchema as MikroSchema, MikroORM } from '@mikro-orm/libsql';
import { expect } from 'chai';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import initSqlJs from 'sql.js';
import { DataSource, EntitySchema as TypeOrmSchema } from 'typeorm';
import { number, string } from 'yup';
import * as api from '../../lib/index.js';
import { expectDefinitionError } from '../support/check.js';
import { database } from '../views/postgres.js';

const { dto, Field, JsonView, KeyedBy, NotNull, ReadOnly } = api;

const Shown = api.view('Shown');
const model = (name, fields) =>
  dto(name, fields, { annotations: [JsonView(Shown), api.Writable()] });
const required = Field(string(), NotNull());
const id = Field(number(), ReadOnly());
const Address = model('Address', {
  street: required,
  city: required,
  code: Field(string(), JsonView()),
});
const line = (key) =>
  model('Line', { id: key, sku: required, cost: Field(number().default(0), JsonView()) });
const order = (fields) =>
  model('Order', { address: Address, lines: Field([line(id)], KeyedBy('id')), ...fields });

/** Gets the record, edits it and sends it back. Gives what a handler would get. */
function edited(Order, current, edit) {
  const shownBy = api.projector(Order, Shown);
  const body = JSON.parse(shownBy.stringify(current));
  edit(body);
  const result = api
    .validator(Order, { shownBy, unknown: 'reject', freeze: true })
    .check(body, { current });
  expect(result.violations).to.equal(undefined);
  return result.value;
}

const patch = (Order, current, body) =>
  api.validator(Order, { partial: true, merge: true }).check(body, { current }).value;

const moveAndRename = (body) => {
  body.address.city = 'Bodø';
  body.lines[1].sku = 'c';
};
const HOME = { street: 'High St', city: 'Oslo', code: 'secret', floor: 3 };
const MOVED = { ...HOME, city: 'Bodø' };

describe('an update of a MikroORM entity', () => {
  let orm;
  before(async () => {
    const key = { type: 'number', primary: true };
    const text = { type: 'string' };
    const properties = { street: text, city: text, code: text, floor: { type: 'number' } };
    const entities = [
      new MikroSchema({ name: 'Address', embeddable: true, properties }),
      new MikroSchema({
        name: 'Sale',
        properties: {
          id: key,
          address: { kind: 'embedded', entity: 'Address' },
          lines: { kind: '1:m', entity: 'Line', mappedBy: 'sale' },
        },
      }),
      new MikroSchema({
        name: 'Line',
        properties: {
          id: key,
          sku: text,
          cost: { type: 'number' },
          sale: { kind: 'm:1', entity: 'Sale' },
        },
      }),
    ];
    orm = await MikroORM.init({ dbName: ':memory:', entities });
    await orm.schema.createSchema();
    await orm.em.execute(`insert into sale values (1, 'High St', 'Oslo', 'secret', 3)`);
    await orm.em.execute(`insert into line values (1, 'a', 5, 1), (2, 'b', 6, 1)`);
  });
  after(() => orm.close());

  it('is assigned and flushed with nothing lost', async () => {
    const em = orm.em.fork();
    const sale = await em.findOneOrFail('Sale', 1, { populate: ['lines'] });
    expect(edited(order({ id }), sale, () => {})).to.eql({});
    const body = edited(order({ id }), sale, moveAndRename);
    expect(body.address).to.eql(MOVED);
    expect(sale.address.city).to.equal('Oslo');
    em.assign(sale, body);
    await em.flush();
    expect(await em.execute('select * from sale')).to.eql([
      {
        id: 1,
        address_street: 'High St',
        address_city: 'Bodø',
        address_code: 'secret',
        address_floor: 3,
      },
    ]);
    expect(await em.execute('select * from line')).to.eql([
      { id: 1, sku: 'a', cost: 5, sale_id: 1 },
      { id: 2, sku: 'c', cost: 6, sale_id: 1 },
    ]);
  });

  it('needs a collection to be loaded only if the request touches it', async () => {
    const sale = await orm.em.fork().findOneOrFail('Sale', 1);
    expect(patch(order(), sale, { address: { city: 'Bodø' } })).to.eql({ address: MOVED });
    expectDefinitionError(
      () => patch(order(), sale, { lines: [] }),
      '"lines" of "current" is not loaded',
    );
    expect(sale.lines.isInitialized()).to.equal(false);
  });
});

describe('an update of a Mongoose document', () => {
  const address = {
    street: String,
    city: String,
    code: String,
    floor: Number,
    geo: { lat: Number },
  };
  const lines = [{ sku: String, cost: Number, note: String }];
  const Order = order({
    lines: Field([line(Field(string(), api.From('_id'), ReadOnly()))], KeyedBy('id')),
    tags: api.mapOf(string()),
  });

  for (const [kind, type] of [
    ['a nested path', address],
    ['a subdocument', new mongoose.Schema(address)],
  ]) {
    it(`keeps all of ${kind}, of a list of subdocuments and of a Map`, () => {
      const schema = new mongoose.Schema({ address: type, lines, tags: { type: Map, of: String } });
      const Sale = new mongoose.Mongoose().model('Sale', schema);
      const data = {
        address: { ...HOME, geo: { lat: 59 } },
        tags: { a: 'x' },
        lines: [
          { sku: 'a', cost: 5, note: 'n' },
          { sku: 'b', cost: 6 },
        ],
      };
      const sale = Sale.hydrate(new Sale(data).toObject({ flattenMaps: true }));
      const expected = JSON.parse(JSON.stringify(sale));
      const edit = (body) => (moveAndRename(body), (body.tags.b = 'y'));
      expect(edited(Order, sale, () => {})).to.eql({});
      const body = edited(Order, sale, edit);
      expect(sale.isModified()).to.equal(false);
      edit(expected);
      expect(JSON.parse(JSON.stringify(Object.assign(sale, body)))).to.eql(expected);
    });
  }
});

describe('an update of a Sequelize instance', () => {
  it('merges a JSON column and the rows of an association', () => {
    const sequelize = new Sequelize({ dialect: 'sqlite', dialectModule: {} });
    const Sale = sequelize.define('Sale', { address: DataTypes.JSON }, { timestamps: false });
    const Line = sequelize.define(
      'Line',
      { sku: DataTypes.STRING, cost: DataTypes.INTEGER },
      { timestamps: false },
    );
    const include = [Sale.hasMany(Line, { as: 'lines' })];
    const lines = [
      { id: 1, sku: 'a', cost: 5, SaleId: 1 },
      { id: 2, sku: 'b', cost: 6, SaleId: 1 },
    ];
    const sale = Sale.build(
      { id: 1, address: HOME, lines },
      { include, isNewRecord: false, raw: true },
    );
    const body = edited(order({ id }), sale, moveAndRename);
    expect(body).to.eql({ address: MOVED, lines: [lines[0], { ...lines[1], sku: 'c' }] });
    expect(sale.changed()).to.equal(false);
    expect(Object.assign(sale, { address: body.address }).changed()).to.eql(['address']);
  });
});

describe('an update of a TypeORM entity', () => {
  it('starts no query for a lazy relation', async () => {
    const key = { type: Number, primary: true };
    class Sale {}
    const relations = {
      lines: { type: 'one-to-many', target: 'Line', inverseSide: 'sale', lazy: true },
    };
    const entities = [
      new TypeOrmSchema({
        name: 'Sale',
        target: Sale,
        columns: { id: key, address: { type: 'simple-json' } },
        relations,
      }),
      new TypeOrmSchema({
        name: 'Line',
        columns: { id: key },
        relations: { sale: { type: 'many-to-one', target: 'Sale' } },
      }),
    ];
    const source = await new DataSource({
      type: 'sqljs',
      driver: await initSqlJs(),
      entities,
      synchronize: true,
    }).initialize();
    await source.manager.insert(Sale, { id: 1, address: HOME });
    const sale = await source.manager.findOneByOrFail(Sale, { id: 1 });
    expect(patch(order(), sale, { address: { city: 'Bodø' } })).to.eql({ address: MOVED });
    expectDefinitionError(() => patch(order(), sale, { lines: [] }), 'is not loaded');
    expect(Object.keys(sale)).to.eql(['id', 'address']);
    await source.destroy();
  });
});

describe('an update of a row with jsonb columns', () => {
  it('sets each key of the body, and loses nothing', async () => {
    const db = database();
    const lines = [
      { id: 1, sku: 'a', cost: 5 },
      { id: 2, sku: 'b', cost: 6 },
    ];
    await db.exec('create table updated_sale (id int, total numeric, address jsonb, lines jsonb)');
    await db.query('insert into updated_sale values (1, 9.50, $1, $2)', [HOME, lines]);
    const load = async () => (await db.query('select * from updated_sale')).rows[0];
    const body = edited(order({ id, total: api.decimal() }), await load(), moveAndRename);
    expect(body).to.have.keys('address', 'lines');
    const columns = Object.keys(body).map((key, at) => `${key} = $${at + 1}`);
    await db.query(`update updated_sale set ${columns.join()}`, Object.values(body));
    expect(await load()).to.eql({
      id: 1,
      total: '9.50',
      address: MOVED,
      lines: [lines[0], { ...lines[1], sku: 'c' }],
    });
  });
});
