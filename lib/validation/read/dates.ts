// Reads instants and calendar values from ISO 8601 text. The server's zone plays no part.
import { Refusal } from './refusal.js';

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:(Z)|([+ -])(\d\d)(?::?(\d\d))?)?)?$/i;
const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME = /^\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?$/;
const ZONED_TIME = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)? ?(?:Z|[+ -]\d\d(?::?\d\d)?)(?:\[.+\])?$/i;
const DAY_LENGTH = 10;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** `text` starts with the digits of `2031-04-05`. */
function dayExists(text: string): boolean {
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (month < 1 || month > 12 || day < 1) return false;
  if (month !== 2)
    return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31);
  const isLeapYear = (twoDigits(text, 2) || twoDigits(text, 0)) % 4 === 0;
  return day <= (isLeapYear ? 29 : 28);
}

export function dateFromText(text: string, plusMayBeSpace: boolean): Date | Refusal {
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

function trimmed(raw: unknown): string {
  return typeof raw === 'string' ? raw.trim() : '';
}

export function readLocalDate(raw: unknown): string | Refusal {
  const text = trimmed(raw);
  if (!DAY.test(text)) return new Refusal('Type.localDate');
  return dayExists(text) ? text : new Refusal('Type.calendar');
}

function timeRefusal(time: string, malformed: Refusal['messageKey']): Refusal | undefined {
  if (!TIME.test(time)) return new Refusal(ZONED_TIME.test(time) ? 'Type.zoned' : malformed);
  const seconds = time.length > 5 ? twoDigits(time, 6) : 0;
  const exists = twoDigits(time, 0) < 24 && twoDigits(time, 3) < 60 && seconds < 60;
  return exists ? undefined : new Refusal('Type.clock');
}

export function readLocalTime(raw: unknown): string | Refusal {
  const text = trimmed(raw);
  return timeRefusal(text, 'Type.localTime') ?? text;
}

/** Gives the text with a `T` between the day and the time, where a space may have stood. */
export function readLocalDateTime(raw: unknown): string | Refusal {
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
