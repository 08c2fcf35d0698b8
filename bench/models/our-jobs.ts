// Our side of the jobs that another build can run too. Each build gets its own copy of this module.
import { projector, validator } from 'express-dto-views';
import type { Model, ValidatorOptions } from 'express-dto-views';
import { APART, interpreted } from '../data.js';
import { OrderWithGaps } from '../view-models.js';
import { Booking } from './everyday.js';
import { ourModel } from './generated.js';
import { Order, OrdinaryOrder, Public, Search } from './ours.js';

export type Check = (input: unknown) => unknown;

/** Gives the clean value, or the number of violations once it has read their messages. */
export function byUs(model: Model, options: ValidatorOptions = {}): Check {
  const { check } = validator(model, options);
  return (input) => {
    const result = check(input);
    if (result.ok) return result.value;
    return result.violations.reduce((count, { message }) => count + (message ? 1 : 0), 0);
  };
}

function byInterpreter(model: Model): Check {
  const check = byUs(model, APART);
  return (input) => check(interpreted(input as object));
}

export const interpretOrder = (): Check => byInterpreter(Order);
export const interpretBooking = (): Check => byInterpreter(Booking);
export const checkOrder = (): Check => byUs(Order);
export const checkOrdinaryOrder = (): Check => byUs(OrdinaryOrder);
export const checkBooking = (): Check => byUs(Booking);
export const checkSearch = (): Check => byUs(Search, { coerce: true });
export const checkOtherModel = (id: number): Check => byUs(ourModel(id, true));

export interface ListProjector {
  (rows: never): unknown;
  stringify: (rows: never) => string;
}

export const projectOrders = (): ListProjector => projector([Order], Public);
export const projectOrdersWithGaps = (): ListProjector => projector([OrderWithGaps], Public);
