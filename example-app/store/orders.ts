import type { Order, OrderItem } from '../models/order.js';
import type { Database } from './database.js';
import { Table } from './table.js';

export class Orders extends Table<Order> {
  constructor(db: Database) {
    super(db, 'orders', [
      'customerId',
      'status',
      'items',
      'address',
      'trackingCode',
      'deliveryDay',
    ]);
  }

  // The items are one column of JSON text. An order with no delivery day has no such key.
  protected override select(clause: string, params: object): Order[] {
    const rows = super.select(clause, params) as (Order & { items: string })[];
    return rows.map(({ deliveryDay, ...row }) => ({
      ...row,
      items: JSON.parse(row.items) as OrderItem[],
      ...(deliveryDay && { deliveryDay }),
    }));
  }

  protected override toColumns(order: Partial<Order>): Record<string, unknown> {
    return {
      ...super.toColumns(order),
      ...(order.items && { items: JSON.stringify(order.items) }),
    };
  }
}
