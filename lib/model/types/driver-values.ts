// Recognises the objects in which database drivers and libraries give single values.
import { toPlainDecimal } from '../../support/decimal.js';
import { isObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';

/** Text, or the text of an object such as Temporal's. */
export function toText(value: unknown): string | undefined {
  const text: unknown =
    isObject(value) && typeof value.toJSON === 'function' ? value.toJSON.call(value) : value;
  return typeof text === 'string' ? text : undefined;
}

/** The text of a Decimal, a Decimal128 or a Long. The caller checks that the text is a number. */
function numeralIn(value: Dictionary & { toString(): string }): unknown {
  // The hex text of an ObjectId can be all digits.
  if (typeof value._bsontype === 'string')
    return /^(?:Decimal128|Long)$/.test(value._bsontype) && value.toString();
  if (typeof value.toJSON === 'function') return value.toJSON.call(value);
  return typeof value.toFixed === 'function' && value.toString();
}

/** The number in BSON's `Double` or `Int32`, and any other value as it is. */
export function unboxed(value: unknown): unknown {
  const isBox = isObject(value) && (value._bsontype === 'Double' || value._bsontype === 'Int32');
  return isBox ? value.value : value;
}

/** The plain decimal text of a number in any form. `undefined` if a digit would be lost. */
export function toDecimal(given: unknown): string | undefined {
  const value = unboxed(given);
  if (typeof value === 'number' || typeof value === 'bigint') return toPlainDecimal(String(value));
  const numeral = isObject(value) ? numeralIn(value) : value;
  return typeof numeral === 'string' ? toPlainDecimal(numeral) : undefined;
}
