// The second half of a check: runs the rules over the converted value, in the order of the groups.
import type { Sequence } from '../../model/declare/groups.js';
import { isThenable } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { Place } from '../findings.js';
import type { ActiveRule } from '../plan/active-rule.js';
import { convert, isActive } from '../plan/selection.js';
import type { ActiveGroups, GroupSelection } from '../plan/selection.js';
import type { ComputedPlan, ObjectPlan } from '../plan/value-plan.js';
import {
  assertNotTruthiness,
  callRule,
  knownOutcome,
  recordResult,
  remember,
  unawaited,
} from './rule-calls.js';
import type { CheckState } from './rule-context.js';
import { UNCHECKED, ValueNode } from './value-node.js';
import type { Task } from './value-node.js';

/** The rest of a check. It yields lookups to await, and gets back whether they all passed. */
export type Progress = Generator<readonly Task[], boolean, boolean>;

/** `undefined` where no sequence is involved: then every rule of the plan is active. */
type Filter = ActiveGroups | undefined;

/** One walk over the value with one set of groups. Lookups and nested sequences wait for `finish`. */
class Pass {
  private ok = true;
  private lookups: Task[] | undefined = undefined;
  private sequences: { node: ValueNode; sequence: Sequence }[] | undefined = undefined;

  constructor(private readonly state: CheckState) {}

  get hasWaiting(): boolean {
    return this.lookups !== undefined || this.sequences !== undefined;
  }

  /** Runs the waiting sequences and lookups. Gives whether every rule of this pass held. */
  *finish(): Progress {
    for (const { node, sequence } of this.sequences ?? []) {
      // The result is remembered, or a recursive model would repeat the sequence for every ancestor.
      const passed =
        node.outcomes?.get(sequence) ??
        (yield* runSteps(this.state, sequence, (step, filter) => step.visitInside(node, filter)));
      (node.outcomes ??= new Map()).set(sequence, passed);
      if (!passed) this.ok = false;
    }
    const { isClosed, heldError } = this.state.findings;
    if (isClosed || heldError) return false;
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
    const { findings } = this.state;
    const children = node.children as ValueNode[];
    if (node.object?.readOrder) this.state.isInOrder = false;
    for (let index = 0; index < children.length && !findings.isClosed; index++) {
      this.visit(children[index] as ValueNode, filter);
    }
    const { object } = node;
    if (findings.isClosed || !object || node.hasMistyped) return;
    if (object.computed.length > 0) this.visitGetters(node, object, filter);
    if (object.rules.length > 0)
      this.apply(node, object.rules, Place.ModelRules, UNCHECKED, filter);
  }

  private visitGetters(node: ValueNode, { computed }: ObjectPlan, filter: Filter): void {
    // A getter is declared among the fields, and checked after them.
    this.state.isInOrder = false;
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
      child.value = compute(this.state.patched(node.value) as Dictionary);
    } catch (error) {
      this.state.findings.holdBack(child, error);
      child.isMistyped = true;
    }
    if (isThenable(child.value)) throw unawaited(wireName, child.value);
    assertNotTruthiness(child);
    return child;
  }

  private apply(
    node: ValueNode,
    rules: readonly ActiveRule[],
    place: number,
    firstBroken: number,
    filter: Filter,
  ): void {
    const { state } = this;
    const isNullish = node.value === null || node.value === undefined;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index] as ActiveRule;
      const { builtInContext } = rule;
      if (builtInContext ? index < firstBroken : node.hasMistyped) continue;
      if (state.findings.isClosed) return;
      if (isNullish && !rule.checksNull) continue;
      if (filter && !isActive(rule.groups, filter)) continue;
      if (builtInContext && index > firstBroken && rule.validate(node.value, builtInContext)) {
        continue;
      }
      const outcome = knownOutcome(node, rule) ?? this.evaluate({ node, rule, place, index });
      if (outcome === false) this.ok = false;
      else if (outcome !== true) (this.lookups ??= []).push(outcome);
    }
  }

  /** Calls a user's rule, or reports a built-in rule that is already known to fail. */
  private evaluate(task: Task): boolean | Task {
    const { state } = this;
    const { node, rule, place, index } = task;
    if (rule.isLookup) return task;
    const outcome = rule.builtInContext
      ? recordResult(state, task, false)
      : callRule({ node, state }, rule, state.patched(node.value), place, index);
    if (state.hasSequence) remember(node, rule, outcome);
    return outcome;
  }
}

type Walk = (pass: Pass, filter: Filter) => void;

function* runSteps(state: CheckState, sequence: Sequence, walk: Walk): Progress {
  for (const step of sequence.steps) {
    const pass = new Pass(state);
    walk(pass, new Set(step.lineage));
    if (!(yield* pass.finish())) return false;
  }
  return true;
}

function* runSequences(state: CheckState, first: Pass, sequences: readonly Sequence[]): Progress {
  for (const sequence of sequences) {
    yield* runSteps(state, sequence, (step, filter) => step.visit(state.root, filter));
  }
  return yield* first.finish();
}

/** Runs the synchronous rules, and gives the remaining work if there are lookups or sequences. */
export function runRules(
  state: CheckState,
  sequenced: GroupSelection | undefined,
): Progress | undefined {
  const pass = new Pass(state);
  pass.visit(state.root, sequenced?.groups);
  if (!sequenced && !pass.hasWaiting) return undefined;
  state.isInOrder = false;
  return runSequences(state, pass, sequenced?.sequences ?? []);
}
