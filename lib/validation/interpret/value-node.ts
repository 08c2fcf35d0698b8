import type { InternalReport } from '../../constraints/yup/messages.js';
import type { Constraint, ConstraintContext } from '../../model/declare/constraint.js';
import type { Sequence } from '../../model/declare/groups.js';
import { appendToPath, appendToPointer } from '../../support/path.js';
import type { Segment } from '../../support/path.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ObjectPlan, ValuePlan } from '../plan/value-plan.js';
import type { PathEntry, Site } from '../site.js';

export interface ReportingContext extends ConstraintContext {
  /** What the rule has passed to `ctx.report`. */
  readonly reports: readonly InternalReport[] | undefined;
}

/** One rule to run on one value. */
export interface Task {
  readonly node: ValueNode;
  readonly rule: ActiveRule;
  readonly place: number;
  readonly index: number;
  /** A yup test that was not known to be async has been called, and gave this promise. */
  readonly started?: { readonly result: PromiseLike<unknown>; readonly ctx: ReportingContext };
}

export const UNCHECKED = -1;

/**
 * One value of the input during one check: its path, its converted value and its failures.
 * Generated code makes nodes only where needed, so a node's parent may be several levels above it.
 */
export class ValueNode implements PathEntry {
  value: unknown = undefined;
  /** What the client sent, where `value` holds stored data too. */
  declare sent?: unknown;
  /** How many keys of the object were accepted, where a rule asks. */
  declare acceptedKeys?: number;
  children: ValueNode[] | undefined = undefined;
  /** The plan of the model or union variant that the value is. */
  object: ObjectPlan | undefined = undefined;
  /** The built-in rules before this index have passed, and the one at it has failed. */
  firstBroken = UNCHECKED;
  /** The value could not be read as its type. */
  isMistyped = false;
  /** The value, or a value inside it, is mistyped. */
  hasMistyped = false;
  /** The value, or a value inside it, has a violation. */
  hasViolation = false;
  /** The value's own rules that failed. */
  failed: Constraint[] | undefined = undefined;
  /** The results so far, so that no rule runs twice when a sequence visits the node again. */
  outcomes: Map<Constraint | Sequence, boolean | Task> | undefined = undefined;
  getters: (ValueNode | undefined)[] | undefined = undefined;

  constructor(
    /** A `when()` replaces this with the plan of the chosen branch. */
    public plan: ValuePlan,
    readonly parent: ValueNode | undefined,
    readonly segment: Segment,
    readonly order: number,
    /** The path from a parent that is several levels up. `order` is then the list index on it. */
    readonly shortcut?: Site,
  ) {}

  addChild(plan: ValuePlan, segment: Segment, order: number): ValueNode {
    const child = new ValueNode(plan, this, segment, order);
    this.children?.push(child);
    return child;
  }
}

/** The path entries from the root down to `node`. */
export function pathEntriesOf(node: ValueNode): PathEntry[] {
  if (!node.parent) return [];
  const entries = pathEntriesOf(node.parent);
  if (node.shortcut) entries.push(...node.shortcut.entriesAt(node.order));
  else entries.push(node);
  return entries;
}

export function pathOf({ parent, shortcut, segment, order }: ValueNode): string {
  if (!parent) return '';
  return shortcut ? shortcut.path(pathOf(parent), order) : appendToPath(pathOf(parent), segment);
}

export function pointerOf({ parent, shortcut, segment, order }: ValueNode): string {
  if (!parent) return '';
  const above = pointerOf(parent);
  return shortcut ? shortcut.pointer(above, order) : appendToPointer(above, segment);
}

export function markViolation(node: ValueNode | undefined): void {
  for (let at = node; at && !at.hasViolation; at = at.parent) at.hasViolation = true;
}

export function markMistyped(node: ValueNode): void {
  node.isMistyped = true;
  for (let at: ValueNode | undefined = node; at; at = at.parent) at.hasMistyped = true;
}
