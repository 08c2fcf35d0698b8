import { isPastSafeRange, MOST_DIGITS, toPlainDecimal } from '../../support/decimal.js';
import { assertNoOptions } from '../../support/options.js';
import type { ValueType } from '../declare/field-types.js';
import { toDecimal, unboxed } from './driver-values.js';
import { textOrNumber, tooManyDigits } from './exact-numbers.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';
import { valueType } from './value-type.js';

const WHOLE = /^[+-]?\d+$/;
const PATTERN = '^-?\\d+$';

/** An exponent is refused: `9.0072E+15` is what a spreadsheet leaves of a longer number. */
function readBigInt(raw: unknown): bigint | Refusal {
  if (typeof raw === 'number') {
    if (Number.isSafeInteger(raw)) return BigInt(raw);
    return new Refusal(isPastSafeRange(raw) ? 'Type.inexact' : 'Type.integer');
  }
  const text = typeof raw === 'string' || typeof raw === 'bigint' ? String(raw).trim() : '';
  if (!WHOLE.test(text)) return new Refusal('Type.integer');
  const isTooLong = text.length > MOST_DIGITS && toPlainDecimal(text) === undefined;
  return isTooLong ? tooManyDigits() : BigInt(text);
}

function toDigits(given: unknown): string | undefined {
  const value = unboxed(given);
  // A larger number may have been rounded already.
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return undefined;
  const plain = toDecimal(value);
  return plain?.includes('.') ? undefined : plain;
}

const BIG_INT: Leaf = {
  kind: 'bigint',
  read: readBigInt,
  mistyped: 'Type.integer',
  schema: /* @__PURE__ */ textOrNumber(PATTERN, 'integer'),
  send: {
    expected: 'a big integer: a bigint, at most 1,000 digits or a safe integer',
    convert: toDigits,
    fix: 'Have the driver give the column as text or a bigint, or declare decimal() for fractions.',
    schema: { type: 'string', pattern: PATTERN },
  },
  clientType: 'string',
  describe: () => 'is.Value<"bigint">',
  exactNumbers: 'whole',
};

/** A whole number of any size: text on the wire, and a `bigint` in the handler. */
export function bigInt(...none: []): ValueType<'bigint'> {
  assertNoOptions('bigInt()', none, 'Bound it with Min() and Max().');
  return valueType(BIG_INT);
}
