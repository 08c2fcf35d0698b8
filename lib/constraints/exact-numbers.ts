// What the rules of numbers share when they check `decimal()` and `bigInt()`.
import type { ValueKind } from '../model/declare/constraint.js';
import type { Shape } from '../model/resolve/resolved.js';
import { compareDecimals, partsOf, toPlainDecimal } from '../support/decimal.js';

export const EXACT_KINDS: readonly ValueKind[] = ['decimal', 'bigint'];

export function isExact({ kind }: Shape): boolean {
  return kind === 'decimal' || kind === 'bigint';
}

/** Gives a function that is negative, 0 or positive as a value is below, at or above `bound`. */
export function comparedWith(bound: unknown): (value: string | bigint) => number {
  const plain = toPlainDecimal(String(bound));
  if (plain === undefined) return () => NaN;
  const parts = partsOf(plain);
  return (value) => compareDecimals(partsOf(String(value)), parts);
}
