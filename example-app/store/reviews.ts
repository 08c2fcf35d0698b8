import type { Database } from './database.js';
import { Table } from './table.js';

export interface ReviewRow {
  id: number;
  productId: number;
  authorId: number;
  stars: number;
  text: string;
}

export class Reviews extends Table<ReviewRow> {
  constructor(db: Database) {
    super(db, 'reviews', ['productId', 'authorId', 'stars', 'text']);
  }

  of(productId: number): ReviewRow[] {
    return this.select('WHERE productId = :productId ORDER BY id', { productId });
  }
}
