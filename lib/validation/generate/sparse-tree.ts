// Generated code makes a node only for a value that has failed or that user code will see. So its
// tree is far smaller than the interpreter's, which has a node for every container.
import { Findings } from '../findings.js';
import type { Binder } from '../interpret/binder.js';
import type { CheckState } from '../interpret/rule-context.js';
import { ValueNode } from '../interpret/value-node.js';
import type { ValuePlan } from '../plan/value-plan.js';
import type { Settings } from '../settings.js';
import type { Site } from '../site.js';
import type { StrippedKey } from './stripped-keys.js';

export interface Setup {
  readonly plan: ValuePlan;
  readonly settings: Settings;
  readonly hasSequence: boolean;
  readonly hasKeyedList: boolean;
  readonly stripped: StrippedKey[];
}

/** The nearest node above a site; `undefined` for the root, which gets one only when needed. */
export type Base = ValueNode | undefined;

/** The state of a check that has made at least one node. */
export interface Tree {
  readonly root: ValueNode;
  readonly findings: Findings;
  binder: Binder | undefined;
  state: CheckState | undefined;
  /** How many of its nodes are sure to give a violation. */
  broken: number;
}

/** Thrown to leave generated code when the findings are closed. */
export const CLOSED = /* @__PURE__ */ Symbol('closed');

export function leaveIfClosed({ findings }: Tree): void {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would take a stack trace
  if (findings.isClosed) throw CLOSED;
}

/** Adds a node to its parent's children, and adds to the tree each ancestor that is not in it yet. */
export function attach(node: ValueNode): void {
  const { parent } = node;
  if (parent?.children) parent.children.push(node);
  else if (parent) {
    parent.children = [node];
    attach(parent);
  }
}

/** A node for a value whose built-in rules have passed. */
export function passedNode(plan: ValuePlan, parent: Base, index: number, site?: Site): ValueNode {
  const node = new ValueNode(plan, parent, index, index, site);
  node.firstBroken = plan.rules.length;
  return node;
}

function firstBrokenRule({ plan: { rules }, value }: ValueNode): number {
  const isNullish = value === null || value === undefined;
  for (const [index, { builtInContext, checksNull, validate }] of rules.entries()) {
    if (builtInContext && (checksNull || !isNullish) && !validate(value, builtInContext))
      return index;
  }
  return rules.length;
}

/** Whether a value that the binder has read has a failure or a user's rule for the rule runner. */
export function needsRunner(node: ValueNode, tree: Tree): boolean {
  if (node.isMistyped || node.children) return true;
  const { rules } = node.plan;
  node.firstBroken = firstBrokenRule(node);
  if (node.firstBroken === rules.length) return rules.some((rule) => !rule.builtInContext);
  tree.broken++;
  return true;
}

export function newTree({ plan, settings }: Setup): Tree {
  const root = passedNode(plan, undefined, 0);
  const findings = new Findings(settings.maxErrors);
  return { root, findings, binder: undefined, state: undefined, broken: 0 };
}
