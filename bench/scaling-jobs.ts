import { projector, validator } from 'express-dto-views';
import type { ValidatorOptions } from 'express-dto-views';
import { APART, interpreted, order, storedOrder } from './data.js';
import type { Order as Row } from './data.js';
import { Order, Public } from './models/ours.js';

export interface Job {
  name: string;
  make: (size: number) => object;
  /** Gives the items of the result, or its violations. */
  run: (input: object) => unknown[];
  /** How many of those are right. Default: one for each item. */
  count?: number;
}

/** Every item breaks a rule. */
function allInvalid(size: number): object {
  const { items, ...rest } = order(1, size);
  return { ...rest, items: items.map((item) => ({ ...item, quantity: 0 })) };
}

function validating(options: ValidatorOptions<[], false> = {}): Job['run'] {
  const { check } = validator(Order, options);
  return (input) => {
    const result = check(input);
    return result.ok ? result.value.items : result.violations;
  };
}

export function jobs(): Job[] {
  const project = projector(Order, Public);
  const valid = (size: number): object => order(1, size);
  const copy = (input: object): unknown[] =>
    (input as Row).items.map(({ sku, quantity, price }) => ({ sku, quantity, price }));
  return [
    { name: 'Validate', make: valid, run: validating() },
    {
      name: 'Validate, interpreted',
      make: (size) => interpreted(valid(size)),
      run: validating(APART),
    },
    { name: 'All invalid, 100 listed', make: allInvalid, run: validating(), count: 100 },
    { name: 'All invalid, all listed', make: allInvalid, run: validating({ maxErrors: Infinity }) },
    { name: 'Filter', make: (size) => storedOrder(1, size), run: (input) => project(input).items },
    { name: 'A bare copy, for comparison', make: valid, run: copy },
  ];
}
