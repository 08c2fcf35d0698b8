import { PGlite } from '@electric-sql/pglite';
import pg from 'pg';

const { builtins, getTypeParser } = pg.types;
const parsers = Object.fromEntries(Object.values(builtins).map((oid) => [oid, getTypeParser(oid)]));

let database;

// PostgreSQL takes seconds to start, so every spec shares one.
after(() => database?.close());

/** The rows of a query, as pg would give them. */
export async function query(sql, parameters = []) {
  database ??= new PGlite();
  return (await database.query(sql, parameters, { parsers })).rows;
}
