// Every `+` makes a string, and most of the time of writing JSON goes to those. So punctuation is
// not added at once. It is owed, by its index in OWED, and goes out in one piece with the next key.
// A step that writes first pays `journey.owed`, and may leave a closer there.
import type { Journey, Step } from '../interpret/journey.js';

const OWED = ['', '"', '}', '"}', ',', '",', '},', '"},', '['] as const;

export const NOTHING = 0;
export const QUOTE = 1;
/** Added to `NOTHING` or `QUOTE`. */
export const AND_BRACE = 2;
/** Added to a closer, which is any index below this. */
export const AND_COMMA = 4;
export const LIST_START = 8;

/** Inside an object, `last` is a closer once a member is written, and before that this plus what was owed. */
export const NO_MEMBER = AND_COMMA;

/** For each value of `last`, the one piece that ends in `fixed`. */
export function piecesEndingIn(fixed: string, separator: string): string[] {
  // `join` gives flat strings, where `+` would give pairs to be walked again for every record.
  return [
    ...OWED.slice(0, NO_MEMBER).map((closer) => [closer, separator, fixed].join('')),
    ...OWED.map((owed) => [owed, '{', fixed].join('')),
  ];
}

/** `text`, with what is owed and then `more`. */
export function pay(text: string, journey: Journey, more = ''): string {
  const owed = OWED[journey.owed] as string;
  journey.owed = NOTHING;
  return text + (owed + more);
}

/** A step that writes, made of one that copies. */
export function writingCopy(copy: Step): Step {
  return (value, journey, text = '') => pay(text, journey) + JSON.stringify(copy(value, journey));
}
