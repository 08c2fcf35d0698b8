// How a single value is sent: as it is where the view only filters, and else as its declared type.
import type { ScalarKind } from '../../model/declare/constraint.js';
import { isDate, isObject } from '../../support/objects.js';
import type { OutputPlan, ScalarOutput } from '../plan.js';
import { Misfit, misfit } from '../projection-error.js';
import {
  isPrintable,
  toInstant,
  toLocalDate,
  toLocalDateTime,
  toLocalTime,
  toText,
} from './dates.js';
import type { Journey, Step } from './journey.js';
import { toDecimal, toDigits, toInteger, toNumber } from './numbers.js';

function sendDate(date: Date, { keepsDates }: Pick<Journey, 'keepsDates'>): Date | string {
  const time = date.getTime();
  if (Number.isNaN(time)) throw new Misfit('it is an invalid Date. Fix the data.');
  return keepsDates ? new Date(time) : Date.prototype.toISOString.call(date);
}

function primitive(value: unknown, source: unknown): unknown {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
    return value;
  }
  if (value === null) return null;
  throw misfit('a single value', source);
}

export function sendAnyScalar(value: unknown, journey: Pick<Journey, 'keepsDates'>): unknown {
  if (!isObject(value)) return primitive(value, value);
  if (isDate(value)) return sendDate(value, journey);
  const { toJSON } = value;
  return primitive(typeof toJSON === 'function' ? toJSON.call(value) : value, value);
}

function toBoolean(value: unknown): boolean | undefined {
  if (value === true || value === 1 || value === 1n) return true;
  return value === false || value === 0 || value === 0n ? false : undefined;
}

interface Conversion {
  readonly expected: string;
  /** `undefined` for a value that does not fit. */
  readonly convert: (value: unknown) => unknown;
  readonly fix: string;
  /** Where only some Dates fit: what is wrong with the others, and the fix. */
  readonly otherDate?: string;
}

const CONVERSIONS: Record<Exclude<ScalarKind, 'mixed'> | 'integer', Conversion> = {
  string: {
    expected: 'a string',
    convert: toText,
    fix: 'Declare the type that the data has, or convert it with From.',
  },
  boolean: {
    expected: 'a boolean, or 0 or 1',
    convert: toBoolean,
    fix: 'Fix the data, or convert it with From.',
  },
  number: {
    expected: 'a number',
    convert: toNumber,
    fix: 'Fix the data or, if a number cannot hold all its digits, declare decimal() or bigInt().',
  },
  integer: {
    expected: 'an integer',
    convert: toInteger,
    fix: 'Fix the data, or declare number() for fractions or bigInt() for more digits.',
  },
  date: {
    expected: 'a date: a valid Date, or ISO text with an offset',
    convert: toInstant,
    fix: 'Make a Date of it with From, or declare localDate() or localDateTime() if it has no zone.',
  },
  decimal: {
    expected: 'a decimal of at most 1,000 digits',
    convert: toDecimal,
    fix: 'Fix the data: it may be decimal text, a finite number, a bigint or a Decimal.',
  },
  bigint: {
    expected: 'a big integer: a bigint, at most 1,000 digits or a safe integer',
    convert: toDigits,
    fix: 'Have the driver give the column as text or a bigint, or declare decimal() for fractions.',
  },
  localDate: {
    expected: 'a local date: text such as 2031-04-05, a PlainDate, or a Date at midnight',
    convert: toLocalDate,
    otherDate:
      "a Date that is not at midnight, in UTC or in the server's zone. Its day depends on the zone: " +
      'give the day as text, or declare date() for an instant.',
    fix: 'Have the driver give the column as text, or declare date() for an instant.',
  },
  localTime: {
    expected: 'a local time: text such as 09:30, or a PlainTime',
    convert: toLocalTime,
    fix: 'Have the driver give the column as text, or convert it with From.',
  },
  localDateTime: {
    expected: 'a local date and time: text such as 2031-04-05T09:30, or a PlainDateTime',
    convert: toLocalDateTime,
    fix: 'Have the driver give the column as text, or declare date() for an instant.',
  },
};

/** What a plan holds, in the words of an error. */
export function expectedOf(plan: OutputPlan): string {
  switch (plan.kind) {
    case 'list':
    case 'tuple':
      return 'a list';
    case 'map':
    case 'object':
    case 'union':
    case 'chosen':
      return 'an object';
    case 'json':
    case 'mixed':
      return 'a value';
    default:
      return CONVERSIONS[plan.isInteger ? 'integer' : plan.kind].expected;
  }
}

function converting({ expected, convert, fix, otherDate }: Conversion): Step {
  return (value, journey) => {
    const converted = convert(value);
    if (converted === undefined) {
      const isOtherDate = otherDate !== undefined && isDate(value) && isPrintable(value);
      throw isOtherDate
        ? new Misfit(`expected ${expected}, got ${otherDate}`)
        : misfit(expected, value, fix);
    }
    return typeof converted === 'object' ? sendDate(converted as Date, journey) : converted;
  };
}

/** A value of no fixed type must not turn into `null` on its way, as `NaN` would. */
export function staysAValue(step: Step): Step {
  return (value, journey) => {
    const sent = step(value, journey);
    if (sent !== null && (typeof sent !== 'number' || Number.isFinite(sent))) return sent;
    throw misfit('a value that JSON can hold', value, 'Fix the data.');
  };
}

function typeStep(kind: ScalarKind, { isEnsured, isInteger }: ScalarOutput): Step {
  if (kind === 'mixed') return isEnsured ? staysAValue(sendAnyScalar) : sendAnyScalar;
  const isOfYup = kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'date';
  if (isOfYup && !isEnsured) return sendAnyScalar;
  return converting(CONVERSIONS[isInteger ? 'integer' : kind]);
}

export function scalarStep(kind: ScalarKind, plan: ScalarOutput): Step {
  const { choices } = plan;
  const step = typeStep(kind, plan);
  if (!choices) return step;
  return (value, journey) => {
    const sent = step(value, journey);
    if (choices.has(sent)) return sent;
    throw new Misfit(
      `expected one of ${choices.listed.map(String).join(', ')}, got another value. ` +
        'Fix the data, or add it to OneOf.',
    );
  };
}
