// JSON Schema for the types that are sent as text: exact numbers and calendar values.
import { builtInId } from '../constraints/built-in.js';
import type { Constraint, ExactKind, JsonSchema } from '../model/declare/constraint.js';
import { MOST_DIGITS, toPlainDecimal } from '../support/decimal.js';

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

export interface RuleKeywords {
  readonly keywords: JsonSchema;
  /** The keywords cover only the text form or only the number form of the value. */
  readonly isPart?: boolean;
}

/** The keywords for a numeric constraint on `decimal()` or `bigInt()`. */
export function exactKeywords(rule: Constraint): RuleKeywords | undefined {
  const { min, max, values, integer, fraction } = rule.params;
  switch (builtInId(rule)?.replace(/\.(?:decimal|bigint)$/, '')) {
    case 'Positive':
      return { keywords: { pattern: '^[0.]*[1-9]', exclusiveMinimum: 0 } };
    case 'PositiveOrZero':
      return { keywords: { pattern: '^(?:\\d|-[0.]+$)', minimum: 0 } };
    case 'Negative':
      return { keywords: { pattern: '^-[0.]*[1-9]', exclusiveMaximum: 0 } };
    case 'NegativeOrZero':
      return { keywords: { pattern: '^(?:-|[0.]+$)', maximum: 0 } };
    case 'Min':
      return { keywords: { minimum: Number(min) }, isPart: true };
    case 'Max':
      return { keywords: { maximum: Number(max) }, isPart: true };
    case 'Digits': {
      const pattern = `^-?0*\\d{0,${Number(integer)}}(?:\\.\\d{0,${Number(fraction)}}0*)?$`;
      return { keywords: { pattern }, isPart: true };
    }
    case 'OneOf': {
      const choices = (values as unknown[]).flatMap((it) => toPlainDecimal(String(it)) ?? []);
      return { keywords: { enum: [...new Set(choices)] } };
    }
    default:
      return undefined;
  }
}
