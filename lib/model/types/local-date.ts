import { isDate } from '../../support/objects.js';
import type { ValueType } from '../declare/field-types.js';
import { DAY, DAY_LENGTH, dayExists, isDay, isPrintable, trimmed } from './days.js';
import { toText } from './driver-values.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';
import { zonedType } from './zoned.js';

function readLocalDate(raw: unknown): string | Refusal {
  const text = trimmed(raw);
  if (!DAY.test(text)) return new Refusal('Type.localDate');
  return dayExists(text) ? text : new Refusal('Type.calendar');
}

const MILLIS_A_DAY = 86_400_000;

/** Some drivers give a day as its start in UTC, and others as its start in the server's zone. */
function dayStartedBy(date: Date): Date | undefined {
  const time = date.getTime();
  if (time % MILLIS_A_DAY === 0) return date;
  // Where summer time begins at midnight, that day starts at one.
  if (new Date(time).setHours(0, 0, 0, 0) !== time) return undefined;
  return new Date(new Date(0).setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate()));
}

function toLocalDate(value: unknown): string | undefined {
  if (isDate(value)) {
    const start = dayStartedBy(value);
    return start && isPrintable(start) ? start.toISOString().slice(0, DAY_LENGTH) : undefined;
  }
  const text = toText(value);
  return text && isDay(text) ? text : undefined;
}

const schema = { type: 'string', format: 'date' };

const LOCAL_DATE: Leaf = {
  kind: 'localDate',
  read: readLocalDate,
  mistyped: 'Type.localDate',
  schema,
  send: {
    expected: 'a local date: text such as 2031-04-05, a PlainDate, or a Date at midnight',
    convert: toLocalDate,
    fix: 'Have the driver give the column as text, or declare date() for an instant.',
    diagnose: (value) =>
      isDate(value) && isPrintable(value)
        ? "a Date that is not at midnight, in UTC or in the server's zone. Its day depends on the zone: " +
          'give the day as text, or declare date() for an instant.'
        : undefined,
    schema,
  },
  clientType: 'string',
  describe: () => 'is.Value<"localDate">',
};

/** A calendar day as text, `2031-04-05`. `timeZone` says which day is today; the default is UTC. */
export function localDate(
  options: { timeZone?: string } = {},
  ...extra: []
): ValueType<'localDate'> {
  return zonedType(LOCAL_DATE, DAY_LENGTH, options, extra);
}
