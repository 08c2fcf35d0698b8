// Built-in rules as expressions. Comparisons are written out, which makes a check a fifth faster.
// The other rules are called.
import { builtInId } from '../../constraints/built-in.js';
import type { Constraint } from '../../model/declare/constraint.js';
import { literal } from '../../support/source-builder.js';
import type { SourceBuilder } from '../../support/source-builder.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ValuePlan } from '../plan/plan.js';

/** For each rule: the member to compare, the operator, and the parameter with the bound (else 0). */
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

function comparison(id: string, { params }: Constraint, v: string): string | undefined {
  const [member, operator, name] = COMPARISONS[id] ?? [];
  const bound = name === undefined ? 0 : params[name];
  return operator && typeof bound === 'number'
    ? `${v}${member} ${operator} ${literal(bound)}`
    : undefined;
}

/** A test that `v`, which has the plan's type, passes the rule. `undefined` if it always does. */
export function passes(
  source: SourceBuilder,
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
    case 'Size': {
      const { min = 0, max = Infinity } = rule.params as { min?: number; max?: number };
      const within = (least: number): string =>
        `${v}.length >= ${literal(least)}` +
        (max === Infinity ? '' : ` && ${v}.length <= ${literal(max)}`);
      // A code point is one or two units, so only a text near a bound has to be counted.
      if (kind === 'string') return `${within(Math.max(0, 2 * min - 1))} || ${call()}`;
      return within(min);
    }
    case 'yup.string.trim':
      return plan.transformation?.methods?.includes('trim') ? undefined : call();
    default:
      return comparison(id, rule, v) ?? call();
  }
}
