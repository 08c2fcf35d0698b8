import type { SourceBuilder } from '../../support/source-builder.js';
import type { ObjectPlan, ValuePlan } from '../plan/value-plan.js';
import { Site } from './site.js';
import type { SiteEntry } from './site.js';

/** Where a value is in the input, in terms of the variables of the generated code. */
export interface Position {
  /** The variable with the nearest node above. */
  readonly base: string;
  /** The path from that node to the value. */
  readonly entries: readonly SiteEntry[];
  /** The variable with the list index on that path. */
  readonly index?: string | undefined;
  /** How many containers are around the value: within this function, and outside it. */
  readonly depth: number;
  readonly outerDepth?: string | undefined;
  /** The object whose field the value is, if it is a field. */
  readonly owner?: ObjectPlan | undefined;
}

export const ROOT: Position = { base: 'undefined', entries: [], depth: 0 };

export function below(at: Position, entry: SiteEntry, owner?: ObjectPlan): Position {
  return { ...at, entries: [...at.entries, entry], depth: at.depth + 1, owner };
}

/** The same position, once the value there has a node in the variable `node`. */
export function anchored(at: Position, node: string): Position {
  return { ...at, base: node, entries: [], index: undefined };
}

export function depthOf({ depth, outerDepth }: Position): string {
  return outerDepth ? `${outerDepth} + ${depth}` : `${depth}`;
}

/** The code for the first three arguments of each method of `Run`, which locate a value. */
export function locate(source: SourceBuilder, plan: ValuePlan, at: Position): string {
  const hint = `at ${at.entries.at(-1)?.segment ?? ''}`.replace(/ ./, (it) => it.toUpperCase());
  const site = source.constant(new Site(plan, at.owner, at.entries), hint);
  return `${site}, ${at.base}, ${at.index ?? 0}`;
}
