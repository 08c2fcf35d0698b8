import type { FieldAnnotation } from '../model/declare/annotation.js';
import type { TextOf } from '../model/infer/values.js';
import { leafOf } from '../model/types/leaf.js';
import { simpleBuiltIn } from './built-in.js';
import type { ConstraintOptions } from './define.js';

type Moment = Date | TextOf<'localDate' | 'localDateTime'>;

type DateConstraint = (options?: ConstraintOptions) => FieldAnnotation<Moment>;

function relativeToNow(name: string, accepts: (ahead: number) => boolean): DateConstraint {
  return simpleBuiltIn({
    name,
    types: ['date', 'localDate', 'localDateTime'],
    validate: (value: Date) => accepts(Number(value) - Date.now()),
    fit(shape) {
      const compare = leafOf(shape)?.comparedWithNow?.();
      return compare && { validate: (value: never) => accepts(compare(value)) };
    },
  });
}

/** The date is before now. */
export const Past = /* @__PURE__ */ relativeToNow('Past', (ahead) => ahead < 0);
/** The date is now or before. */
export const PastOrPresent = /* @__PURE__ */ relativeToNow('PastOrPresent', (ahead) => ahead <= 0);
/** The date is after now. */
export const Future = /* @__PURE__ */ relativeToNow('Future', (ahead) => ahead > 0);
/** The date is now or after. */
export const FutureOrPresent = /* @__PURE__ */ relativeToNow(
  'FutureOrPresent',
  (ahead) => ahead >= 0,
);
