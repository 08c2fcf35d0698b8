import type { RequestHandler } from 'express';
import { validate } from 'express-dto-views';
import { IdParams } from '../models/common.js';

export const validId = validate(IdParams, { from: 'params' });

/** The `:id` of a route, once `validId` has run. */
export function idOf(req: { params: { id?: unknown } }): number {
  return req.params.id as number;
}

/** Answers 404 unless the table has the route's `:id`. */
export function foundIn(table: { find(id: number): unknown }): RequestHandler {
  return (req, res, next) => {
    if (table.find(idOf(req))) next();
    else res.status(404).json({ error: 'There is no such record.' });
  };
}
