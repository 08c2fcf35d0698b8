// Converts days and times as database drivers give them. `undefined` means "cannot without a guess".
import { isDate, isObject } from '../../support/objects.js';

const LOCAL_DATE = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/;
const LOCAL_TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?$/;
// Databases print a space for the T, and PostgreSQL leaves out an offset's minutes.
const DAY_AND_TIME = /^(.{10})[T ]([\d:.]+)(?: ?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)(?:\[.+\])?)?$/i;

/** Text, or the text of an object such as Temporal's. */
export function toText(value: unknown): string | undefined {
  const text: unknown =
    isObject(value) && typeof value.toJSON === 'function' ? value.toJSON.call(value) : value;
  return typeof text === 'string' ? text : undefined;
}

function isDay(text: string): boolean {
  const day = Number(text.slice(8));
  return LOCAL_DATE.test(text) && (day <= 28 || new Date(text).getUTCDate() === day);
}

/** The day, the time and any offset of ISO text. */
function readDayAndTime(value: unknown): { local: string; offset: string | undefined } | undefined {
  const [, day = '', time = '', utc, hours, minutes = '00'] =
    DAY_AND_TIME.exec(toText(value) ?? '') ?? [];
  if (!isDay(day) || !LOCAL_TIME.test(time)) return undefined;
  return { local: `${day}T${time}`, offset: utc ? 'Z' : hours && `${hours}:${minutes}` };
}

/** JSON Schema's dates have years of four digits. */
export function isPrintable(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999;
}

export function toInstant(value: unknown): Date | undefined {
  if (isDate(value)) return isPrintable(value) ? value : undefined;
  const read = readDayAndTime(value);
  return read?.offset ? toInstant(new Date(read.local + read.offset)) : undefined;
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

export function toLocalDate(value: unknown): string | undefined {
  if (isDate(value)) {
    const start = dayStartedBy(value);
    return start && isPrintable(start) ? start.toISOString().slice(0, 10) : undefined;
  }
  const text = toText(value);
  return text && isDay(text) ? text : undefined;
}

export function toLocalTime(value: unknown): string | undefined {
  const text = toText(value);
  return text && LOCAL_TIME.test(text) ? text : undefined;
}

export function toLocalDateTime(value: unknown): string | undefined {
  const read = readDayAndTime(value);
  return read?.offset ? undefined : read?.local;
}
