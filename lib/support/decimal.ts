// Exact work on decimal text. "Plain" text is `-12.50`: digits on both sides of any point, no
// plus sign, no exponent and no zeros in front.

/** Longer numbers are refused before any work is done on them. */
export const MOST_DIGITS = 1000;

export const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/**
 * The plain text of a numeral, which may have an exponent. Zeros after the point are kept.
 * `undefined` for other text, and for more than `MOST_DIGITS` digits.
 */
export function toPlainDecimal(numeral: string): string | undefined {
  const match = numeral.length <= 2 * MOST_DIGITS ? NUMERAL.exec(numeral) : null;
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const point = whole.length + Number(exponent);
  if (Math.abs(point) > 2 * MOST_DIGITS) return undefined;
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point));
  if (before.length + after.length > MOST_DIGITS) return undefined;
  const isNegative = sign === '-' && /[1-9]/.test(digits);
  return (isNegative ? '-' : '') + before + (after && `.${after}`);
}

export function isPastSafeRange(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** A float gives back any decimal of this many significant digits as it was written. */
const FAITHFUL_DIGITS = 15;

/** The JSON parser has already made a float of the number, which may have rounded it. */
export function mayHaveLostDigits(value: number): boolean {
  if (Number.isSafeInteger(value)) return false;
  return isPastSafeRange(value) || Number(value.toPrecision(FAITHFUL_DIGITS)) !== value;
}

interface Parts {
  readonly sign: -1 | 0 | 1;
  /** The digits that count: no zeros in front of `whole`, and none at the end of `fraction`. */
  readonly whole: string;
  readonly fraction: string;
}

export function partsOf(plain: string): Parts {
  const point = plain.indexOf('.');
  const wholeEnd = point < 0 ? plain.length : point;
  let start = plain[0] === '-' ? 1 : 0;
  while (start < wholeEnd && plain[start] === '0') start++;
  let end = plain.length;
  while (end > wholeEnd + 1 && plain[end - 1] === '0') end--;
  const whole = plain.slice(start, wholeEnd);
  const fraction = plain.slice(wholeEnd + 1, end);
  return { sign: whole === '' && fraction === '' ? 0 : plain[0] === '-' ? -1 : 1, whole, fraction };
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Negative if `a` is the smaller number, 0 if they are equal, positive if it is the greater. */
export function compareDecimals(a: Parts, b: Parts): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  const bySize =
    a.whole.length - b.whole.length ||
    compareText(a.whole, b.whole) ||
    compareText(a.fraction, b.fraction);
  return a.sign * bySize;
}
