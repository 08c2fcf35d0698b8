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
];

/** Opens a file and brings it up to date. A new one is filled in the same transaction. */
export function openDatabase(file: string, fill: (db: Database) => void): Database {
  mkdirSync(dirname(file), { recursive: true });
  const db = new Libsql(file);
  const { user_version: version } = db.prepare('PRAGMA user_version').get() as {
    user_version: number;
  };
  if (version > MIGRATIONS.length) {
    db.close();
    throw new Error(`${file} was written by a newer version of the shop (format ${version}).`);
  }
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(version)) db.exec(migration);
    if (version === 0) fill(db);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  })();
  return db;
}
