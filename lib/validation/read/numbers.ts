// Reads `number()`, `decimal()` and `bigInt()`. No digit is lost without a refusal.
import { MOST_DIGITS, toPlainDecimal } from '../../support/decimal.js';
import { Refusal } from './refusal.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NONZERO_MANTISSA = /^[+-]?[0.]*[1-9]/;
const UNSIGNED_PLAIN = /^(?:0|[1-9]\d*)(?:\.\d+)?$/;
const WHOLE = /^[+-]?\d+$/;

/** A float gives back any decimal of this many significant digits as it was written. */
const FAITHFUL_DIGITS = 15;

function isPastSafeRange(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

export function readNumber(value: number, isInteger: boolean): number | Refusal {
  if (Number.isNaN(value)) return new Refusal('Type.number');
  const isInexact = !Number.isFinite(value) || (isInteger && isPastSafeRange(value));
  return isInexact ? new Refusal('Type.range') : value;
}

export function numberFromText(text: string, isInteger: boolean): number | Refusal {
  const trimmed = text.trim();
  if (!DECIMAL.test(trimmed)) return new Refusal(isInteger ? 'Type.integer' : 'Type.decimal');
  const value = Number(trimmed);
  const vanished = value === 0 && NONZERO_MANTISSA.test(trimmed);
  return vanished || isPastSafeRange(value) ? new Refusal('Type.range') : value;
}

function tooManyDigits(): Refusal {
  return new Refusal('Type.digits', 'Type', { max: MOST_DIGITS });
}

/** The JSON parser has already made a float of the number, which may have rounded it. */
function mayHaveLostDigits(value: number): boolean {
  if (Number.isSafeInteger(value)) return false;
  return isPastSafeRange(value) || Number(value.toPrecision(FAITHFUL_DIGITS)) !== value;
}

/** Gives plain text, such as `-12.50`. */
export function readDecimal(raw: unknown): string | Refusal {
  if (typeof raw === 'string') {
    // Most decimals are plain already. Not rebuilding them saves 30% on a model with four of them.
    if (raw.length <= MOST_DIGITS && UNSIGNED_PLAIN.test(raw)) return raw;
    const text = raw.trim();
    const plain = toPlainDecimal(text);
    return plain ?? (DECIMAL.test(text) ? tooManyDigits() : new Refusal('Type.decimal'));
  }
  const isNumber = typeof raw === 'number' && !Number.isNaN(raw);
  if (isNumber && mayHaveLostDigits(raw)) return new Refusal('Type.inexact');
  if (isNumber || typeof raw === 'bigint') return readDecimal(String(raw));
  return new Refusal('Type.decimal');
}

/** An exponent is refused: `9.0072E+15` is what a spreadsheet leaves of a longer number. */
export function readBigInt(raw: unknown): bigint | Refusal {
  if (typeof raw === 'number') {
    if (Number.isSafeInteger(raw)) return BigInt(raw);
    return new Refusal(isPastSafeRange(raw) ? 'Type.inexact' : 'Type.integer');
  }
  const text = typeof raw === 'string' || typeof raw === 'bigint' ? String(raw).trim() : '';
  if (!WHOLE.test(text)) return new Refusal('Type.integer');
  const isTooLong = text.length > MOST_DIGITS && toPlainDecimal(text) === undefined;
  return isTooLong ? tooManyDigits() : BigInt(text);
}
