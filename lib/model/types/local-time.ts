import { inFull } from '../../support/calendar.js';
import { isDate } from '../../support/objects.js';
import { assertNoOptions } from '../../support/options.js';
import type { ValueType } from '../declare/field-types.js';
import { isTime, TIME_PATTERN, timeRefusal, trimmed } from './days.js';
import { toText } from './driver-values.js';
import type { Leaf } from './leaf.js';
import type { Refusal } from './reading.js';
import { valueType } from './value-type.js';

function readLocalTime(raw: unknown): string | Refusal {
  const text = trimmed(raw);
  return timeRefusal(text, 'Type.localTime') ?? text;
}

function toLocalTime(value: unknown): string | undefined {
  // Prisma gives a time of day as a Date on 1970-01-01 in UTC.
  if (isDate(value)) return /^1970-01-01T(.*?)(?:\.000)?Z$/.exec(value.toJSON() ?? '')?.[1];
  const text = toText(value);
  return text && isTime(text) ? text : undefined;
}

const schema = { type: 'string', pattern: `^${TIME_PATTERN}$` };

const LOCAL_TIME: Leaf = {
  kind: 'localTime',
  read: readLocalTime,
  mistyped: 'Type.localTime',
  schema,
  send: {
    expected: 'a local time: text such as 09:30, or a PlainTime',
    convert: toLocalTime,
    fix: 'Have the driver give the column as text, or convert it with From.',
    schema,
  },
  identity: (sent: string) => inFull(`0000-01-01T${sent}`),
  clientType: 'string',
  describe: () => 'is.Value<"localTime">',
};

/** A time of day as text, `09:30`, with or without seconds. */
export function localTime(...none: []): ValueType<'localTime'> {
  assertNoOptions('localTime()', none, 'A time of day is in no zone: see localDateTime().');
  return valueType(LOCAL_TIME);
}
