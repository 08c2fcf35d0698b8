import { randomUUID } from 'node:crypto';
import { openDatabase } from './database.js';
import type { Database } from './database.js';
import { Orders } from './orders.js';
import { hashPassword } from './passwords.js';
import { Pictures } from './pictures.js';
import { Products } from './products.js';
import { Reviews } from './reviews.js';
import { Users } from './users.js';

export interface Shop {
  users: Users;
  products: Products;
  pictures: Pictures;
  reviews: Reviews;
  orders: Orders;
  close(): void;
}

const DEMO_USERS = [
  ['Demo Admin', 'admin', 'admin'],
  ['Demo Customer', 'customer', 'customer'],
  ['Other Customer', 'other', 'customer'],
] as const;

const DEMO_PRODUCTS = [
  ['Espresso cup', 850, 310],
  ['Filter papers', 390, 120],
  ['Gooseneck kettle', 5900, 3400],
  ['Hand grinder', 7900, 4650],
  ['House blend, 500 g', 1250, 640],
  ['Milk jug', 1490, 520],
  ['Moka pot', 2990, 1480],
] as const;

function shopIn(db: Database): Shop {
  return {
    users: new Users(db),
    products: new Products(db),
    pictures: new Pictures(db),
    reviews: new Reviews(db),
    orders: new Orders(db),
    close: () => void db.close(),
  };
}

function fill({ users, products, reviews, orders }: Shop, passwordHash: string): void {
  const createdAt = new Date().toISOString();
  for (const [name, login, role] of DEMO_USERS) {
    users.insert({ name, login, role, email: `${login}@example.com`, passwordHash, createdAt });
  }
  for (const [name, price, cost] of DEMO_PRODUCTS) products.insert({ name, price, cost });
  reviews.insert({ productId: 3, authorId: 2, stars: 5, text: 'Pours well.' });
  reviews.insert({ productId: 3, authorId: 3, stars: 3, text: 'Slow to boil.' });
  for (const status of ['draft', 'placed', 'shipped'] as const) {
    const items = [{ productId: 1, quantity: 2 }];
    orders.insert({ customerId: 2, status, items, address: '1 Example Street' });
  }
}

/** Opens the shop's file, which is made and filled if it is new. */
export async function openShop(file: string): Promise<Shop> {
  // The demo users have tokens, and a password that nobody knows. It is too long to guess, so its
  // hash need not be slow.
  const passwordHash = await hashPassword(randomUUID(), 2 ** 8);
  return shopIn(openDatabase(file, (db) => fill(shopIn(db), passwordHash)));
}
