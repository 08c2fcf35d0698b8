// What `decimal()` and `bigInt()` share.
import { MOST_DIGITS } from '../../support/decimal.js';
import type { JsonSchema } from '../declare/constraint.js';
import { Refusal } from './reading.js';

export function tooManyDigits(): Refusal {
  return new Refusal('Type.digits', 'Type', { max: MOST_DIGITS });
}

/** An exact number is also accepted as a JSON number, within the range where that is exact. */
export function textOrNumber(pattern: string, type: 'number' | 'integer'): JsonSchema {
  return {
    type: ['string', type],
    pattern,
    maxLength: MOST_DIGITS,
    minimum: Number.MIN_SAFE_INTEGER,
    maximum: Number.MAX_SAFE_INTEGER,
  };
}
