import { Router } from 'express';
import { operation } from 'express-dto-views/openapi';
import { Dispatch, Draft, Placed } from '../../models/order.js';
import { adminOnly, SIGNED_IN, signedIn } from '../auth.js';
import { foundIn, validId } from '../common.js';
import { change, exportAll, show, start } from './controllers.js';
import {
  ownerOrAdmin,
  showsOrder,
  showsOrders,
  validChanges,
  validOrder,
  validPace,
} from './middleware.js';

const found = foundIn('orders');

export const orderRoutes = Router()
  .use(signedIn, operation({ tags: ['Orders'], security: SIGNED_IN }))
  .post('/', operation({ summary: 'Start an order', status: 201 }), validOrder, showsOrder, start)
  .get(
    '/export',
    operation({
      summary: 'Export all orders',
      description: 'One line of JSON for each order.',
      stream: 'ndjson',
    }),
    adminOnly,
    validPace,
    showsOrders,
    exportAll,
  )
  .get(
    '/:id',
    operation({ summary: 'Show an order' }),
    validId,
    found,
    ownerOrAdmin,
    showsOrder,
    show,
  )
  .patch(
    '/:id',
    operation({
      summary: 'Change an order',
      description: 'What may change depends on the stored status of the order.',
      groups: [Draft, Placed, Dispatch],
    }),
    validId,
    found,
    ownerOrAdmin,
    validChanges,
    showsOrder,
    change,
  );
