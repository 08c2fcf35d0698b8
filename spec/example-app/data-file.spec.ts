import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import Libsql from 'libsql';
import request from 'supertest';
import { createApp } from '../../example-app/app.js';
import { openShop } from '../../example-app/store/shop.js';
import { rejectionOf } from '../support/check.js';
import { hashCheaply, scratchFolder } from './running.js';

describe("the example app's data file", () => {
  hashCheaply();
  const inScratch = scratchFolder();
  let files = 0;

  function fileWith(sql) {
    const file = inScratch(`${++files}.db`);
    const db = new Libsql(file);
    db.exec(sql);
    db.close();
    return file;
  }
  const format = (number) => readFileSync(new URL(`format-${number}.sql`, import.meta.url), 'utf8');

  function layoutOf(file) {
    const db = new Libsql(file);
    const columns = `SELECT m.name AS owner, c.name, c.type, c."notnull", c.pk
      FROM sqlite_master m LEFT JOIN pragma_table_info(m.name) c ORDER BY m.name, c.cid`;
    const layout = [db.prepare('PRAGMA user_version').all(), db.prepare(columns).all()];
    db.close();
    return layout;
  }

  const user = {
    id: 7,
    name: 'Ünal',
    login: 'old',
    email: 'old@example.com',
    passwordHash: 'hash',
    role: 'customer',
    createdAt: '2026-01-01T00:00:00.000Z',
  };
  const product = { id: 8, name: 'Cup', price: 5, cost: 2 };
  const order = {
    id: 9,
    customerId: 7,
    status: 'shipped',
    items: [{ productId: 8, quantity: 1 }],
    address: 'Here',
    trackingCode: 'T1',
  };

  async function expectFormat1Whole(file) {
    const { users, products, orders, close } = await openShop(file);
    expect([users.all(), products.all(), orders.all()]).to.eql([[user], [product], [order]]);
    close();
  }

  it('opens whole in format 1, and is then laid out as format 2', async () => {
    const file = fileWith(format(1));
    await expectFormat1Whole(file);
    expect(layoutOf(file)).to.eql(layoutOf(fileWith(format(2))));
  });

  it('is served from format 1 through views that ensure', async () => {
    const shop = await openShop(
      fileWith(`${format(1)} UPDATE users SET role = 'admin';
      INSERT INTO users SELECT 1, name, 'boss', email, passwordHash, role, createdAt FROM users;`),
    );
    const admin = request.agent(createApp(shop)).set('Authorization', 'Bearer demo-admin');
    await admin.get('/orders/9').expect(200, order);
    await admin.get('/products/8').expect(200, { ...product, margin: 3 });
    expect((await admin.get('/users/7').expect(200)).body.created_at).to.equal(user.createdAt);
    shop.close();
  });

  it('opens whole in format 2', async () => {
    const { users, products, orders, pictures, reviews, close } = await openShop(
      fileWith(format(2)),
    );
    expect([users.all(), products.all(), orders.all(), reviews.all()]).to.eql([
      [user],
      [product],
      [{ ...order, deliveryDay: '2026-03-29' }],
      [{ id: 10, productId: 8, authorId: 7, stars: 4, text: 'Holds tea.' }],
    ]);
    const bytes = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0xff);
    expect(pictures.find(8)).to.eql({ productId: 8, type: 'image/png', caption: 'A cup', bytes });
    close();
  });

  it('stays as it was when the process is killed before a migration ends', async () => {
    const file = fileWith(format(1));
    const before = layoutOf(file);
    // The last statement of a migration sets the version; every table has changed by then.
    const program = `
      import Libsql from 'libsql';
      import { openDatabase } from './example-app/store/database.ts';
      const { exec } = Libsql.prototype;
      Libsql.prototype.exec = function (sql) {
        if (sql.includes('user_version')) process.kill(process.pid, 'SIGKILL');
        return exec.call(this, sql);
      };
      openDatabase(process.argv[1], () => {});`;
    const { signal } = spawnSync(process.execPath, [
      '--import=tsx',
      '--input-type=module',
      '-e',
      program,
      file,
    ]);
    expect(signal).to.equal('SIGKILL');
    expect(layoutOf(file)).to.eql(before);
    await expectFormat1Whole(file);
  });

  it('stays as it was when a migration fails half-way', async () => {
    const file = fileWith(`${format(1)} CREATE TABLE reviews (mine TEXT);`);
    const before = readFileSync(file);
    expect((await rejectionOf(openShop(file))).message).to.include('reviews');
    expect(readFileSync(file).equals(before)).to.equal(true);
  });

  it('is left alone in a later format, with a message that says so', async () => {
    const file = fileWith(`${format(2)} PRAGMA user_version = 3;`);
    const before = readFileSync(file);
    const { message } = await rejectionOf(openShop(file));
    expect(message).to.include('newer version').and.include('format 3');
    expect(readFileSync(file).equals(before)).to.equal(true);
  });
});
