// JSON text may hold numbers with more digits than a double has. A merge must write them back whole.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const LONG = /^-?(?:\d{16,}$|[\d.]{20})/;

interface Exact {
  readonly parsed: unknown;
  /** Puts the digits back into the text that was made of the merged value. */
  readonly restore: (text: string) => string;
}

/** Takes valid JSON text. Gives `undefined` if it has no `LONG` number that parsing would change. */
export function parseExactly(text: string): Exact | undefined {
  // Each long number is quoted behind a mark. The mark is random, so no client's text can match it.
  const mark = `${Math.random()}${Math.random()}:`.replaceAll('.', '');
  const isRounded = (token: string): boolean => LONG.test(token) && `${Number(token)}` !== token;
  const marked = text.replace(TOKEN, (token) => (isRounded(token) ? `"${mark}${token}"` : token));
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
