// Built-in rules as expressions. Comparisons are written out, which makes a check a fifth faster.
// The other rules are called.
import { isBuiltIn, traitsOf } from '../../constraints/built-in.js';
import type { Comparison, Params } from '../../model/declare/constraint.js';
import { literal } from '../../support/source-builder.js';
import type { SourceBuilder } from '../../support/source-builder.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ValuePlan } from '../plan/value-plan.js';

function compared(comparison: Comparison, params: Params, v: string): string | undefined {
  const { ofLength, operator, bound } = comparison;
  const limit = bound === undefined ? 0 : params[bound];
  if (typeof limit !== 'number') return undefined;
  return `${v}${ofLength ? '.length' : ''} ${operator} ${literal(limit)}`;
}

/** A test that `v`, which has the plan's type, passes the rule. `undefined` if it always does. */
export function passes(
  source: SourceBuilder,
  plan: ValuePlan,
  rule: ActiveRule,
  v: string,
): string | undefined {
  const { comparison, presence, isInteger, boundsSize, metBy } = traitsOf(rule);
  const call = (): string =>
    `${source.constant(rule.validate, rule.code)}(${v}, ${source.constant(rule.builtInContext, 'params')})`;
  if (comparison) return compared(comparison, rule.params, v) ?? call();
  if (!isBuiltIn(rule) || presence === 'given') return undefined;
  if (isInteger) return `Number.isInteger(${v})`;
  if (boundsSize) {
    const { min = 0, max = Infinity } = rule.params as { min?: number; max?: number };
    const within = (least: number): string =>
      `${v}.length >= ${literal(least)}` +
      (max === Infinity ? '' : ` && ${v}.length <= ${literal(max)}`);
    // A code point is one or two units, so only a text near a bound has to be counted.
    if (plan.leaf) return `${within(Math.max(0, 2 * min - 1))} || ${call()}`;
    return within(min);
  }
  // A later transform may undo a change of case, but none adds white space.
  return metBy === 'trim' && plan.transformation?.methods?.includes(metBy) ? undefined : call();
}
