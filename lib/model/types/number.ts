// yup's `number()`, with and without `integer()`. No digit is lost without a refusal.
import { compareDecimals, isPastSafeRange, NUMERAL, partsOf } from '../../support/decimal.js';
import { isRecord, isThenable } from '../../support/objects.js';
import { toDecimal } from './driver-values.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';

const NONZERO_MANTISSA = /^[+-]?[0.]*[1-9]/;

export function readNumber(value: number, isInteger: boolean): number | Refusal {
  if (Number.isNaN(value)) return new Refusal('Type.number');
  const isInexact = !Number.isFinite(value) || (isInteger && isPastSafeRange(value));
  return isInexact ? new Refusal('Type.range') : value;
}

function numberFromText(text: string, isInteger: boolean): number | Refusal {
  // Most texts are a whole number as JavaScript prints it, which needs none of the checks below.
  const value = Number(text);
  if (Number.isSafeInteger(value) && String(value) === text) return value;
  const trimmed = text.trim();
  if (!NUMERAL.test(trimmed)) return new Refusal(isInteger ? 'Type.integer' : 'Type.decimal');
  const vanished = value === 0 && NONZERO_MANTISSA.test(trimmed);
  return vanished || isPastSafeRange(value) ? new Refusal('Type.range') : value;
}

function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  const plain = toDecimal(value);
  if (plain === undefined) return undefined;
  const number = Number(plain);
  const printed = toDecimal(number);
  return printed && compareDecimals(partsOf(printed), partsOf(plain)) === 0 ? number : undefined;
}

function toInteger(value: unknown): number | undefined {
  const number = toNumber(value);
  return Number.isInteger(number) ? number : undefined;
}

/** The usual advice is about lost digits, which does not help with a name or a record. */
function diagnose(value: unknown): string | undefined {
  const isName =
    typeof value === 'string' && /^\p{L}/u.test(value) && !/^(?:NaN|Infinity)$/.test(value);
  const isOther = isRecord(value) && !isThenable(value) && toDecimal(value) === undefined;
  if (!isName && !isOther) return undefined;
  return (
    `${isName ? 'a string' : 'an object'}. Fix the data. To take a number and send a name, declare ` +
    'enumOf(); to send a record, defineType() with "sent".'
  );
}

function numberType(isInteger: boolean): Leaf {
  const schema = { type: isInteger ? 'integer' : 'number' };
  return {
    kind: 'number',
    read(raw, { coerce }) {
      if (typeof raw === 'number') return readNumber(raw, isInteger);
      const isText = coerce && typeof raw === 'string';
      return isText ? numberFromText(raw, isInteger) : new Refusal('Type.number');
    },
    mistyped: 'Type.number',
    inlineTest: (v, { coerce }) =>
      coerce ? undefined : `Number.${isInteger ? 'isSafeInteger' : 'isFinite'}(${v})`,
    schema,
    send: {
      expected: isInteger ? 'an integer' : 'a number',
      convert: isInteger ? toInteger : toNumber,
      fix: isInteger
        ? 'Fix the data, or declare number() for fractions or bigInt() for more digits.'
        : 'Fix the data or, if a number cannot hold all its digits, declare decimal() or bigInt().',
      diagnose,
      isLenient: true,
      inlineTest: (v, isEnsured) =>
        isEnsured
          ? `Number.${isInteger ? 'isInteger' : 'isFinite'}(${v})`
          : `typeof ${v} === 'number'`,
      schema,
    },
    clientType: 'number',
    describe: () => 'is.Scalar<number>',
    whole: isInteger ? undefined : numberType(true),
  };
}

export const NUMBER = /* @__PURE__ */ numberType(false);
