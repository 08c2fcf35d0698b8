// How a single value is sent: as it is where the view only filters, and else as its declared type.
import type { ScalarKind } from '../../model/declare/constraint.js';
import { isDate, isObject } from '../../support/objects.js';
import type { OutputPlan, ScalarOutput } from '../output-plan.js';
import { Mismatch, mismatch } from '../projection-error.js';
import {
  isPrintable,
  toInstant,
  toLocalDate,
  toLocalDateTime,
  toLocalTime,
  toText,
} from './dates.js';
import { toDecimal, toDigits, toInteger, toNumber } from './numbers.js';
import type { Copier, ProjectionState } from './state.js';

function sendDate(date: Date, { keepsDates }: Pick<ProjectionState, 'keepsDates'>): Date | string {
  const time = date.getTime();
  if (Number.isNaN(time)) throw new Mismatch('it is an invalid Date. Fix the data.');
  return keepsDates ? new Date(time) : Date.prototype.toISOString.call(date);
}

function primitive(value: unknown, source: unknown): unknown {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
    return value;
  }
  if (value === null) return null;
  throw mismatch('a single value', source);
}

export function sendAnyScalar(value: unknown, state: Pick<ProjectionState, 'keepsDates'>): unknown {
  if (!isObject(value)) return primitive(value, value);
  if (isDate(value)) return sendDate(value, state);
  const { toJSON } = value;
  return primitive(typeof toJSON === 'function' ? toJSON.call(value) : value, value);
}

function toBoolean(value: unknown): boolean | undefined {
  if (value === true || value === 1 || value === 1n) return true;
  return value === false || value === 0 || value === 0n ? false : undefined;
}

interface Converter {
  readonly expected: string;
  /** `undefined` for a value that does not fit. */
  readonly convert: (value: unknown) => unknown;
  readonly fix: string;
  /** For a type that takes only some Dates: what is wrong with any other Date, and the fix. */
  readonly otherDate?: string;
}

const CONVERTERS: Record<Exclude<ScalarKind, 'mixed'> | 'integer', Converter> = {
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

/** Names the type of a plan for an error message, such as "a list". */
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
      return CONVERTERS[plan.isInteger ? 'integer' : plan.kind].expected;
  }
}

function converting({ expected, convert, fix, otherDate }: Converter): Copier {
  return (value, state) => {
    const converted = convert(value);
    if (converted === undefined) {
      const isOtherDate = otherDate !== undefined && isDate(value) && isPrintable(value);
      throw isOtherDate
        ? new Mismatch(`expected ${expected}, got ${otherDate}`)
        : mismatch(expected, value, fix);
    }
    return typeof converted === 'object' ? sendDate(converted as Date, state) : converted;
  };
}

/** For a view that ensures: JSON would turn `NaN` into `null`, and so can a `toJSON`. */
export function refusingNull(copy: Copier): Copier {
  return (value, state) => {
    const sent = copy(value, state);
    if (sent !== null && (typeof sent !== 'number' || Number.isFinite(sent))) return sent;
    throw mismatch('a value that JSON can hold', value, 'Fix the data.');
  };
}

function typeCopier(kind: ScalarKind, { isEnsured, isInteger }: ScalarOutput): Copier {
  if (kind === 'mixed') return isEnsured ? refusingNull(sendAnyScalar) : sendAnyScalar;
  const isOfYup = kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'date';
  if (isOfYup && !isEnsured) return sendAnyScalar;
  return converting(CONVERTERS[isInteger ? 'integer' : kind]);
}

export function scalarCopier(kind: ScalarKind, plan: ScalarOutput): Copier {
  const { choices } = plan;
  const copy = typeCopier(kind, plan);
  if (!choices) return copy;
  return (value, state) => {
    const sent = copy(value, state);
    if (choices.has(sent)) return sent;
    throw new Mismatch(
      `expected one of ${choices.listed.map(String).join(', ')}, got another value. ` +
        'Fix the data, or add it to OneOf.',
    );
  };
}
