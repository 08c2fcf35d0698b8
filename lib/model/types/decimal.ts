import {
  mayHaveLostDigits,
  MOST_DIGITS,
  NUMERAL,
  partsOf,
  toPlainDecimal,
} from '../../support/decimal.js';
import { assertNoOptions } from '../../support/options.js';
import type { ValueType } from '../declare/field-types.js';
import { toDecimal } from './driver-values.js';
import { textOrNumber, tooManyDigits } from './exact-numbers.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';
import { valueType } from './value-type.js';

const UNSIGNED_PLAIN = /^(?:0|[1-9]\d*)(?:\.\d+)?$/;
const PATTERN = '^-?\\d+(?:\\.\\d+)?$';

/** Gives plain text, such as `-12.50`. */
function readDecimal(raw: unknown): string | Refusal {
  if (typeof raw === 'string') {
    // Most decimals are plain already. Not rebuilding them saves 30% on a model with four of them.
    if (raw.length <= MOST_DIGITS && UNSIGNED_PLAIN.test(raw)) return raw;
    const text = raw.trim();
    const plain = toPlainDecimal(text);
    return plain ?? (NUMERAL.test(text) ? tooManyDigits() : new Refusal('Type.decimal'));
  }
  const isNumber = typeof raw === 'number' && !Number.isNaN(raw);
  if (isNumber && mayHaveLostDigits(raw)) return new Refusal('Type.inexact');
  if (isNumber || typeof raw === 'bigint') return readDecimal(String(raw));
  return new Refusal('Type.decimal');
}

const DECIMAL: Leaf = {
  kind: 'decimal',
  read: readDecimal,
  mistyped: 'Type.decimal',
  schema: /* @__PURE__ */ textOrNumber(PATTERN, 'number'),
  send: {
    expected: 'a decimal of at most 1,000 digits',
    convert: toDecimal,
    fix: 'Fix the data: it may be decimal text, a finite number, a bigint or a Decimal.',
    schema: { type: 'string', pattern: PATTERN },
  },
  identity: (sent: string) => Object.values(partsOf(sent)).join(),
  clientType: 'string',
  describe: () => 'is.Value<"decimal">',
  exactNumbers: 'fractional',
};

/** An exact decimal number, such as money. It is text on the wire and in the handler: `"12.50"`. */
export function decimal(...none: []): ValueType<'decimal'> {
  assertNoOptions('decimal()', none, 'Bound its digits with Digits({ integer, fraction }).');
  return valueType(DECIMAL);
}
