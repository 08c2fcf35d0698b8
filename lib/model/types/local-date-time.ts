import { inFull } from '../../support/calendar.js';
import type { ValueType } from '../declare/field-types.js';
import {
  DAY,
  DAY_LENGTH,
  DAY_PATTERN,
  dayExists,
  readDayAndTime,
  TIME_PATTERN,
  timeRefusal,
  trimmed,
} from './days.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';
import { zonedType } from './zoned.js';

/** Gives the text with a `T` between the day and the time, where a space may have stood. */
function readLocalDateTime(raw: unknown): string | Refusal {
  const text = trimmed(raw);
  const day = text.slice(0, DAY_LENGTH);
  const between = text[DAY_LENGTH];
  const time = text.slice(DAY_LENGTH + 1);
  if (!DAY.test(day) || (between !== 'T' && between !== 't' && between !== ' ')) {
    return new Refusal('Type.localDateTime');
  }
  if (!dayExists(day)) return new Refusal('Type.calendar');
  return timeRefusal(time, 'Type.localDateTime') ?? (between === 'T' ? text : `${day}T${time}`);
}

function toLocalDateTime(value: unknown): string | undefined {
  const read = readDayAndTime(value);
  return read?.offset ? undefined : read?.local;
}

const schema = { type: 'string', pattern: `^${DAY_PATTERN}T${TIME_PATTERN}$` };

const LOCAL_DATE_TIME: Leaf = {
  kind: 'localDateTime',
  read: readLocalDateTime,
  mistyped: 'Type.localDateTime',
  schema,
  send: {
    expected: 'a local date and time: text such as 2031-04-05T09:30, or a PlainDateTime',
    convert: toLocalDateTime,
    fix: 'Have the driver give the column as text, or declare date() for an instant.',
    schema,
  },
  identity: inFull,
  clientType: 'string',
  describe: () => 'is.Value<"localDateTime">',
};

/** A day and a time as text, `2031-04-05T09:30`. `Past` and `Future` read it in `timeZone`. */
export function localDateTime(
  options: { timeZone?: string } = {},
  ...extra: []
): ValueType<'localDateTime'> {
  return zonedType(LOCAL_DATE_TIME, Infinity, options, extra);
}
