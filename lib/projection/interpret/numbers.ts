// Converts numbers as database drivers give them. `undefined` means that a digit would be lost.
import { compareDecimals, partsOf, toPlainDecimal } from '../../support/decimal.js';
import { isObject } from '../../support/objects.js';
import { numeralIn } from '../orm-wrappers.js';

export function toDecimal(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return toPlainDecimal(String(value));
  const numeral = isObject(value) ? numeralIn(value) : value;
  return typeof numeral === 'string' ? toPlainDecimal(numeral) : undefined;
}

export function toDigits(value: unknown): string | undefined {
  // A larger number may have been rounded already.
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return undefined;
  const plain = toDecimal(value);
  return plain?.includes('.') ? undefined : plain;
}

export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  const plain = toDecimal(value);
  if (plain === undefined) return undefined;
  const number = Number(plain);
  const printed = toDecimal(number);
  return printed && compareDecimals(partsOf(printed), partsOf(plain)) === 0 ? number : undefined;
}

export function toInteger(value: unknown): number | undefined {
  const number = toNumber(value);
  return Number.isInteger(number) ? number : undefined;
}
