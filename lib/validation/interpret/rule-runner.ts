// The second half of a check: runs the rules over the converted value, in the order of the groups.
import type { Sequence } from '../../model/declare/groups.js';
import { isThenable } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { Place } from '../findings.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ComputedPlan, ObjectPlan } from '../plan/plan.js';
import { convert, isActive } from '../plan/selection.js';
import type { ActiveGroups, Selection } from '../plan/selection.js';
import { callRule, conclude, knownOutcome, remember, unawaited } from './rule-calls.js';
import type { Task } from './rule-calls.js';
import type { Scope } from './rule-context.js';
import { UNCHECKED, ValueNode } from './value-node.js';

/** Yields the lookups that must settle before it can go on, and is told whether they passed. */
export type Progress = Generator<readonly Task[], boolean, boolean>;

/** `undefined` where no sequence is involved: then every rule of the plan is active. */
type Filter = ActiveGroups | undefined;

/** One walk with one set of groups, and what it has put off. */
class Pass {
  private ok = true;
  private lookups: Task[] | undefined = undefined;
  private sequences: { node: ValueNode; sequence: Sequence }[] | undefined = undefined;

  constructor(private readonly scope: Scope) {}

  get hasPutOff(): boolean {
    return this.lookups !== undefined || this.sequences !== undefined;
  }

  /** Does what was put off, and says whether all of the pass has passed. */
  *finish(): Progress {
    for (const { node, sequence } of this.sequences ?? []) {
      // Remembered, or a recursive model would repeat it for every step of every ancestor.
      const passed =
        node.outcomes?.get(sequence) ??
        (yield* runSteps(this.scope, sequence, (step, filter) => step.visitInside(node, filter)));
      (node.outcomes ??= new Map()).set(sequence, passed);
      if (!passed) this.ok = false;
    }
    const { isClosed, tripped } = this.scope.findings;
    if (isClosed || tripped) return false;
    return (!this.lookups || (yield this.lookups)) && this.ok;
  }

  visit(node: ValueNode, filter: Filter): void {
    if (node.isMistyped) {
      this.ok = false;
      return;
    }
    const { rules, type } = node.plan;
    if (rules.length > 0) this.apply(node, rules, Place.OwnRules, node.firstBroken, filter);
    if (!node.children) return;
    if (!filter || type.conversions.length === 0) return this.visitInside(node, filter);
    const { groups, sequences } = convert(filter, type.conversions);
    for (const sequence of sequences) (this.sequences ??= []).push({ node, sequence });
    this.visitInside(node, groups);
  }

  private visitInside(node: ValueNode, filter: Filter): void {
    const { findings } = this.scope;
    const children = node.children as ValueNode[];
    if (node.object?.readOrder) this.scope.isInTurn = false;
    for (let index = 0; index < children.length && !findings.isClosed; index++) {
      this.visit(children[index] as ValueNode, filter);
    }
    const { object } = node;
    if (findings.isClosed || !object || node.isIncomplete) return;
    if (object.computed.length > 0) this.visitGetters(node, object, filter);
    if (object.rules.length > 0)
      this.apply(node, object.rules, Place.ModelRules, UNCHECKED, filter);
  }

  private visitGetters(node: ValueNode, { computed }: ObjectPlan, filter: Filter): void {
    // A getter is declared among the fields, and checked after them.
    this.scope.isInTurn = false;
    for (const getter of computed) {
      const { rules } = getter.value;
      if (filter && !rules.some((rule) => isActive(rule.groups, filter))) continue;
      const child = ((node.getters ??= [])[getter.order] ??= this.compute(node, getter));
      if (child.isMistyped) this.ok = false;
      else this.apply(child, rules, Place.OwnRules, UNCHECKED, filter);
    }
  }

  private compute(node: ValueNode, { value, wireName, order, compute }: ComputedPlan): ValueNode {
    const child = new ValueNode(value, node, wireName, order);
    try {
      child.value = compute(this.scope.patched(node.value) as Dictionary);
    } catch (error) {
      this.scope.findings.holdBack(child, error);
      child.isMistyped = true;
    }
    if (isThenable(child.value)) throw unawaited(wireName, child.value);
    return child;
  }

  private apply(
    node: ValueNode,
    rules: readonly ActiveRule[],
    place: number,
    firstBroken: number,
    filter: Filter,
  ): void {
    const { scope } = this;
    const isGap = node.value === null || node.value === undefined;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index] as ActiveRule;
      const { builtInContext } = rule;
      if (builtInContext ? index < firstBroken : node.isIncomplete) continue;
      if (scope.findings.isClosed) return;
      if (isGap && !rule.checksNull) continue;
      if (filter && !isActive(rule.groups, filter)) continue;
      if (builtInContext && index > firstBroken && rule.validate(node.value, builtInContext)) {
        continue;
      }
      const outcome = knownOutcome(node, rule) ?? this.evaluate(node, rule, place, index);
      if (outcome === false) this.ok = false;
      else if (outcome !== true) (this.lookups ??= []).push(outcome);
    }
  }

  /** A built-in comes here only once it has failed. */
  private evaluate(
    node: ValueNode,
    rule: ActiveRule,
    place: number,
    index: number,
  ): boolean | Task {
    const { scope } = this;
    if (rule.isLookup) return { node, rule, place, index };
    const outcome = rule.builtInContext
      ? conclude(scope, { node, rule, place, index }, false)
      : callRule({ node, scope }, rule, scope.patched(node.value), place, index);
    if (scope.isStaged) remember(node, rule, outcome);
    return outcome;
  }
}

type Walk = (pass: Pass, filter: Filter) => void;

function* runSteps(scope: Scope, sequence: Sequence, walk: Walk): Progress {
  for (const step of sequence.steps) {
    const pass = new Pass(scope);
    walk(pass, new Set(step.lineage));
    if (!(yield* pass.finish())) return false;
  }
  return true;
}

function* runStages(scope: Scope, first: Pass, sequences: readonly Sequence[]): Progress {
  for (const sequence of sequences) {
    yield* runSteps(scope, sequence, (step, filter) => step.visit(scope.root, filter));
  }
  return yield* first.finish();
}

/** Runs the rules that need not wait, and gives the rest of the work if there is any. */
export function runRules(scope: Scope, staging: Selection | undefined): Progress | undefined {
  const pass = new Pass(scope);
  pass.visit(scope.root, staging?.groups);
  if (!staging && !pass.hasPutOff) return undefined;
  scope.isInTurn = false;
  return runStages(scope, pass, staging?.sequences ?? []);
}
