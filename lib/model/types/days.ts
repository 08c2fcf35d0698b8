// The grammar of days and times, for input, output and schemas. The server's zone plays no part.
import { toText } from './driver-values.js';
import { Refusal } from './reading.js';

// These are for schemas. The formats `time` and `date-time` demand an offset, so they do not serve.
export const DAY_PATTERN = '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
export const TIME_PATTERN = '(?:[01]\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?';

export const DAY_LENGTH = 10;
export const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME = /^\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?$/;
const ZONED_TIME = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)? ?(?:Z|[+ -]\d\d(?::?\d\d)?)(?:\[.+\])?$/i;
// Databases print a space for the T, and PostgreSQL leaves out an offset's minutes.
const DAY_AND_TIME = /^(.{10})[T ]([\d:.]+)(?: ?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)(?:\[.+\])?)?$/i;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** `text` starts with the digits of `2031-04-05`. */
export function dayExists(text: string): boolean {
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (month < 1 || month > 12 || day < 1) return false;
  if (month !== 2)
    return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31);
  const isLeapYear = (twoDigits(text, 2) || twoDigits(text, 0)) % 4 === 0;
  return day <= (isLeapYear ? 29 : 28);
}

export function isDay(text: string): boolean {
  return DAY.test(text) && dayExists(text);
}

export function trimmed(raw: unknown): string {
  return typeof raw === 'string' ? raw.trim() : '';
}

export function timeRefusal(time: string, malformed: Refusal['messageKey']): Refusal | undefined {
  if (!TIME.test(time)) return new Refusal(ZONED_TIME.test(time) ? 'Type.zoned' : malformed);
  const seconds = time.length > 5 ? twoDigits(time, 6) : 0;
  const exists = twoDigits(time, 0) < 24 && twoDigits(time, 3) < 60 && seconds < 60;
  return exists ? undefined : new Refusal('Type.clock');
}

export function isTime(text: string): boolean {
  return timeRefusal(text, 'Type.localTime') === undefined;
}

/** The day, the time and any offset of ISO text. */
export function readDayAndTime(
  value: unknown,
): { local: string; offset: string | undefined } | undefined {
  const [, day = '', time = '', utc, hours, minutes = '00'] =
    DAY_AND_TIME.exec(toText(value) ?? '') ?? [];
  if (!isDay(day) || !isTime(time)) return undefined;
  return { local: `${day}T${time}`, offset: utc ? 'Z' : hours && `${hours}:${minutes}` };
}

/** JSON Schema's dates have years of four digits. */
export function isPrintable(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999;
}
