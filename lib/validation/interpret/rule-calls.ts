// Calls one rule on one value, and records the result.
import { undeclaredLookup } from '../../constraints/read-definition.js';
import { DefinitionError } from '../../support/definition-error.js';
import { abandon, isThenable } from '../../support/objects.js';
import type { ActiveRule } from '../plan/active-rule.js';
import { otherField } from './other-field.js';
import { RuleContext } from './rule-context.js';
import type { CheckState, RuleTarget } from './rule-context.js';
import { findingOf } from './rule-findings.js';
import { markViolation } from './value-node.js';
import type { ReportingContext, Task, ValueNode } from './value-node.js';

/** The result of an earlier call of this rule on this value, or the lookup that is under way. */
export function knownOutcome(node: ValueNode, rule: ActiveRule): boolean | Task | undefined {
  const { composite } = rule;
  if (composite && node.failed?.some((other) => other.composite === composite)) return false;
  return node.outcomes?.get(rule);
}

export function remember(node: ValueNode, rule: ActiveRule, outcome: boolean | Task): void {
  (node.outcomes ??= new Map()).set(rule, outcome);
}

/** Holds back what a rule threw if bad input may be the cause, and else throws it again. */
export function recover({ node, state }: RuleTarget, rule: ActiveRule, error: unknown): false {
  const { findings } = state;
  return rule.definition.yupSchema ? findings.hold(node, error) : findings.holdBack(node, error);
}

/** Calls user code that is not a lookup. Gives whether it passed, or a task that must be awaited. */
export function callRule(
  target: RuleTarget,
  rule: ActiveRule,
  value: unknown,
  place: number,
  index: number,
): boolean | Task {
  const ctx = new RuleContext(rule.params, target);
  let result;
  try {
    result = rule.definition.validate(value, ctx);
  } catch (error) {
    return recover(target, rule, error);
  }
  if (result === true && !ctx.reports) return true;
  const task = { node: target.node, rule, place, index };
  if (!isThenable(result)) return recordResult(target.state, task, result, ctx);
  if (!rule.definition.yupSchema) throw unawaited(rule.code, result);
  // The check may end before anybody awaits it.
  abandon(result);
  return { ...task, started: { result, ctx } };
}

/** Adds the findings of a rule that failed, and gives whether it passed. A built-in has no `ctx`. */
export function recordResult(
  state: CheckState,
  task: Task,
  result: unknown,
  ctx?: ReportingContext,
): boolean {
  const { node, rule, place, index } = task;
  if (typeof result === 'string' && result !== '') {
    // `isFine || 'a message'` is a habit from other libraries, and would always pass.
    throw new DefinitionError(
      `${rule.code} returned text. Return true or false, and use ctx.report({ message }).`,
    );
  }
  if (result && !ctx?.reports) return true;
  const { findings } = state;
  node.failed = node.failed ? [...node.failed, rule] : [rule];
  for (let at = 0; at < (ctx?.reports?.length ?? 1) && !findings.isClosed; at++) {
    const report = ctx?.reports?.[at];
    const finding = findingOf(rule, node, report);
    const other = report?.outerPath && otherField(state.root, node, report.outerPath);
    if (other) {
      markViolation(node);
      findings.add(other, { ...finding, segments: [] }, place, index);
    } else if (state.isInOrder) findings.addInOrder(node, finding, place, index);
    else findings.add(node, finding, place, index);
  }
  return false;
}

/** `a || b` gives one of its values, so `AssertTrue` would blame the client for valid input. */
export function assertNotTruthiness({ value, plan, parent, segment }: ValueNode): void {
  if (value === null || value === undefined || typeof value === 'boolean') return;
  for (const { code, definition, validate, builtInContext } of plan.rules) {
    if (!builtInContext || definition.types?.join() !== 'boolean') continue;
    if (!validate(Boolean(value), builtInContext)) continue;
    throw new DefinitionError(
      `${parent?.object?.model.name}.${segment}: ${code} needs true or false, but the function gave ` +
        `a value of type ${typeof value}. Give a boolean, as in Boolean(a || b).`,
    );
  }
}

/** A promise is truthy, so taking it as the result would let everything through. */
export function unawaited(name: string, promise: PromiseLike<unknown>): Error {
  abandon(promise);
  return undeclaredLookup(name);
}
