// Built-in rules as expressions. The common ones are written out; the rest are called.
import { builtInId } from '../../constraints/built-in.js';
import type { Constraint } from '../../model/declare/constraint.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ValuePlan } from '../plan/plan.js';
import { literal } from '../../support/source-builder.js';
import type { Source } from '../../support/source-builder.js';

/** What is compared, how, and with which parameter (or with 0). */
const COMPARISONS: Readonly<Record<string, readonly [string, string, string?]>> = {
  Min: ['', '>=', 'min'],
  Max: ['', '<=', 'max'],
  Positive: ['', '>'],
  PositiveOrZero: ['', '>='],
  Negative: ['', '<'],
  NegativeOrZero: ['', '<='],
  'yup.number.min': ['', '>=', 'min'],
  'yup.number.max': ['', '<=', 'max'],
  'yup.number.moreThan': ['', '>', 'more'],
  'yup.number.lessThan': ['', '<', 'less'],
  'yup.string.required': ['.length', '>'],
  'yup.string.min': ['.length', '>=', 'min'],
  'yup.string.max': ['.length', '<=', 'max'],
  'yup.string.length': ['.length', '===', 'length'],
  'yup.array.min': ['.length', '>=', 'min'],
  'yup.array.max': ['.length', '<=', 'max'],
  'yup.array.length': ['.length', '===', 'length'],
};

const LONGEST_INLINE_CHOICE = 8;

function comparison(id: string, { params }: Constraint, v: string): string | undefined {
  const [member, operator, name] = COMPARISONS[id] ?? [];
  const bound = name === undefined ? 0 : params[name];
  return operator && typeof bound === 'number'
    ? `${v}${member} ${operator} ${literal(bound)}`
    : undefined;
}

function choice({ params }: Constraint, v: string): string | undefined {
  const values = params.values as readonly string[];
  const fits = values.length > 0 && values.length <= LONGEST_INLINE_CHOICE;
  if (!fits || !values.every((value) => typeof value === 'string')) return undefined;
  return values.map((value) => `${v} === ${literal(value)}`).join(' || ');
}

/** True if `v`, which is present and of the plan's type, passes; `undefined` if it always does. */
export function passes(
  source: Source,
  plan: ValuePlan,
  rule: ActiveRule,
  v: string,
): string | undefined {
  const id = builtInId(rule);
  const { kind } = plan.shape;
  const call = (): string =>
    `${source.constant(rule.validate, rule.code)}(${v}, ${source.constant(rule.builtInContext, 'params')})`;
  switch (id) {
    case undefined:
    case 'NotNull':
    case 'NeverNull':
    case 'yup.present':
      return undefined;
    case 'yup.number.integer':
      return `Number.isInteger(${v})`;
    case 'NotBlank':
      // Most text starts with a visible ASCII character, which settles it.
      return `${v}.length > 0 && ((${v}.charCodeAt(0) - 33) >>> 0 < 94 || ${call()})`;
    case 'NotEmpty':
      return kind === 'map' ? call() : `${v}.length > 0`;
    case 'Size': {
      const { min = 0, max = Infinity } = rule.params as { min?: number; max?: number };
      const within = (least: number): string =>
        `${v}.length >= ${literal(least)}` +
        (max === Infinity ? '' : ` && ${v}.length <= ${literal(max)}`);
      // A code point is one or two units, so only a text near a bound has to be counted.
      if (kind === 'string') return `${within(Math.max(0, 2 * min - 1))} || ${call()}`;
      return kind === 'map' ? call() : within(min);
    }
    case 'OneOf':
    case 'yup.oneOf':
      return choice(rule, v) ?? call();
    case 'yup.string.trim':
      return plan.transformation?.methods?.includes('trim') ? undefined : call();
    default:
      return comparison(id, rule, v) ?? call();
  }
}
