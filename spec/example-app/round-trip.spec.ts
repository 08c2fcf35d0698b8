import { expect } from 'chai';
import request from 'supertest';
import { createApp } from '../../example-app/app.js';
import { openShop } from '../../example-app/store/shop.js';
import { errorsOf } from '../support/http.js';
import { hashCheaply } from './running.js';

describe("the shop's records, when they are sent back", () => {
  hashCheaply();
  let shop, app;
  before(async () => void (app = createApp((shop = await openShop(':memory:')))));
  after(() => shop.close());

  const as = (who) => request.agent(app).set(who ? { Authorization: `Bearer demo-${who}` } : {});
  async function sendBack(who, path, changes = {}) {
    const { body } = await as(who).get(path).expect(200);
    return as(who)
      .put(path)
      .send({ ...body, ...changes });
  }

  it('are taken unedited from owner and admin, at every stage, and nothing changes', async () => {
    // A day that has passed would be refused if it were new.
    shop.orders.update(2, { deliveryDay: '2020-01-01' });
    const stored = () => [shop.users.all(), shop.orders.all()];
    const before = stored();
    for (const who of ['customer', 'admin']) {
      for (const path of ['/users/2', '/orders/1', '/orders/2', '/orders/3'])
        expect((await sendBack(who, path)).status, `${who} ${path}`).to.equal(200);
    }
    expect(stored()).to.eql(before);
  });

  it("keep a user's role and password, unless a new password is sent", async () => {
    const before = shop.users.get(2);
    const { body } = await sendBack('customer', '/users/2', { name: 'Edited' });
    expect(body).to.eql({ id: 2, name: 'Edited', login: 'customer', email: before.email });
    expect(shop.users.get(2)).to.eql({ ...before, name: 'Edited' });
    await sendBack('customer', '/users/2', { password: 'another one' });
    expect(shop.users.get(2).passwordHash)
      .to.match(/^scrypt/)
      .and.not.equal(before.passwordHash);
  });

  it('refuse an edit of a user that may not be made, and a guess at a hidden value', async () => {
    const errorsFor = async (changes) => errorsOf(await sendBack('customer', '/users/2', changes));
    expect(await errorsFor({ id: 3 })).to.eql(['id NotWritable']);
    expect(await errorsFor({ login: 'admin' })).to.eql(['login UniqueLogin']);
    expect(await errorsFor({ email: undefined })).to.eql(['email NotNull']);
    for (const role of ['admin', 'customer'])
      expect(await errorsFor({ role })).to.eql(['role NotWritable']);
  });

  it('change an order only as its stage allows', async () => {
    const items = [{ productId: 2, quantity: 3 }];
    const before = shop.orders.get(1);
    const errorsFor = async (who, changes) => errorsOf(await sendBack(who, '/orders/1', changes));
    expect(
      await errorsFor('customer', { items, status: 'placed', deliveryDay: '2999-01-01' }),
    ).to.eql([]);
    expect(await errorsFor('customer', { items: before.items })).to.eql(['items NotWritable']);
    expect(await errorsFor('customer', { deliveryDay: undefined })).to.eql([]);
    expect(await errorsFor('admin', { status: 'shipped', trackingCode: 'T' })).to.eql([]);
    expect(await errorsFor('customer', { address: 'b' })).to.eql(['address NotWritable']);
    expect(shop.orders.get(1)).to.eql({ ...before, items, status: 'shipped', trackingCode: 'T' });
  });

  it('are taken from nobody else', async () => {
    for (const table of ['users', 'orders']) {
      await as().put(`/${table}/2`).send({}).expect(401);
      await as('other').put(`/${table}/2`).send({}).expect(403);
      await as('admin').put(`/${table}/99`).send({}).expect(404);
    }
  });
});
