import { plainToInstance } from 'class-transformer';
import { projector } from 'express-dto-views';
import fastJson from 'fast-json-stringify';
import { order, parsed, storedOrder } from './data.js';
import type { Order as Row } from './data.js';
import { race } from './measure.js';
import type { Contestants } from './measure.js';
import { ClassOrder } from './models/class-peers.js';
import { Order, Public } from './models/ours.js';
import { jsonOrder, zodShape } from './models/schema-peers.js';
import { printTimes, US } from './report.js';

function mapOrder({ reference, paid, customer, address, items }: Row): Row {
  return {
    reference,
    paid,
    customer: { name: customer.name, email: customer.email },
    address: { street: address.street, city: address.city, zip: address.zip },
    items: items.map(({ sku, quantity, price }) => ({ sku, quantity, price })),
  };
}

export function views(): void {
  const project = projector(Order, Public);
  const stringify = fastJson({ type: 'array', items: jsonOrder } as never) as (
    rows: Row[],
  ) => string;
  const zodList = zodShape.array();
  const bytes = (data: unknown): Buffer => Buffer.from(JSON.stringify(data));
  const contestants: Contestants = {
    [US]: (rows: Row[]) => Buffer.from(project.stringify(rows)),
    [`${US}, then JSON.stringify`]: (rows: Row[]) => bytes(project(rows)),
    'fast-json-stringify': (rows: Row[]) => Buffer.from(stringify(rows)),
    zod: (rows) => bytes(zodList.parse(rows)),
    'a mapper written for the model': (rows: Row[]) => bytes(rows.map(mapOrder)),
    'class-transformer': (rows: Row[]) =>
      bytes(plainToInstance(ClassOrder, rows, { excludeExtraneousValues: true })),
  };
  const expected = bytes(parsed(order, 100));
  const times = race(contestants, [parsed(storedOrder, 100)], () => expected);
  printTimes('Filter 100 orders and serialise them to bytes', times, [
    'fast-json-stringify',
    'zod',
  ]);
}
