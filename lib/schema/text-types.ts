// JSON Schema for the types that are sent as text: exact numbers and calendar values.
import type { ExactKind, JsonSchema } from '../model/declare/constraint.js';
import { MOST_DIGITS } from '../support/decimal.js';

// The formats `time` and `date-time` demand an offset, which these must not have.
const DAY = '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
const TIME = '(?:[01]\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?';

export function sentText(kind: ExactKind): JsonSchema {
  switch (kind) {
    case 'decimal':
      return { type: 'string', pattern: '^-?\\d+(?:\\.\\d+)?$' };
    case 'bigint':
      return { type: 'string', pattern: '^-?\\d+$' };
    case 'localDate':
      return { type: 'string', format: 'date' };
    case 'localTime':
      return { type: 'string', pattern: `^${TIME}$` };
    case 'localDateTime':
      return { type: 'string', pattern: `^${DAY}T${TIME}$` };
  }
}

/** An exact number is also accepted as a JSON number, within the range where that is exact. */
export function acceptedText(kind: ExactKind): JsonSchema {
  if (kind !== 'decimal' && kind !== 'bigint') return sentText(kind);
  return {
    ...sentText(kind),
    type: ['string', kind === 'decimal' ? 'number' : 'integer'],
    maxLength: MOST_DIGITS,
    minimum: Number.MIN_SAFE_INTEGER,
    maximum: Number.MAX_SAFE_INTEGER,
  };
}
