import type { Input } from 'express-dto-views';
import type { Product, ProductSearch } from '../models/product.js';
import type { Database } from './database.js';
import { Table } from './table.js';

export type ProductRow = Omit<Product, 'margin'>;

const MATCHING = `WHERE instr(lower(name), lower(:q)) > 0
  AND price >= :minPrice AND (:maxPrice IS NULL OR price <= :maxPrice)`;
const ORDERS = { name: 'name COLLATE NOCASE, id', price: 'price, id' };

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
    const items = this.select(`${MATCHING} ORDER BY ${ORDERS[sort]} LIMIT :limit OFFSET :offset`, {
      ...filter,
      limit,
      offset: (page - 1) * limit,
    });
    const counted = this.db.prepare(`SELECT count(*) AS total FROM products ${MATCHING}`);
    const { total } = counted.get(filter) as { total: number };
    return { items, total, page };
  }
}
