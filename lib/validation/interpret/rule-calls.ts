// Calls one rule on one value, and records its verdict.
import { undeclaredLookup } from '../../constraints/define.js';
import { DefinitionError } from '../../support/definition-error.js';
import { abandon, isThenable } from '../../support/objects.js';
import type { ActiveRule } from '../plan/active-rule.js';
import { RuleContext } from './rule-context.js';
import type { Scope, Subject } from './rule-context.js';
import { findingOf } from './rule-findings.js';
import type { ValueNode } from './value-node.js';

/** One rule on one value. */
export interface Task {
  readonly node: ValueNode;
  readonly rule: ActiveRule;
  readonly place: number;
  readonly index: number;
  /** A rule that was not declared as a lookup has been called, and gave this promise. */
  readonly started?: { readonly result: PromiseLike<unknown>; readonly ctx: RuleContext };
}

/** What is known without a call: the verdict, or the task that is under way. */
export function knownOutcome(node: ValueNode, rule: ActiveRule): boolean | Task | undefined {
  const { composite } = rule;
  if (composite && node.failed?.some((other) => other.composite === composite)) return false;
  return node.outcomes?.get(rule);
}

export function remember(node: ValueNode, rule: ActiveRule, outcome: boolean | Task): void {
  (node.outcomes ??= new Map()).set(rule, outcome);
}

/** Takes what a rule threw. It is thrown again unless the input may be to blame. */
export function recover({ node, scope }: Subject, rule: ActiveRule, error: unknown): false {
  const { findings } = scope;
  return rule.isYupCode ? findings.hold(node, error) : findings.holdBack(node, error);
}

/** Calls user code that is not a lookup. Gives its verdict, or a task that must be awaited. */
export function callRule(
  subject: Subject,
  rule: ActiveRule,
  value: unknown,
  place: number,
  index: number,
): boolean | Task {
  const ctx = new RuleContext(rule.params, subject);
  let result;
  try {
    result = rule.definition.validate(value, ctx);
  } catch (error) {
    return recover(subject, rule, error);
  }
  if (result === true && !ctx.reports) return true;
  const task = { node: subject.node, rule, place, index };
  if (!isThenable(result)) return conclude(subject.scope, task, result, ctx);
  if (!rule.isYupCode) throw unawaited(rule.code, result);
  // The check may end before anybody awaits it.
  abandon(result);
  return { ...task, started: { result, ctx } };
}

/** A built-in that has failed comes here with `false` and no context. */
export function conclude(scope: Scope, task: Task, result: unknown, ctx?: RuleContext): boolean {
  const { node, rule, place, index } = task;
  if (typeof result === 'string' && result !== '') {
    // `isFine || 'a message'` is a habit from other libraries, and would always pass.
    throw new DefinitionError(
      `${rule.code} returned text. Return true or false, and use ctx.report({ message }).`,
    );
  }
  if (result && !ctx?.reports) return true;
  const { findings } = scope;
  node.failed = node.failed ? [...node.failed, rule] : [rule];
  for (let at = 0; at < (ctx?.reports?.length ?? 1) && !findings.isClosed; at++) {
    const finding = findingOf(rule, node, ctx?.reports?.[at]);
    if (scope.isInTurn) findings.addInTurn(node, finding, place, index);
    else findings.add(node, finding, place, index);
  }
  return false;
}

/** A promise is truthy, so taking it as a verdict would let everything through. */
export function unawaited(name: string, promise: PromiseLike<unknown>): Error {
  abandon(promise);
  return undeclaredLookup(name);
}
