import type { Order, OrderItem } from '../models/order.js';
import type { Database } from './database.js';
import { Table } from './table.js';

export class Orders extends Table<Order> {
  constructor(db: Database) {
    super(db, 'orders', ['customerId', 'status', 'items', 'address', 'trackingCode']);
  }

  // The items are one column of JSON text.
  protected override select(clause: string, params: object): Order[] {
    const rows = super.select(clause, params) as (Order & { items: string })[];
    return rows.map((row) => ({ ...row, items: JSON.parse(row.items) as OrderItem[] }));
  }

  protected override toColumns(order: Partial<Order>): Record<string, unknown> {
    return {
      ...super.toColumns(order),
      ...(order.items && { items: JSON.stringify(order.items) }),
    };
  }
}
