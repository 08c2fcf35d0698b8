import type { FieldAnnotation } from '../model/declare/annotation.js';
import { builtIn } from './built-in.js';
import type { ConstraintOptions } from './define.js';

type DateConstraint = (options?: ConstraintOptions) => FieldAnnotation<Date>;

function relativeToNow(name: string, accepts: (millisAhead: number) => boolean): DateConstraint {
  const validate = (value: Date): boolean => accepts(Number(value) - Date.now());
  const make = builtIn({ name, types: ['date'], validate });
  return (...args) => make(args);
}

/** The date is before now. */
export const Past = relativeToNow('Past', (ahead) => ahead < 0);
/** The date is now or before. */
export const PastOrPresent = relativeToNow('PastOrPresent', (ahead) => ahead <= 0);
/** The date is after now. */
export const Future = relativeToNow('Future', (ahead) => ahead > 0);
/** The date is now or after. */
export const FutureOrPresent = relativeToNow('FutureOrPresent', (ahead) => ahead >= 0);
