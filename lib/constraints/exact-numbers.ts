import type { ValueKind } from '../model/declare/constraint.js';
import { leafOf } from '../model/types/leaf.js';
import { compareDecimals, partsOf, toPlainDecimal } from '../support/decimal.js';

export const EXACT_KINDS: readonly ValueKind[] = ['decimal', 'bigint'];

export function isExact(shape: { readonly kind: string }): boolean {
  return leafOf(shape)?.exactNumbers !== undefined;
}

/** Returns a comparator: negative for a value below `bound`, 0 at it, and positive above it. */
export function comparedWith(bound: unknown): (value: string | bigint) => number {
  const plain = toPlainDecimal(String(bound));
  if (plain === undefined) return () => NaN;
  const parts = partsOf(plain);
  return (value) => compareDecimals(partsOf(String(value)), parts);
}
