import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import Libsql from 'libsql';
import { openShop } from '../../example-app/store/shop.js';
import { rejectionOf } from '../support/check.js';
import { scratchFolder, startShop } from './running.js';

describe('starting the example app', () => {
  const inScratch = scratchFolder();

  it('makes and fills its file, prints curl lines that work, and keeps its data', async () => {
    for (const usersAtStart of [3, 4]) {
      const { greeting, stop } = await startShop(inScratch('new/shop.db'));
      try {
        const lines = greeting.split('\n').filter((line) => line.startsWith('curl'));
        const answers = lines.map((line) =>
          execSync(`${line} --noproxy '*' -sS -w ' %{http_code}'`, { encoding: 'utf8' }),
        );
        expect(answers.map((answer) => answer.slice(-3)).join()).to.equal(
          '200,200,200,200,200,400,201,200',
        );
        expect(JSON.parse(answers[0].slice(0, -3))).to.have.length(usersAtStart);
      } finally {
        await stop();
      }
    }
  });

  it('opens a file of format 1 whole', async () => {
    const db = new Libsql(inScratch('old.db'));
    db.exec(readFileSync(new URL('format-1.sql', import.meta.url), 'utf8'));
    db.close();
    const { users, products, orders, close } = await openShop(inScratch('old.db'));
    expect([users.all(), products.all(), orders.all()]).to.eql([
      [
        {
          id: 7,
          name: 'Ünal',
          login: 'old',
          email: 'old@example.com',
          passwordHash: 'hash',
          role: 'customer',
          createdAt: '2026-01-01T00:00:00.000Z',
        },
      ],
      [{ id: 8, name: 'Cup', price: 5, cost: 2 }],
      [
        {
          id: 9,
          customerId: 7,
          status: 'shipped',
          items: [{ productId: 8, quantity: 1 }],
          address: 'Here',
          trackingCode: 'T1',
        },
      ],
    ]);
    close();
  });

  it('leaves alone a file of a newer format', async () => {
    const db = new Libsql(inScratch('newer.db'));
    db.exec('PRAGMA user_version = 99');
    db.close();
    expect((await rejectionOf(openShop(inScratch('newer.db')))).message).to.include(
      'newer version',
    );
  });
});
