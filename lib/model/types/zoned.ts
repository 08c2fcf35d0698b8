// The option `timeZone` of `localDate()` and `localDateTime()`, which says what "now" is.
import { compareLocal, isTimeZone, wallClock } from '../../support/calendar.js';
import { checkOptions, mustBe, runFactory } from '../../support/options.js';
import type { Leaf } from './leaf.js';
import { valueType } from './value-type.js';

const aTimeZone = /* @__PURE__ */ mustBe("a zone such as 'Europe/Oslo'", isTimeZone);

/** `length` is how much of the clock's text a value is compared with. */
export function zonedType(
  leaf: Leaf,
  length: number,
  options: { timeZone?: string },
  extra: [],
): never {
  checkOptions(`${leaf.kind}()`, options, { timeZone: aTimeZone });
  const { timeZone } = options;
  const comparedWithNow = (): ((text: string) => number) => {
    const clock = wallClock(timeZone ?? 'UTC');
    return (text) => compareLocal(text, clock().slice(0, length));
  };
  const zoned: Leaf = {
    ...leaf,
    comparedWithNow,
    merge: (inherited) => (timeZone ? zoned : inherited),
  };
  return runFactory(`${leaf.kind}()`, extra, () => valueType(zoned));
}
