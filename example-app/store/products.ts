import type { Input } from 'express-dto-views';
import type { Product, ProductSearch } from '../models/product.js';
import type { Database } from './database.js';
import { Table } from './table.js';

export type ProductRow = Omit<Product, 'margin'>;

const MATCHING = `WHERE instr(lower(name), lower(:q)) > 0
  AND price >= :minPrice AND (:maxPrice IS NULL OR price <= :maxPrice)`;
const SORT_COLUMNS = { name: 'name COLLATE NOCASE', price: 'price' };

export class Products extends Table<ProductRow> {
  constructor(db: Database) {
    super(db, 'products', ['name', 'price', 'cost']);
  }

  search(search: Input<typeof ProductSearch>): {
    items: ProductRow[];
    total: number;
    page: number;
  } {
    const { q = '', minPrice = 0, maxPrice = null, sort, page, limit } = search;
    const filter = { q, minPrice, maxPrice };
    const keys = (sort ?? []).map(({ field, direction }) => `${SORT_COLUMNS[field]} ${direction}`);
    const order = keys.join() || SORT_COLUMNS.name;
    const items = this.select(`${MATCHING} ORDER BY ${order}, id LIMIT :limit OFFSET :offset`, {
      ...filter,
      limit,
      offset: (page - 1) * limit,
    });
    const counted = this.db.prepare(`SELECT count(*) AS total FROM products ${MATCHING}`);
    const { total } = counted.get(filter) as { total: number };
    return { items, total, page };
  }
}
