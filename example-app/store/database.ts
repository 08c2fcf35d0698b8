import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Libsql from 'libsql';

export type Database = Libsql.Database;

// A file's user_version is how many of these it has had. Add to the list; never edit an entry.
const MIGRATIONS = [
  `CREATE TABLE users (
     id INTEGER PRIMARY KEY, name TEXT NOT NULL, login TEXT NOT NULL UNIQUE, email TEXT NOT NULL,
     passwordHash TEXT NOT NULL, role TEXT NOT NULL, createdAt TEXT NOT NULL);
   CREATE TABLE products (
     id INTEGER PRIMARY KEY, name TEXT NOT NULL, price INTEGER NOT NULL, cost INTEGER NOT NULL);
   CREATE TABLE orders (
     id INTEGER PRIMARY KEY, customerId INTEGER NOT NULL REFERENCES users, status TEXT NOT NULL,
     items TEXT NOT NULL, address TEXT NOT NULL, trackingCode TEXT);`,
  `ALTER TABLE orders ADD COLUMN deliveryDay TEXT;
   CREATE TABLE pictures (
     productId INTEGER PRIMARY KEY REFERENCES products, type TEXT NOT NULL, caption TEXT NOT NULL,
     bytes BLOB NOT NULL);
   CREATE TABLE reviews (
     id INTEGER PRIMARY KEY, productId INTEGER NOT NULL REFERENCES products,
     authorId INTEGER NOT NULL REFERENCES users, stars INTEGER NOT NULL, text TEXT NOT NULL);
   CREATE INDEX reviewsByProduct ON reviews (productId);`,
];

function migrate(db: Database, file: string, fill: (db: Database) => void): void {
  const { user_version: version } = db.prepare('PRAGMA user_version').get() as {
    user_version: number;
  };
  if (version > MIGRATIONS.length) {
    throw new Error(
      `${file} was written by a newer version of the shop: it has format ${version}, and this ` +
        `one reads up to ${MIGRATIONS.length}. Update the shop, or set DATABASE_FILE to another file.`,
    );
  }
  if (version === MIGRATIONS.length) return;
  // One transaction, so a migration that is cut off leaves the file as it was.
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(version)) db.exec(migration);
    if (version === 0) fill(db);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  })();
}

/** Opens a file and brings it up to date. `fill` gives a new one its first rows. */
export function openDatabase(file: string, fill: (db: Database) => void): Database {
  mkdirSync(dirname(file), { recursive: true });
  const db = new Libsql(file);
  try {
    migrate(db, file, fill);
  } catch (error) {
    db.close();
    throw error;
  }
  return db;
}
