import type { FieldAnnotation } from '../model/declare/annotation.js';
import type { Definition, Params, Traits, ValueKind } from '../model/declare/constraint.js';
import type { TextOf } from '../model/infer/values.js';
import { partsOf, toPlainDecimal } from '../support/decimal.js';
import { DefinitionError, nameOf } from '../support/definition-error.js';
import { anyValue, checkOptions } from '../support/options.js';
import { aCount, builtIn, simpleBuiltIn } from './built-in.js';
import { COMMON_OPTIONS } from './define.js';
import type { ConstraintOptions } from './define.js';
import { comparedWith, EXACT_KINDS, isExact } from './exact-numbers.js';

type Numeric = number | bigint | TextOf<'decimal'>;

type NumberConstraint = (options?: ConstraintOptions) => FieldAnnotation<Numeric>;

/** Use a bigint for a bound on `decimal()` or `bigInt()` that is too large for a number. */
type Bound = number | bigint;

const NUMBER_KINDS: readonly ValueKind[] = ['number', 'decimal', 'bigint'];

function bounding(
  name: string,
  key: 'min' | 'max',
  validate: (value: number, ctx: { params: Record<'min' | 'max', number> }) => boolean,
): (bound: Bound, options?: ConstraintOptions) => FieldAnnotation<Numeric> {
  const keywords = (params: Params): Params => ({ [`${key}imum`]: Number(params[key]) });
  const traits: Traits = {
    comparison: { operator: key === 'min' ? '>=' : '<=', bound: key },
    exactKeywords: (params) => ({ keywords: keywords(params), isPart: true }),
  };
  const fit: Definition['fit'] = (shape, params) => {
    if (!isExact(shape)) return undefined;
    const compare = comparedWith(params[key]);
    const side = key === 'min' ? 1 : -1;
    return { validate: (value: string) => side * compare(value) >= 0 };
  };
  const definition = { name, traits, validate: validate as never, jsonSchema: keywords, fit };
  const byNumber = builtIn({ ...definition, types: NUMBER_KINDS });
  const byBigint = builtIn({ ...definition, types: EXACT_KINDS });
  // An object with a computed key is slower to make, and this runs for each annotation.
  const asParams = (bound: unknown): Params => (key === 'min' ? { min: bound } : { max: bound });
  return (bound, ...args) => {
    if (Number.isFinite(bound)) return byNumber(args, asParams(bound));
    // Stored as text, because a violation's parameters must be valid JSON.
    if (typeof bound === 'bigint') return byBigint(args, asParams(String(bound)));
    throw new DefinitionError(`${name}(): expected a number, got ${nameOf(bound)}.`);
  };
}

/** The number is at least the bound. */
export const Min = /* @__PURE__ */ bounding('Min', 'min', (n, { params }) => n >= params.min);
/** The number is at most the bound. */
export const Max = /* @__PURE__ */ bounding('Max', 'max', (n, { params }) => n <= params.max);

/** Each way to compare with 0. `pattern` matches the decimal texts that pass. */
const SIGNS = {
  '>': { validate: (n: number) => n > 0, keyword: 'exclusiveMinimum', pattern: '^[0.]*[1-9]' },
  '>=': { validate: (n: number) => n >= 0, keyword: 'minimum', pattern: '^(?:\\d|-[0.]+$)' },
  '<': { validate: (n: number) => n < 0, keyword: 'exclusiveMaximum', pattern: '^-[0.]*[1-9]' },
  '<=': { validate: (n: number) => n <= 0, keyword: 'maximum', pattern: '^(?:-|[0.]+$)' },
};

function sign(name: string, operator: keyof typeof SIGNS): NumberConstraint {
  const { validate, keyword, pattern } = SIGNS[operator];
  const jsonSchema = { [keyword]: 0 };
  const traits: Traits = {
    comparison: { operator },
    exactKeywords: () => ({ keywords: { pattern, ...jsonSchema } }),
  };
  const exact = { validate: (value: string) => validate(partsOf(String(value)).sign) };
  const fit: Definition['fit'] = (shape) => (isExact(shape) ? exact : undefined);
  return simpleBuiltIn({ name, traits, types: NUMBER_KINDS, validate, jsonSchema, fit });
}

/** The number is above 0. */
export const Positive = /* @__PURE__ */ sign('Positive', '>');
/** The number is 0 or above. */
export const PositiveOrZero = /* @__PURE__ */ sign('PositiveOrZero', '>=');
/** The number is below 0. */
export const Negative = /* @__PURE__ */ sign('Negative', '<');
/** The number is 0 or below. */
export const NegativeOrZero = /* @__PURE__ */ sign('NegativeOrZero', '<=');

interface DigitCounts {
  integer: number;
  fraction: number;
}

const digits = /* @__PURE__ */ builtIn<number, DigitCounts>({
  name: 'Digits',
  traits: {
    exactKeywords: ({ integer, fraction }) => {
      const pattern = `^-?0*\\d{0,${Number(integer)}}(?:\\.\\d{0,${Number(fraction)}}0*)?$`;
      return { keywords: { pattern }, isPart: true };
    },
  },
  types: NUMBER_KINDS,
  // String() gives the shortest decimal for a number, so 0.07 has exactly two decimal places.
  validate: (value, { params }) => {
    const printed = String(value);
    const plain = /^-?[\d.]+$/.test(printed) ? printed : toPlainDecimal(printed);
    if (plain === undefined) return false;
    const { whole, fraction } = partsOf(plain);
    return whole.length <= params.integer && fraction.length <= params.fraction;
  },
});

/** The number has at most `integer` digits before the point and `fraction` after it. */
export function Digits(
  options: DigitCounts & ConstraintOptions,
  ...extra: []
): FieldAnnotation<Numeric> {
  checkOptions('Digits()', options, { integer: anyValue, fraction: anyValue, ...COMMON_OPTIONS });
  const { integer, fraction, ...common } = options;
  // Both counts are required, and checkOptions skips an option that is absent.
  aCount(integer, 'integer', 'Digits()');
  aCount(fraction, 'fraction', 'Digits()');
  return digits([common, ...extra], { integer, fraction });
}
