import { assertCalled } from '../model/declare/annotation.js';
import type { FieldAnnotation } from '../model/declare/annotation.js';
import type { JsonSchema, ValueKind } from '../model/declare/constraint.js';
import type { UploadedFile } from '../model/declare/value-types.js';
import { leafOf } from '../model/types/leaf.js';
import { DefinitionError } from '../support/definition-error.js';
import { isList, isMap, isObject, isSet } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { aCount, builtIn } from './built-in.js';
import { COMMON_OPTIONS } from './define.js';
import type { ConstraintOptions } from './define.js';

/** What `Size` and `NotEmpty` can measure. */
export type Sized =
  | string
  | readonly unknown[]
  | ReadonlySet<unknown>
  | ReadonlyMap<string, unknown>
  | Readonly<Record<string, unknown>>;

interface Bounds {
  min?: number | undefined;
  max?: number | undefined;
}

interface SizeOptions extends Bounds, ConstraintOptions {}

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) {
    index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return count;
}

/** `NaN`, which fails every comparison, for a value that has no size. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return countCodePoints(value);
  if (isList(value)) return value.length;
  if (isSet(value) || isMap(value)) return value.size;
  return isObject(value) ? Object.keys(value).length : NaN;
}

export function sizeKeywords(type: ValueKind, min: unknown, max: unknown): JsonSchema {
  const unit = type === 'string' ? 'Length' : type === 'list' ? 'Items' : 'Properties';
  return {
    ...(min !== undefined && { [`min${unit}`]: min }),
    ...(max !== undefined && { [`max${unit}`]: max }),
  };
}

const size = /* @__PURE__ */ builtIn<unknown, Bounds>({
  name: 'Size',
  traits: { boundsSize: true, countsBytes: true },
  types: ['string', 'list', 'map', 'file'],
  message: ({ min, max }) => {
    if (min === max) return '{Size.exact}';
    return max === undefined ? '{Size.min}' : min === undefined ? '{Size.max}' : '{Size}';
  },
  validate: (value, { params: { min = 0, max = Infinity } }) => {
    // A code point is one or two UTF-16 units, so the length alone decides for most texts.
    if (typeof value === 'string' && value.length <= max && value.length >= 2 * min - 1)
      return true;
    const actual = sizeOf(value);
    return actual >= min && actual <= max;
  },
  jsonSchema: ({ min, max }, type) => sizeKeywords(type, min, max),
  fit(shape, { min = 0, max = Infinity }) {
    const byteLength = leafOf(shape)?.byteLength;
    if (!byteLength) return undefined;
    return {
      message:
        max === Infinity ? '{Size.bytes.min}' : min === 0 ? '{Size.bytes.max}' : '{Size.bytes}',
      validate: (value: never) => byteLength(value) >= min && byteLength(value) <= max,
    };
  },
});

const OPTIONS = /* @__PURE__ */ Object.assign({ min: aCount, max: aCount }, COMMON_OPTIONS);

/** Bounds the code points of a text, the elements of a list, the entries of a map, or bytes. */
export function Size(
  ...args: [options: SizeOptions]
): FieldAnnotation<Sized | UploadedFile | Uint8Array> {
  assertCalled('Size', args);
  checkOptions('Size()', args[0], OPTIONS);
  const { min, max, ...common } = args[0];
  if ((min ?? max) === undefined || (min ?? 0) > (max ?? Infinity)) {
    throw new DefinitionError('Size(): give a min, a max, or a min that is not above the max.');
  }
  const bounds = min === undefined ? { max } : max === undefined ? { min } : { min, max };
  const hasMore = args.length > 1 || Object.keys(common).length > 0;
  return size(hasMore ? [common, ...args.slice(1)] : [], bounds);
}
