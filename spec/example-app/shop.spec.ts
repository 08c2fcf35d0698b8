import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { accessReport, auditRoutes } from 'express-dto-views/openapi';
import request from 'supertest';
import { createApp, routers } from '../../example-app/app.js';
import { openShop } from '../../example-app/store/shop.js';
import { clientErrors } from '../schema/support/generated-client.js';
import { documentValidator } from '../schema/support/valid-document.js';
import { strictAjv } from '../support/ajv.js';
import { errorsOf } from '../support/http.js';
import { hashCheaply, scratchFolder } from './running.js';

describe('the example shop', () => {
  hashCheaply();
  const inScratch = scratchFolder();
  let shop;
  let app;
  before(async () => void (app = createApp((shop = await openShop(inScratch('shop.db'))))));
  after(() => shop.close());

  const as = (who) => request.agent(app).set(who ? { Authorization: `Bearer demo-${who}` } : {});
  const newUser = (login) => ({
    name: 'New',
    login,
    email: 'new@example.com',
    password: 'long enough',
  });

  describe('users', () => {
    it('show more to their owner and to the admin, and the hash to nobody', async () => {
      const keysFor = async (who) =>
        (await as(who).get('/users')).body.slice(0, 2).map((user) => Object.keys(user).join());
      expect(await keysFor()).to.eql(['id,name', 'id,name']);
      expect(await keysFor('customer')).to.eql(['id,name', 'id,name,login,email']);
      expect((await keysFor('admin'))[1]).to.equal('id,name,login,email,role,created_at');
      await as('stranger').get('/users').expect(401);
    });

    it('sign up as customers whatever they send, with a hashed password', async () => {
      const { body } = await as()
        .post('/users')
        .send({ ...newUser(' First '), role: 'admin' })
        .expect(201);
      expect(body).to.eql({ id: body.id, name: 'New', login: 'first', email: 'new@example.com' });
      expect(shop.users.find(body.id))
        .to.include({ role: 'customer' })
        .and.have.property('passwordHash')
        .that.matches(/^scrypt:[\d:a-f]+$/);
    });

    it('are told in their language that a login is taken', async () => {
      const { body } = await as()
        .post('/users')
        .set('Accept-Language', 'de')
        .send(newUser('ADMIN'))
        .expect(400);
      expect(body.errors[0]).to.include({ code: 'UniqueLogin', message: 'ist bereits vergeben' });
    });

    it('get a clean 409 when they lose a race for a login', async () => {
      // Another sign-up lands between this one's lookup and its insert.
      shop.users.isLoginTaken = (login) => {
        delete shop.users.isLoginTaken;
        return !shop.users.insert({ ...shop.users.find(2), login });
      };
      const { body } = await as()
        .post('/users')
        .set('Accept-Language', 'fr')
        .send(newUser('raced'))
        .expect(409);
      expect(body.errors).to.eql([
        {
          in: 'body',
          path: 'login',
          pointer: '/login',
          code: 'UniqueLogin',
          message: 'est déjà pris',
        },
      ]);
    });

    it('rename and change only themselves', async () => {
      const rename = (who, body) => as(who).put('/users/2/name').send(body);
      await rename(undefined, { name: 'No' }).expect(401);
      await rename('other', { name: 'No' }).expect(403);
      expect(errorsOf(await rename('customer', { name: 'Yes', email: 'a@b.de' }))).to.eql([
        'email NotWritable',
      ]);
      expect((await rename('customer', { name: "O'Yes" })).body.name).to.equal("O'Yes");
      const { passwordHash } = shop.users.find(2);
      await as('customer')
        .patch('/users/2')
        .send({ login: 'customer', password: 'another one', passwordHash: 'x' })
        .expect(200);
      expect(shop.users.find(2).passwordHash)
        .to.match(/^scrypt/)
        .and.not.equal(passwordHash);
      await as('admin').patch('/users/99').send({}).expect(404);
      await as().get('/users/%E0').expect(400);
    });

    it('keep awkward text whole, or are told why not', async () => {
      const rename = (name) => as('other').put('/users/3/name').send({ name });
      expect((await rename('김 😀 "; --').expect(200)).body.name).to.equal('김 😀 "; --');
      for (const name of ['ab\0cd', 'ab\ud800'])
        expect(errorsOf(await rename(name))).to.eql(['name Storable']);
    });
  });

  describe('products', () => {
    it('are searched and paged, with the cost for the admin alone', async () => {
      await as()
        .get('/products?sort=price&limit=1&page=2')
        .expect(200, { items: [{ id: 1, name: 'Espresso cup', price: 850 }], total: 7, page: 2 });
      expect((await as('admin').get('/products?q=KETTLE')).body.items).to.eql([
        { id: 3, name: 'Gooseneck kettle', price: 5900, cost: 3400, margin: 2500 },
      ]);
      expect(errorsOf(await as().get('/products?sort=cost'))).to.eql(['sort OneOf']);
      expect(errorsOf(await as().get('/products?minPrice=5&maxPrice=4'))).to.eql([
        'priceRange AssertTrue',
      ]);
    });

    it('are sorted by public keys, with the fields that were asked for', async () => {
      const itemsOf = async (query, who) =>
        (await as(who).get(`/products?limit=2&${query}`).expect(200)).body.items;
      expect(await itemsOf('sort=-price,name&fields=name')).to.eql([
        { name: 'Hand grinder' },
        { name: 'Gooseneck kettle' },
      ]);
      expect(await itemsOf('sort=-name&fields=id,cost')).to.eql([{ id: 7 }, { id: 6 }]);
      expect(await itemsOf('fields=margin', 'admin')).to.eql([{ margin: 540 }, { margin: 270 }]);
      expect(errorsOf(await as().get('/products?fields=colour'))).to.eql(['fields[0] OneOf']);
    });

    it('are never priced below the stored cost', async () => {
      expect(errorsOf(await as('admin').patch('/products/2').send({ price: 100 }))).to.eql([
        'price CoversCost',
      ]);
      expect((await as('admin').patch('/products/2').send({ price: 120 })).body).to.include({
        price: 120,
        margin: 0,
      });
      await as('customer').post('/products').send({}).expect(403);
    });
  });

  describe('reviews', () => {
    it('show each author only as far as the caller may see them', async () => {
      const keysFor = async (who) =>
        (
          await as(who).get('/products/3/reviews').expect(200).expect('Cache-Control', 'private')
        ).body.reviews.map(({ author }) => Object.keys(author).join());
      expect(await keysFor()).to.eql(['id,name', 'id,name']);
      expect(await keysFor('customer')).to.eql(['id,name,login,email', 'id,name']);
      expect(await keysFor('other')).to.eql(['id,name', 'id,name,login,email']);
      expect(await keysFor('admin')).to.eql(Array(2).fill('id,name,login,email,role,created_at'));
    });

    it('are written by the caller, whatever author is sent', async () => {
      const review = { stars: 4, text: 'Fine.', author: { id: 1 }, authorId: 1 };
      await as().post('/products/1/reviews').send(review).expect(401);
      await as('other').post('/products/1/reviews').send(review).expect(201);
      const { reviews } = (await as().get('/products/1/reviews')).body;
      expect(reviews).to.eql([
        { stars: 4, text: 'Fine.', author: { id: 3, name: shop.users.get(3).name } },
      ]);
    });
  });

  describe('pictures', () => {
    const png = readFileSync(new URL('picture.png', import.meta.url));
    const upload = (who, bytes, contentType = 'image/png', name = 'picture') =>
      as(who)
        .put('/products/4/picture')
        .field('caption', 'A grinder')
        .attach(name, bytes, { filename: 'a.png', contentType });

    it('are refused with the cause, and nothing is kept', async () => {
      await upload('customer', png).expect(403);
      expect(errorsOf(await upload('admin', png, 'image/jpeg'))).to.eql([
        'picture LooksAsDeclared',
      ]);
      expect(errorsOf(await upload('admin', png, 'image/svg+xml'))).to.eql(['picture FileType']);
      expect(errorsOf(await upload('admin', png, 'image/png', 'other'))).to.eql([
        'picture NotNull',
      ]);
      expect(errorsOf(await upload('admin', Buffer.concat([png, Buffer.alloc(200_000)])))).to.eql([
        'picture Size',
      ]);
      await as().get('/products/4/picture').expect(404);
    });

    it('come back byte for byte, and leave the product as it was', async () => {
      await upload('admin', png).expect(200, { caption: 'A grinder', url: '/products/4/picture' });
      const { body } = await as().get('/products/4/picture').expect('Content-Type', 'image/png');
      expect(body.equals(png)).to.equal(true);
      await as().get('/products/4').expect(200, { id: 4, name: 'Hand grinder', price: 7900 });
    });
  });

  describe('its routes', () => {
    it('leave the audit nothing to find', () => {
      expect(auditRoutes({ routers: { '/': app, ...routers }, warnings: true })).to.eql([]);
    });

    it('take and send what the committed report says; `npm run example:access` rewrites it', () => {
      expect(accessReport({ routers })).to.equal(readFileSync('example-app/access.txt', 'utf8'));
    });

    it('stay closed when one is added with no view', async () => {
      const open = createApp(shop).get('/forgotten', (req, res) => res.json(shop.users.all()));
      const { text } = await request(open.set('env', 'test')).get('/forgotten').expect(500);
      expect(text).not.to.include('scrypt');
    });
  });

  describe('orders', () => {
    it('take a delivery day, keep it as that day, and let it be cleared', async () => {
      const order = { items: [{ productId: 1, quantity: 1 }], address: 'a' };
      const start = (deliveryDay) =>
        as('other')
          .post('/orders')
          .send({ ...order, deliveryDay });
      expect(errorsOf(await start('2020-01-01'))).to.eql(['deliveryDay FutureOrPresent']);
      expect(errorsOf(await start('2999-02-30'))).to.eql(['deliveryDay Type']);
      const { body } = await start('2999-03-31').expect(201);
      expect(body.deliveryDay).to.equal('2999-03-31');
      const cleared = await as('other').patch(`/orders/${body.id}`).send({ deliveryDay: null });
      expect(cleared.body).to.include({ address: 'a' }).and.not.have.property('deliveryDay');
    });

    it('are exported to the admin alone, each once, over several batches', async () => {
      const many = await openShop(':memory:');
      for (let count = 3; count < 1000; count++) many.orders.insert(many.orders.get(1));
      const exported = (who) =>
        request(createApp(many))
          .get('/orders/export')
          .set('Authorization', `Bearer demo-${who}`)
          .buffer();
      await exported('customer').expect(403);
      const { text } = await exported('admin').expect('Content-Type', /ndjson/);
      const orders = text
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line));
      expect(orders).to.have.length(1000).and.eql(many.orders.all());
      many.close();
    });

    it('may change less at each stage', async () => {
      const items = [{ productId: 1, quantity: 1 }];
      expect(
        errorsOf(
          await as('other')
            .post('/orders')
            .send({ items: [{ productId: 99, quantity: 1 }], address: 'a' }),
        ),
      ).to.eql(['items[0].productId ProductExists']);
      const { body } = await as('other')
        .post('/orders')
        .send({ items, address: 'a', status: 'shipped' })
        .expect(201);
      expect(body).to.eql({
        id: body.id,
        status: 'draft',
        items,
        address: 'a',
        trackingCode: null,
      });
      const patch = async (who, changes) =>
        errorsOf(await as(who).patch(`/orders/${body.id}`).send(changes));
      expect(await patch('other', { status: 'shipped' })).to.eql(['status OneOf']);
      expect(await patch('other', { items, status: 'placed' })).to.eql([]);
      expect(await patch('other', { items, address: 'b', status: 'shipped' })).to.eql([
        'status NotWritable',
        'items NotWritable',
      ]);
      expect(await patch('admin', { status: 'shipped', trackingCode: 'T' })).to.eql([]);
      expect(await patch('admin', { address: 'c' })).to.eql(['address NotWritable']);
      expect(shop.orders.find(body.id)).to.include({
        status: 'shipped',
        address: 'a',
        trackingCode: 'T',
      });
      await as('customer').get(`/orders/${body.id}`).expect(403);
    });
  });

  describe('its OpenAPI document', () => {
    let document;
    before(async () => void (document = (await as().get('/openapi.json')).body));

    it('is valid, and each schema in it compiles', async () => {
      expect(await documentValidator.validate(structuredClone(document))).to.eql({ valid: true });
      const schemas = Object.values(document.components.schemas);
      JSON.stringify(
        document.paths,
        (key, value) => (key === 'schema' && schemas.push(value), value),
      );
      const ajv = strictAjv().addKeyword('components');
      for (const schema of schemas) ajv.compile({ ...schema, components: document.components });
      expect(schemas.length).to.be.above(40);
    });

    it('says of each operation whether it needs a token', () => {
      const operations = Object.values(document.paths).flatMap((path) => Object.values(path));
      expect(operations.filter(({ security }) => !security)).to.eql([]);
      expect(operations).to.have.length(19);
    });

    it('makes a strict client that reads what is ensured, and nothing that is hidden', async () => {
      const source = `
        import type { components, paths } from './api.js';
        type Schemas = components['schemas'];
        type Sent<Path extends '/products' | '/products/{id}' | '/products/{id}/reviews'> =
          paths[Path]['get']['responses'][200]['content']['application/json'];
        export const first = (page: Sent<'/products'>): number => (page.items[0].price ?? 0) + page.total;
        export const price = (product: Sent<'/products/{id}'>): number => product.price;
        export const margin = (product: Schemas['ProductAdmin']): number => product.margin;
        export const status = (order: Schemas['OrderOwner']): 'draft' | 'placed' | 'shipped' => order.status;
        export const author = (product: Sent<'/products/{id}/reviews'>): string => product.reviews[0].author.name;
        export const email = (product: Sent<'/products/{id}/reviews'>) => product.reviews[0].author.email.length;
        export const leak = (product: Schemas['ProductPublic']) => product.cost;`;
      const [limited, hidden, ...others] = await clientErrors(document, source);
      expect(limited).to.match(/^TS(2532|18048) .*possibly 'undefined'/);
      expect(hidden).to.match(/^TS2339 Property 'cost' does not exist/);
      expect(others).to.eql([]);
    });
  });
});
