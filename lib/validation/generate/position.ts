import { code } from '../../support/source-builder.js';
import type { Code, SourceBuilder } from '../../support/source-builder.js';
import { hasDeferredRules, hasOwnDeferredRules } from '../plan/rule-queries.js';
import type { ObjectPlan, ValuePlan } from '../plan/value-plan.js';
import { Site } from '../site.js';
import type { PathEntry } from '../site.js';

/** Where a value is in the input, in terms of the variables of the generated code. */
export interface Position {
  /** The variable with the nearest node above. */
  readonly base: string;
  /** The path from that node to the value. */
  readonly entries: readonly PathEntry[];
  /** The variable with the list index on that path. */
  readonly index?: string | undefined;
  /** How many containers are around the value: within this function, and outside it. */
  readonly depth: number;
  readonly outerDepth?: string | undefined;
  /** The object whose field the value is, if it is a field. */
  readonly owner?: ObjectPlan | undefined;
}

/** One value for which code is being written. */
export interface Slot {
  readonly plan: ValuePlan;
  /** The variable with the value that was sent. The code puts the converted value in its place. */
  readonly v: string;
  readonly at: Position;
  /** The code for the first three arguments of each method of `Run`, which locate the value. */
  readonly site: string;
}

export function below(at: Position, entry: PathEntry, owner?: ObjectPlan): Position {
  return { ...at, entries: [...at.entries, entry], depth: at.depth + 1, owner };
}

export function depthOf({ depth, outerDepth }: Position): string {
  return outerDepth ? `${outerDepth} + ${depth}` : `${depth}`;
}

export function slotFor(source: SourceBuilder, plan: ValuePlan, v: string, at: Position): Slot {
  const hint = `at ${at.entries.at(-1)?.segment ?? ''}`.replace(/ ./, (it) => it.toUpperCase());
  const site = source.constant(new Site(plan, at.owner, at.entries), hint);
  return { plan, v, at, site: `${site}, ${at.base}, ${at.index ?? 0}` };
}

/** Wraps a container's code, and gives it a node for deferred rules, `ConvertGroup` or `needsNode`. */
export function enter(
  source: SourceBuilder,
  { plan, v, at, site }: Slot,
  needsNode: boolean,
  write: (inside: Position) => Code,
): Code {
  const isDeferred = hasOwnDeferredRules(plan);
  if (!isDeferred && !needsNode && plan.type.conversions.length === 0) return write(at);
  const node = source.name('node');
  return code`
    const ${node} = run.${isDeferred ? 'open' : 'nodeAt'}(${site});
    ${write({ ...at, base: node, entries: [], index: undefined })}
    ${hasDeferredRules(plan) && `${node}.value = ${v};`}`;
}
