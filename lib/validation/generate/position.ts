import type { Source } from '../../support/source-builder.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';
import { Site } from './site.js';
import type { Hop } from './site.js';

/** Where a value is, as the code that reads it can say. */
export interface Position {
  /** The variable with the nearest node above. */
  readonly base: string;
  /** From there to the value. */
  readonly way: readonly Hop[];
  /** The variable with the list index on that way. */
  readonly index?: string | undefined;
  /** How many containers are around the value: within this function, and outside it. */
  readonly depth: number;
  readonly outerDepth?: string | undefined;
  /** The object whose field the value is, if it is a field. */
  readonly owner?: ObjectPlan | undefined;
}

export const ROOT: Position = { base: 'undefined', way: [], depth: 0 };

export function below(at: Position, hop: Hop, owner?: ObjectPlan): Position {
  return { ...at, way: [...at.way, hop], depth: at.depth + 1, owner };
}

/** The same position, once the value there has a node in the variable `node`. */
export function anchored(at: Position, node: string): Position {
  return { ...at, base: node, way: [], index: undefined };
}

export function depthOf({ depth, outerDepth }: Position): string {
  return outerDepth ? `${outerDepth} + ${depth}` : `${depth}`;
}

/** The first arguments of each method of `Run`. */
export function locate(source: Source, plan: ValuePlan, at: Position): string {
  const hint = `at ${at.way.at(-1)?.segment ?? ''}`.replace(/ ./, (it) => it.toUpperCase());
  const site = source.constant(new Site(plan, at.owner, at.way), hint);
  return `${site}, ${at.base}, ${at.index ?? 0}`;
}
