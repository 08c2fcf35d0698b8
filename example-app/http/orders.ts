import { Router } from 'express';
import type { Request } from 'express';
import { jsonView, validate } from 'express-dto-views';
import type { Group } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { Admin, Owner } from '../models/audiences.js';
import { New } from '../models/common.js';
import { Dispatch, Draft, Order, Placed, Shipped } from '../models/order.js';
import type { OrderContext } from '../models/order.js';
import type { Shop } from '../store/shop.js';
import { allow, callerOf, isAdmin, SIGNED_IN, signedIn, viewFor } from './auth.js';
import { foundIn, idOf, validId } from './found.js';

export function orderRoutes({ orders, products }: Shop): Router {
  const router = Router();
  const context = (): OrderContext => ({ hasProduct: (id) => products.find(id) !== undefined });
  const ownerOrAdmin = allow((caller, req) => orders.find(idOf(req))?.customerId === caller.id);

  // SQLite answers at once, so no request comes between this read and the update. With a database
  // across a network, make the update conditional on the status that was read.
  const stageOf = (req: Request): Group[] => {
    const status = orders.find(idOf(req))?.status;
    if (status === 'placed') return [isAdmin(req) ? Dispatch : Placed];
    return [status === 'draft' ? Draft : Shipped];
  };

  router.use(
    signedIn,
    operation({ tags: ['Orders'], security: SIGNED_IN }),
    jsonView(Order, (req, order) => viewFor(req, order.customerId), { views: [Owner, Admin] }),
  );

  router.post(
    '/',
    operation({ summary: 'Start an order', status: 201 }),
    validate(Order, { groups: [New], context }),
    (req, res) => {
      const customerId = callerOf(req)!.id;
      res.status(201).json(orders.insert({ ...req.body, customerId, status: 'draft' }));
    },
  );

  router.get(
    '/:id',
    operation({ summary: 'Show an order' }),
    validId,
    foundIn(orders),
    ownerOrAdmin,
    (req, res) => res.json(orders.find(req.params.id)),
  );

  router.patch(
    '/:id',
    operation({
      summary: 'Change an order',
      description: 'What may change depends on the stored status of the order.',
      groups: [Draft, Placed, Dispatch],
    }),
    validId,
    foundIn(orders),
    ownerOrAdmin,
    validate(Order, { groups: stageOf, partial: true, unknown: 'reject', context }),
    (req, res) => res.json(orders.update(req.params.id, req.body)),
  );

  return router;
}
