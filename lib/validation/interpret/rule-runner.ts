// The second half of a check: runs the rules over the converted value, in the order of the groups.
import { undeclaredLookup } from '../../constraints/define.js';
import type { Constraint } from '../../model/declare/constraint.js';
import { DefinitionError } from '../../support/definition-error.js';
import type { Sequence } from '../../model/declare/groups.js';
import { abandon, isThenable } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { ActiveRule } from '../plan/active-rule.js';
import { Place } from '../findings.js';
import type { Findings } from '../findings.js';
import type { ComputedPlan } from '../plan/plan.js';
import { findingOf, RuleContext } from './rule-context.js';
import type { Scope } from './rule-context.js';
import { convert, isActive } from '../plan/selection.js';
import type { ActiveGroups, Selection } from '../plan/selection.js';
import { ValueNode } from './value-node.js';

/** One rule on one value. */
export interface Task {
  readonly node: ValueNode;
  readonly rule: ActiveRule;
  readonly place: number;
  readonly index: number;
}

/** One walk with one set of groups, and what it has put off. */
interface Pass {
  ok: boolean;
  readonly lookups: Task[];
  readonly sequences: { node: ValueNode; sequence: Sequence }[];
}

/** Yields the lookups that must settle before it can go on, and is told whether they passed. */
export type Progress = Generator<readonly Task[], boolean, boolean>;

/** `undefined` where no sequence is involved: then every rule of the plan is active. */
type Filter = ActiveGroups | undefined;

export class RuleRunner {
  private isStaged = false;

  constructor(
    readonly scope: Scope,
    readonly findings: Findings,
    /** Generated code has already run the built-in rules of fields. */
    private readonly builtInsPassed: boolean,
  ) {}

  *run(staging: Selection | undefined): Progress {
    const { root } = this.scope;
    const walk = (filter: Filter, pass: Pass): void => this.visit(root, filter, pass);
    this.isStaged = staging !== undefined;
    const pass = startPass(walk, staging?.groups);
    for (const sequence of staging?.sequences ?? []) yield* this.runSteps(sequence, walk);
    if (pass.sequences.length + pass.lookups.length > 0) yield* this.finish(pass);
    return this.findings.isEmpty;
  }

  private *runSteps(sequence: Sequence, walk: (filter: Filter, pass: Pass) => void): Progress {
    for (const step of sequence.steps) {
      if (!(yield* this.finish(startPass(walk, new Set(step.lineage))))) return false;
    }
    return true;
  }

  private *finish(pass: Pass): Progress {
    for (const { node, sequence } of pass.sequences) {
      const outcomes = (node.outcomes ??= new Map<Constraint | Sequence, boolean>());
      // Remembered, or a recursive model would repeat it for every step of every ancestor.
      const passed =
        outcomes.get(sequence) ??
        (yield* this.runSteps(sequence, (filter, step) => this.visitInside(node, filter, step)));
      outcomes.set(sequence, passed);
      pass.ok &&= passed;
    }
    if (this.findings.isClosed || this.findings.tripped) return false;
    return (pass.lookups.length === 0 || (yield pass.lookups)) && pass.ok;
  }

  private visit(node: ValueNode, filter: Filter, pass: Pass): void {
    if (node.isMistyped) {
      pass.ok = false;
      return;
    }
    const { rules, type } = node.plan;
    this.apply(node, rules, Place.OwnRules, filter, pass, this.builtInsPassed);
    if (!node.children) return;
    if (!filter || type.conversions.length === 0) return this.visitInside(node, filter, pass);
    const { groups, sequences } = convert(filter, type.conversions);
    for (const sequence of sequences) pass.sequences.push({ node, sequence });
    this.visitInside(node, groups, pass);
  }

