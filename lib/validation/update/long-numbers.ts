// JSON text may hold numbers with more digits than a double has. A merge must write them back whole.
import { compareDecimals, partsOf, toPlainDecimal } from '../../support/decimal.js';

/** A string, a key with its colon, or a number. */
export const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*":?|-?\d[\d.eE+-]*/g;

/** Whether parsing and printing a token changes its value, or gives a long integer an exponent. */
function isRounded(token: string): boolean {
  const printed = String(Number(token));
  if (token.startsWith('"') || printed === token) return false;
  const [before, after] = [token, printed].map(toPlainDecimal);
  if (before === undefined || after === undefined || printed.includes('e+')) return true;
  return compareDecimals(partsOf(before), partsOf(after)) !== 0;
}

interface Exact {
  readonly parsed: unknown;
  /** Puts the digits back into the text that was made of the merged value. */
  readonly restore: (text: string) => string;
}

/** Takes valid JSON text. Gives `undefined` if it has no number that parsing would change. */
export function parseExactly(text: string): Exact | undefined {
  // Each long number is quoted behind a mark. The mark is random, so no client's text can match it.
  const mark = `${Math.random()}${Math.random()}:`.replaceAll('.', '');
  const marked = text.replace(JSON_TOKEN, (it) => (isRounded(it) ? `"${mark}${it}"` : it));
  if (marked === text) return undefined;
  // Rules can compute with a Number object, and its `toJSON` writes the marked digits again.
  const revive = (_: string, value: unknown): unknown =>
    typeof value === 'string' && value.startsWith(mark)
      ? Object.assign(Object(Number(value.slice(mark.length))), { toJSON: () => value })
      : value;
  return {
    parsed: JSON.parse(marked, revive),
    restore: (merged) => merged.replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1'),
  };
}
