import type { Constraint } from '../../model/declare/constraint.js';
import type { Sequence } from '../../model/declare/groups.js';
import type { Segment } from '../../support/path.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';

/** One value of the input during one check: where it is, what it became, and how it fared. */
export class ValueNode {
  value: unknown = undefined;
  children: ValueNode[] | undefined = undefined;
  /** The plan of the model or union variant that the value is. */
  object: ObjectPlan | undefined = undefined;
  /** It could not be read as its type. */
  isMistyped = false;
  /** It or something below it is mistyped. */
  isIncomplete = false;
  /** It or something below it has a violation. */
  isFlawed = false;
  /** Its own rules that failed. */
  failed: Constraint[] | undefined = undefined;
  /** What has run, where sequences visit a node more than once. */
  outcomes: Map<Constraint | Sequence, boolean> | undefined = undefined;
  getters: (ValueNode | undefined)[] | undefined = undefined;

  constructor(
    readonly plan: ValuePlan,
    readonly parent: ValueNode | undefined,
    /** Its key on the wire. */
    readonly segment: Segment,
    /** Its place among its siblings. */
    readonly order: number,
  ) {}

  addChild(plan: ValuePlan, segment: Segment, order: number): ValueNode {
    const child = new ValueNode(plan, this, segment, order);
    this.children?.push(child);
    return child;
  }
}

/** The nodes from below the root down to `node`. */
export function trailOf(node: ValueNode): ValueNode[] {
  const trail: ValueNode[] = [];
  for (let step = node; step.parent; step = step.parent) trail.push(step);
  return trail.reverse();
}

export function segmentsOf(node: ValueNode): Segment[] {
  return trailOf(node).map((step) => step.segment);
}

/** Sets a flag on a node and on all the nodes around it. */
export function markUpwards(node: ValueNode, flag: 'isFlawed' | 'isIncomplete'): void {
  for (let step: ValueNode | undefined = node; step && !step[flag]; step = step.parent) {
    step[flag] = true;
  }
}
