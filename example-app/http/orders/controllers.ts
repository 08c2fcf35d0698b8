import { setTimeout as wait } from 'node:timers/promises';
import { streamView } from 'express-dto-views';
import type { Handler } from 'express-dto-views';
import { callerOf } from '../auth.js';
import { shopOf } from '../common.js';
import type { validId } from '../common.js';
import type { showsOrder, showsOrders, validChanges, validOrder, validPace } from './middleware.js';

export const start: Handler<[typeof validOrder, typeof showsOrder]> = (req, res) => {
  const customerId = callerOf(req)!.id;
  res.status(201).json(shopOf(req).orders.insert({ ...req.body, customerId, status: 'draft' }));
};

export const show: Handler<[typeof validId, typeof showsOrder]> = (req, res) => {
  res.json(shopOf(req).orders.get(req.params.id));
};

export const change: Handler<[typeof validId, typeof validChanges, typeof showsOrder]> = (
  req,
  res,
) => {
  res.json(shopOf(req).orders.update(req.params.id, req.body));
};

async function* paced<Row>(rows: Iterable<Row>, pause: number): AsyncGenerator<Row> {
  for (const row of rows) {
    yield row;
    if (pause > 0) await wait(pause);
  }
}

export const exportAll: Handler<[typeof validPace, typeof showsOrders]> = (req, res) =>
  streamView(res, paced(shopOf(req).orders.stream(), req.query.pause), { as: 'ndjson' });
