import type { Request } from 'express';
import type { View } from 'express-dto-views';
import { Admin, Owner } from '../../models/audiences.js';
import { New } from '../../models/common.js';
import { Dispatch, Draft, ExportPace, Order, Placed, Shipped } from '../../models/order.js';
import type { OrderContext } from '../../models/order.js';
import { allow, isAdmin } from '../auth.js';
import { idOf, jsonView, shopOf, validate } from '../common.js';

type Stage = typeof Draft | typeof Placed | typeof Dispatch | typeof Shipped;

const context = (req: Request): OrderContext => ({
  hasProduct: (id) => shopOf(req).products.find(id) !== undefined,
});

// SQLite answers at once, so no request comes between this read and the update. With a database
// across a network, make the update conditional on the status that was read.
function stageOf(req: Request): [Stage] {
  const { status } = shopOf(req).orders.get(idOf(req));
  if (status === 'placed') return [isAdmin(req) ? Dispatch : Placed];
  return [status === 'draft' ? Draft : Shipped];
}

export const ownerOrAdmin = allow(
  (caller, req) => shopOf(req).orders.get(idOf(req)).customerId === caller.id,
);

export const validOrder = validate(Order, { groups: [New], context });
export const validChanges = validate(Order, {
  groups: stageOf,
  partial: true,
  unknown: 'reject',
  context,
});
export const validPace = validate(ExportPace, { from: 'query' });

export const showsOrder = jsonView(Order, (req): View => (isAdmin(req) ? Admin : Owner), {
  views: [Owner, Admin],
});
export const showsOrders = jsonView([Order], Admin);
