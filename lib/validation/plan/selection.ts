// Which groups are active, and how a field converts them for the model below it.
import type { GroupConversion } from '../../model/declare/annotation-data.js';
import type { Constraint } from '../../model/declare/constraint.js';
import { Default } from '../../model/declare/groups.js';
import type { Group, GroupOrSequence, Sequence } from '../../model/declare/groups.js';
import { cached } from '../../support/cache.js';

export type ActiveGroups = ReadonlySet<Group>;

/** Groups that run together, and sequences that run beside them. */
export interface GroupSelection {
  readonly groups: ActiveGroups;
  readonly sequences: readonly Sequence[];
}

function expand(
  chosen: readonly GroupOrSequence[],
  unexpanded: readonly Group[] = [],
): GroupSelection {
  const expanded = chosen.flatMap((item) => (item.kind === 'group' ? item.lineage : []));
  return {
    groups: new Set([...unexpanded, ...expanded]),
    sequences: [...new Set(chosen.filter((item) => item.kind === 'sequence'))],
  };
}

export function select(chosen: readonly GroupOrSequence[]): GroupSelection {
  return expand(chosen.length > 0 ? chosen : [Default]);
}

/** As in Bean Validation, each active group is converted on its own. A target adds its parents. */
export function convert(
  active: ActiveGroups,
  conversions: readonly GroupConversion[],
): GroupSelection {
  const anyGroup = conversions.find(({ from }) => from === undefined);
  const kept: Group[] = [];
  const targets: GroupOrSequence[] = [];
  for (const group of active) {
    const conversion = conversions.find(({ from }) => from === group) ?? anyGroup;
    if (conversion) targets.push(conversion.to);
    else kept.push(group);
  }
  return expand(targets, kept);
}

/** Every group that is active at some step. */
export function flatten({ groups, sequences }: GroupSelection): ActiveGroups {
  return new Set([...groups, ...sequences.flatMap((sequence) => sequence.lineage)]);
}

/** The groups that no other active group extends, which is what the route named. */
export function namedGroups(active: ActiveGroups): Group[] {
  const all = [...active];
  return all.filter((group) => !all.some((it) => it !== group && it.lineage.includes(group)));
}

export function isActive(groups: Constraint['groups'], active: ActiveGroups): boolean {
  return groups === 'all' || groups.some((group) => active.has(group));
}

const ids = new WeakMap<GroupOrSequence, number>();
let lastId = 0;

/** A cache key. Groups are known by identity: two may share a name. */
export function keyOf(groups: Iterable<GroupOrSequence>): string {
  return [...new Set(groups)]
    .map((group) => cached(ids, group, () => ++lastId))
    .sort((a, b) => a - b)
    .join();
}
