import type { FieldAnnotation } from '../model/declare/annotation.js';
import { assertOptions } from '../support/definition-error.js';
import { assertCount, assertNumber, builtIn } from './built-in.js';
import { COMMON_OPTIONS } from './define.js';
import type { ConstraintOptions } from './define.js';

type NumberConstraint = (options?: ConstraintOptions) => FieldAnnotation<number>;

const atLeast = builtIn<number, { min: number }>({
  name: 'Min',
  types: ['number'],
  validate: (value, { params }) => value >= params.min,
  jsonSchema: ({ min }) => ({ minimum: min }),
});

const atMost = builtIn<number, { max: number }>({
  name: 'Max',
  types: ['number'],
  validate: (value, { params }) => value <= params.max,
  jsonSchema: ({ max }) => ({ maximum: max }),
});

/** The number is at least `min`. */
export function Min(min: number, options?: ConstraintOptions): FieldAnnotation<number> {
  assertNumber('Min()', min);
  return atLeast([options], { min });
}

/** The number is at most `max`. */
export function Max(max: number, options?: ConstraintOptions): FieldAnnotation<number> {
  assertNumber('Max()', max);
  return atMost([options], { max });
}

function sign(name: string, keyword: string, validate: (n: number) => boolean): NumberConstraint {
  const make = builtIn({ name, types: ['number'], validate, jsonSchema: { [keyword]: 0 } });
  return (...args) => make(args);
}

/** The number is above 0. */
export const Positive = sign('Positive', 'exclusiveMinimum', (value) => value > 0);
/** The number is 0 or above. */
export const PositiveOrZero = sign('PositiveOrZero', 'minimum', (value) => value >= 0);
/** The number is below 0. */
export const Negative = sign('Negative', 'exclusiveMaximum', (value) => value < 0);
/** The number is 0 or below. */
export const NegativeOrZero = sign('NegativeOrZero', 'maximum', (value) => value <= 0);

interface DigitCounts {
  integer: number;
  fraction: number;
}

const digits = builtIn<number, DigitCounts>({
  name: 'Digits',
  types: ['number'],
  validate: (value, { params }) => {
    if (value === 0) return true;
    // The shortest decimal that gives this number back, so 0.07 has two places and not fifty.
    const [mantissa = '', exponent] = Math.abs(Number(value)).toExponential().split('e');
    const before = Number(exponent) + 1;
    const after = mantissa.replace('.', '').length - before;
    return before <= params.integer && after <= params.fraction;
  },
});

/** The number has at most `integer` digits before the point and `fraction` after it. */
export function Digits(options: DigitCounts & ConstraintOptions): FieldAnnotation<number> {
  assertOptions('Digits()', options, ['integer', 'fraction', ...COMMON_OPTIONS]);
  const { integer, fraction, ...common } = options;
  assertCount('Digits(), "integer"', integer);
  assertCount('Digits(), "fraction"', fraction);
  return digits([common], { integer, fraction });
}
