// The middleware that all routes share.
import type { Application, RequestHandler } from 'express';
import { withDefaults } from 'express-dto-views';
import { IdParams } from '../models/common.js';
import type { Shop } from '../store/shop.js';
import { callerOf } from './auth.js';

export const { validate, jsonView } = withDefaults({
  // The SQLite driver would cut text at a NUL, and replace half of a surrogate pair.
  validate: { storableText: true },
  // Every view knows who asks, so that each user inside a response can limit itself.
  jsonView: { context: callerOf },
});

export function shopOf(req: { app: Application }): Shop {
  return req.app.locals.shop as Shop;
}

export const validId = validate(IdParams, { from: 'params' });

/** The `:id` of a route, once `validId` has run. */
export function idOf(req: { params: { id?: unknown } }): number {
  return req.params.id as number;
}

/** Answers 404 unless the table has the route's `:id`. */
export function foundIn(table: 'users' | 'products' | 'orders'): RequestHandler {
  return (req, res, next) => {
    if (shopOf(req)[table].find(idOf(req))) next();
    else res.status(404).json({ error: 'There is no such record.' });
  };
}