  private visitInside(node: ValueNode, filter: Filter, pass: Pass): void {
    const children = node.children as ValueNode[];
    for (let index = 0; index < children.length && !this.findings.isClosed; index++) {
      this.visit(children[index] as ValueNode, filter, pass);
    }
    if (this.findings.isClosed) return;
    if (!node.object || node.isIncomplete) return;
    for (const getter of node.object.computed) {
      const { rules } = getter.value;
      if (filter && !rules.some((rule) => isActive(rule.groups, filter))) continue;
      const child = ((node.getters ??= [])[getter.order] ??= this.compute(node, getter));
      if (child.isMistyped) pass.ok = false;
      else this.apply(child, rules, Place.OwnRules, filter, pass, false);
    }
    this.apply(node, node.object.rules, Place.ModelRules, filter, pass, false);
  }

  private compute(node: ValueNode, { value, wireName, order, compute }: ComputedPlan): ValueNode {
    const child = new ValueNode(value, node, wireName, order);
    try {
      child.value = compute(this.scope.valueOf(node) as Dictionary);
    } catch (error) {
      this.findings.holdBack(child, error);
      child.isMistyped = true;
    }
    if (isThenable(child.value)) throw unawaited(wireName, child.value);
    return child;
  }

  private apply(
    node: ValueNode,
    rules: readonly ActiveRule[],
    place: number,
    filter: Filter,
    pass: Pass,
    skipsBuiltIns: boolean,
  ): void {
    const isGap = node.value === null || node.value === undefined;
    for (let index = 0; index < rules.length && !this.findings.isClosed; index++) {
      const rule = rules[index] as ActiveRule;
      if (isGap && !rule.checksNull) continue;
      if (filter && !isActive(rule.groups, filter)) continue;
      const { builtInContext } = rule;
      if (
        builtInContext
          ? skipsBuiltIns || rule.validate(node.value, builtInContext)
          : node.isIncomplete
      )
        continue;
      const task = { node, rule, place, index };
      if (rule.isLookup) pass.lookups.push(task);
      else if (!(this.knownOutcome(task) ?? this.evaluate(task))) pass.ok = false;
    }
  }

  knownOutcome({ node, rule }: Task): boolean | undefined {
    const { composite } = rule;
    if (composite && node.failed?.some((other) => other.composite === composite)) return false;
    return node.outcomes?.get(rule);
  }

  /** A built-in comes here only once it has failed. */
  private evaluate(task: Task): boolean {
    const { node, rule } = task;
    if (rule.builtInContext) return this.conclude(task, false, undefined);
    const ctx = new RuleContext(rule.params, node, this.scope);
    let result;
    try {
      result = rule.definition.validate(this.scope.valueOf(node), ctx);
    } catch (error) {
      return this.remember(task, this.findings.holdBack(node, error));
    }
    if (isThenable(result)) throw unawaited(rule.code, result);
    return this.conclude(task, result, ctx);
  }

  conclude(task: Task, result: unknown, ctx: RuleContext | undefined): boolean {
    if (typeof result === 'string' && result !== '') {
      // `isFine || 'a message'` is a habit from other libraries, and would always pass.
      throw new DefinitionError(
        `${task.rule.code} returned text. Return true or false, and use ctx.report({ message }).`,
      );
    }
    if (result && !ctx?.reports) return this.remember(task, true);
    const { node, rule, place, index } = task;
    (node.failed ??= []).push(rule);
    for (const report of ctx?.reports ?? [undefined]) {
      if (this.findings.isClosed) break;
      this.findings.add(node, findingOf(rule, node, report), place, index);
    }
    return this.remember(task, false);
  }

  private remember({ node, rule }: Task, passed: boolean): boolean {
    if (this.isStaged) (node.outcomes ??= new Map()).set(rule, passed);
    return passed;
  }
}

function startPass(walk: (filter: Filter, pass: Pass) => void, filter: Filter): Pass {
  const pass: Pass = { ok: true, lookups: [], sequences: [] };
  walk(filter, pass);
  return pass;
}

/** A promise is truthy, so taking it as a verdict would let everything through. */
function unawaited(name: string, promise: PromiseLike<unknown>): Error {
  abandon(promise);
  return undeclaredLookup(name);
}
