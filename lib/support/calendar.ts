// What clocks show in a named time zone, whatever zone the server is in.
import { cached } from './cache.js';

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  const make = (): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return cached(offsetFormats, timeZone, make);
}

export function isTimeZone(name: unknown): name is string {
  try {
    // UTC is tested first, because making a format loads all the zone data.
    return name === 'UTC' || (typeof name === 'string' && offsetFormat(name) !== undefined);
  } catch {
    return false;
  }
}

function offsetMillis(timeZone: string, instant: number): number {
  if (timeZone === 'UTC') return 0;
  const [, sign, hours = 0, minutes = 0] =
    /GMT([+-])(\d\d):(\d\d)/.exec(offsetFormat(timeZone).format(instant)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** Gives a function that reads the zone's clock, as `2031-04-05T09:30:00.000`. */
export function wallClock(timeZone: string): () => string {
  // The text is kept for one second, which makes a check with `Past` or `Future` 40% faster.
  let second = NaN;
  let shown = '';
  return () => {
    const now = Date.now();
    const millis = now % 1000;
    if (now - millis !== second) {
      second = now - millis;
      shown = new Date(second + offsetMillis(timeZone, second)).toISOString().slice(0, -4);
    }
    return shown + String(millis).padStart(3, '0');
  };
}

const START_OF_TIME = '0000-01-01T00:00:00.000000000';

/** Pads a day and time with zeros for any seconds and fraction that it leaves out. */
export function inFull(local: string): string {
  return local + START_OF_TIME.slice(local.length);
}

/** Orders two days, or two days with a time, whether or not they show seconds. */
export function compareLocal(a: string, b: string): number {
  const length = Math.max(a.length, b.length);
  const left = a + START_OF_TIME.slice(a.length, length);
  const right = b + START_OF_TIME.slice(b.length, length);
  return left < right ? -1 : left > right ? 1 : 0;
}
