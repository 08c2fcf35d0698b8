import { setTimeout as wait } from 'node:timers/promises';
import { Router } from 'express';
import type { Request } from 'express';
import { streamView } from 'express-dto-views';
import type { View } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { Admin, Owner } from '../models/audiences.js';
import { New } from '../models/common.js';
import { Dispatch, Draft, ExportPace, Order, Placed, Shipped } from '../models/order.js';
import type { OrderContext } from '../models/order.js';
import { adminOnly, allow, callerOf, isAdmin, SIGNED_IN, signedIn } from './auth.js';
import { foundIn, idOf, jsonView, shopOf, validate, validId } from './common.js';

type Stage = typeof Draft | typeof Placed | typeof Dispatch | typeof Shipped;

const BY_STAGE = {
  description: 'What may change depends on the stored status of the order.',
  groups: [Draft, Placed, Dispatch],
};

const context = (req: Request): OrderContext => ({
  hasProduct: (id) => shopOf(req).products.find(id) !== undefined,
});
const current = (req: Request): Order => shopOf(req).orders.get(idOf(req));
const found = foundIn('orders');
const ownerOrAdmin = allow((caller, req) => current(req).customerId === caller.id);

// SQLite answers at once, so no request comes between the read of the status and the update. With a
// database across a network, make the update conditional on the status that was read.
function stageOf(req: Request, { current: { status } }: { current: Order }): [Stage] {
  if (status === 'placed') return [isAdmin(req) ? Dispatch : Placed];
  return [status === 'draft' ? Draft : Shipped];
}

const update = { current, context, groups: stageOf, unknown: 'reject' } as const;
const shown = jsonView(Order, (req): View => (isAdmin(req) ? Admin : Owner), {
  views: [Owner, Admin],
  reads: [],
});

async function* paced<Row>(rows: Iterable<Row>, pause: number): AsyncGenerator<Row> {
  for (const row of rows) {
    yield row;
    if (pause > 0) await wait(pause);
  }
}

export const orderRoutes = Router()
  .use(signedIn, operation({ tags: ['Orders'], security: SIGNED_IN }))
  .post(
    '/',
    operation({ summary: 'Start an order', status: 201 }),
    validate(Order, { groups: [New], context }),
    shown,
    (req, res) => {
      const customerId = callerOf(req)!.id;
      res.status(201).json(shopOf(req).orders.insert({ ...req.body, customerId, status: 'draft' }));
    },
  )
  .get(
    '/export',
    operation({
      summary: 'Export all orders',
      description: 'One line of JSON for each order.',
      stream: 'ndjson',
    }),
    adminOnly,
    validate(ExportPace, { from: 'query' }),
    jsonView([Order], Admin),
    (req, res) =>
      streamView(res, paced(shopOf(req).orders.stream(), req.query.pause), { as: 'ndjson' }),
  )
  .get(
    '/:id',
    operation({ summary: 'Show an order' }),
    validId,
    found,
    ownerOrAdmin,
    shown,
    (req, res) => res.json(shopOf(req).orders.get(req.params.id)),
  )
  .patch(
    '/:id',
    operation({ summary: 'Change an order', ...BY_STAGE }),
    validId,
    found,
    ownerOrAdmin,
    validate(Order, { ...update, partial: true, merge: true }),
    shown,
    (req, res) => res.json(shopOf(req).orders.update(req.params.id, req.body)),
  )
  .put(
    '/:id',
    operation({ summary: 'Send back an edited order', ...BY_STAGE }),
    validId,
    found,
    ownerOrAdmin,
    validate(Order, { ...update, shownBy: shown }),
    shown,
    (req, res) => res.json(shopOf(req).orders.update(req.params.id, req.body)),
  );
