import type { Database } from './database.js';

const BATCH = 500;

/** Rows as SQLite gives them, secrets and all. Views keep those from clients. */
export class Table<Row extends { id: number }> {
  constructor(
    protected readonly db: Database,
    private readonly name: string,
    private readonly columns: readonly (keyof Row & string)[],
  ) {}

  /** `clause` is SQL from this program; every value goes through `params`. */
  protected select(clause: string, params: object): Row[] {
    return this.db.prepare(`SELECT * FROM ${this.name} ${clause}`).all(params) as Row[];
  }

  protected toColumns(row: Partial<Row>): Record<string, unknown> {
    const given = this.columns.filter((column) => row[column] !== undefined);
    return Object.fromEntries(given.map((column) => [column, row[column]]));
  }

  all(): Row[] {
    return this.select('ORDER BY id', {});
  }

  find(id: number): Row | undefined {
    return this.select('WHERE id = :id', { id })[0];
  }

  /** For a row that is known to be there. */
  get(id: number): Row {
    const row = this.find(id);
    if (!row) throw new Error(`There is no row ${id} in ${this.name}.`);
    return row;
  }

  /** Every row, read in batches: an open cursor would lock the file for as long as a client takes. */
  *stream(): Generator<Row> {
    for (let after = 0; ;) {
      const rows = this.select('WHERE id > :after ORDER BY id LIMIT :size', { after, size: BATCH });
      yield* rows;
      const last = rows[BATCH - 1];
      if (!last) return;
      after = last.id;
    }
  }

  insert(row: Omit<Row, 'id'>): Row {
    const values = this.toColumns(row as Partial<Row>);
    const names = Object.keys(values);
    const sql = `INSERT INTO ${this.name} (${names.join()}) VALUES (:${names.join(', :')})`;
    return this.get(Number(this.db.prepare(sql).run(values).lastInsertRowid));
  }

  update(id: number, changes: Partial<Row>): Row {
    const values = this.toColumns(changes);
    const settings = Object.keys(values).map((name) => `${name} = :${name}`);
    if (settings.length > 0) {
      const sql = `UPDATE ${this.name} SET ${settings.join()} WHERE id = :id`;
      this.db.prepare(sql).run({ ...values, id });
    }
    return this.get(id);
  }
}
