import type { Constraint } from '../../model/declare/constraint.js';
import type { Sequence } from '../../model/declare/groups.js';
import { appendToPath, appendToPointer } from '../../support/path.js';
import type { Segment } from '../../support/path.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';
import type { Task } from './rule-calls.js';

/** From a container to one of its members. */
export interface Step {
  /** The member's key on the wire. */
  readonly segment: Segment;
  /** Its place among its siblings. */
  readonly order: number;
}

/** Several steps at once. At most one is into a list, and `index` is the place there. */
export interface Route {
  steps(index: number): Step[];
  path(above: string, index: number): string;
  pointer(above: string, index: number): string;
  /** The converted objects that it leads through, from the one at its start. */
  objectsFrom(start: unknown, index: number): unknown[];
}

export const UNCHECKED = -1;

/**
 * One value of the input during one check: where it is, what it became, and how it fared.
 * Generated code makes few of them, so a node's parent may be several steps above it.
 */
export class ValueNode implements Step {
  value: unknown = undefined;
  children: ValueNode[] | undefined = undefined;
  /** The plan of the model or union variant that the value is. */
  object: ObjectPlan | undefined = undefined;
  /** The built-in rules before this index have passed, and the one at it has failed. */
  firstBroken = UNCHECKED;
  /** It could not be read as its type. */
  isMistyped = false;
  /** It or something below it is mistyped. */
  isIncomplete = false;
  /** It or something below it has a violation. */
  isFlawed = false;
  /** Its own rules that failed. */
  failed: Constraint[] | undefined = undefined;
  /** What has run or is under way, where sequences visit a node more than once. */
  outcomes: Map<Constraint | Sequence, boolean | Task> | undefined = undefined;
  getters: (ValueNode | undefined)[] | undefined = undefined;

  constructor(
    /** A `when()` replaces it with the plan of its branch. */
    public plan: ValuePlan,
    readonly parent: ValueNode | undefined,
    readonly segment: Segment,
    readonly order: number,
    /** The way from the parent, in place of the one step. `order` is then its index. */
    readonly route?: Route,
  ) {}

  addChild(plan: ValuePlan, segment: Segment, order: number): ValueNode {
    const child = new ValueNode(plan, this, segment, order);
    this.children?.push(child);
    return child;
  }
}

/** The steps from the root down to `node`. */
export function trailOf(node: ValueNode): Step[] {
  if (!node.parent) return [];
  const trail = trailOf(node.parent);
  if (node.route) trail.push(...node.route.steps(node.order));
  else trail.push(node);
  return trail;
}

export function segmentsOf(node: ValueNode): Segment[] {
  return trailOf(node).map((step) => step.segment);
}

export function pathOf({ parent, route, segment, order }: ValueNode): string {
  if (!parent) return '';
  return route ? route.path(pathOf(parent), order) : appendToPath(pathOf(parent), segment);
}

export function pointerOf({ parent, route, segment, order }: ValueNode): string {
  if (!parent) return '';
  const above = pointerOf(parent);
  return route ? route.pointer(above, order) : appendToPointer(above, segment);
}

/** Sets a flag on a node and on all the nodes around it. */
export function markUpwards(node: ValueNode, flag: 'isFlawed' | 'isIncomplete'): void {
  for (let step: ValueNode | undefined = node; step; step = step.parent) {
    if (flag === 'isFlawed' ? step.isFlawed : step.isIncomplete) return;
    if (flag === 'isFlawed') step.isFlawed = true;
    else step.isIncomplete = true;
  }
}
