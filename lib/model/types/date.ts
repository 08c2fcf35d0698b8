// yup's `date()`: an instant, which is ISO 8601 text on the wire.
import { isDate, isObject } from '../../support/objects.js';
import { dayExists, isPrintable, readDayAndTime } from './days.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:(Z)|([+ -])(\d\d)(?::?(\d\d))?)?)?$/i;

function dateFromText(text: string, plusMayBeSpace: boolean): Date | Refusal {
  const match = ISO_DATE.exec(text);
  if (!match) return new Refusal('Type.date');
  const [, , , , time, , , fraction = '', utc, sign] = match;
  if (sign === ' ' && !plusMayBeSpace) return new Refusal('Type.date');
  if (time !== undefined && !utc && !sign) return new Refusal('Type.offset');

  const part = (index: number): number => Number(match[index] ?? 0);
  const timeExists = part(4) < 24 && part(5) < 60 && part(6) < 60 && part(10) < 24 && part(11) < 60;
  if (!dayExists(text) || !timeExists) return new Refusal('Type.calendar');

  const date = new Date(0);
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  date.setUTCFullYear(part(1), part(2) - 1, part(3));
  const offset = (sign === '-' ? -1 : 1) * (part(10) * 60 + part(11));
  date.setUTCHours(part(4), part(5) - offset, part(6), Number(fraction.slice(0, 3).padEnd(3, '0')));
  return date;
}

/** Firestore's `Timestamp` as a Date, and any other value as it is. */
function fromTimestamp(value: unknown): unknown {
  const isTimestamp = isObject(value) && typeof value.nanoseconds === 'number';
  return isTimestamp && typeof value.toDate === 'function' ? value.toDate.call(value) : value;
}

function toInstant(given: unknown): Date | undefined {
  const value = fromTimestamp(given);
  if (isDate(value)) return isPrintable(value) ? value : undefined;
  const read = readDayAndTime(value);
  return read?.offset ? toInstant(new Date(read.local + read.offset)) : undefined;
}

export const DATE: Leaf = {
  kind: 'date',
  read(raw, { coerce }) {
    const isValid = isDate(raw) && !Number.isNaN(+raw);
    if (!isValid && typeof raw !== 'string') return new Refusal('Type.date');
    const date = typeof raw === 'string' ? dateFromText(raw, coerce) : new Date(+raw);
    // An offset can move an instant into a year that no view could send.
    return date instanceof Refusal || isPrintable(date) ? date : new Refusal('Type.year');
  },
  mistyped: 'Type.date',
  schema: {
    type: 'string',
    anyOf: [
      { type: 'string', format: 'date-time' },
      { type: 'string', format: 'date' },
    ],
  },
  send: {
    expected: 'a date: a valid Date, or ISO text with an offset',
    convert: toInstant,
    fix: 'Make a Date of it with From, or declare localDate() or localDateTime() if it has no zone.',
    isLenient: true,
    unwrap: fromTimestamp,
    schema: { type: 'string', format: 'date-time' },
  },
  clientType: 'string',
  describe: () => 'is.Scalar<Date>',
};
