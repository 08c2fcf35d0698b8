import { isList, isObject } from '../../support/objects.js';
import { assertName, DefinitionError, nameOf } from '../../support/definition-error.js';
import { checkOptions, imported, runFactory } from '../../support/options.js';
import type { OptionCheck } from '../../support/options.js';
import { inheritWarnings } from '../../support/warnings.js';

/** A validation group. `Lineage` is its own name and those of all the groups it extends. */
export interface Group<Name extends string = string, Lineage extends string = string> {
  readonly kind: 'group';
  readonly name: Name;
  /** This group and all its ancestors. */
  readonly lineage: readonly Group<Lineage>[];
}

/** Groups that are checked one after another. */
export interface Sequence<Name extends string = string, Lineage extends string = string> {
  readonly kind: 'sequence';
  readonly name: Name;
  readonly steps: readonly Group[];
  /** Every group that a step activates. */
  readonly lineage: readonly Group<Lineage>[];
}

export type GroupOrSequence = Group | Sequence;

export type LineageOf<Item> = Item extends { lineage: readonly { name: infer Name }[] }
  ? Name & string
  : never;

export const groupList: OptionCheck = (groups, name, where) =>
  assertGroups(`${where}, "${name}"`, groups);

export const groupOrSequenceList: OptionCheck = (groups, name, where) =>
  assertGroupsOrSequences(`${where}, "${name}"`, groups);

const parentGroups: OptionCheck = (groups, name, where) => groupList(groups ?? [], name, where);

function makeGroup(name: string, parents: readonly Group[]): Group {
  const lineage = [...new Set(parents.flatMap((parent) => parent.lineage))];
  const made: Group = Object.freeze({ kind: 'group', name, lineage });
  lineage.unshift(made);
  Object.freeze(lineage);
  return made;
}

// Groups are compared by identity, so all installed copies of the package share one Default.
// Otherwise a group from another copy would switch off every rule that names no group.
function sharedDefault(): Group {
  const realm = globalThis as Record<symbol, Group | undefined>;
  return (realm[Symbol.for('express-dto-views.Default')] ??= makeGroup('Default', []));
}

/** The group of every rule that names none. */
export const Default = /* @__PURE__ */ sharedDefault() as Group<'Default', 'Default'>;

/**
 * Declares a group. It extends `Default` unless `extends` says otherwise.
 *
 * ```ts
 * const New = group('New');
 * const password = Field(string(), NotNull({ groups: [New] }));
 * ```
 */
export function group<
  const Name extends string,
  const Parents extends readonly Group[] = [typeof Default],
>(
  name: Name,
  options: { extends?: Parents } = {},
  ...extra: []
): Group<Name, Name | LineageOf<NoInfer<Parents>[number]>> {
  assertName('group()', name);
  return runFactory(`group ${name}`, extra, () => {
    checkOptions(`group ${name}`, options, {
      extends: imported(parentGroups, 'it has only the rules of Default'),
    });
    return makeGroup(name, options.extends ?? [Default]) as never;
  });
}

/** Declares groups that run in order; the first step that fails is the last to run. */
export function sequence<const Name extends string, const Steps extends readonly GroupOrSequence[]>(
  name: Name,
  steps: Steps,
  ...extra: []
): Sequence<Name, LineageOf<Steps[number]>> {
  assertName('sequence()', name);
  return runFactory(`sequence ${name}`, extra, () => {
    assertGroupsOrSequences(`sequence ${name}`, steps);
    if (steps.length === 0)
      throw new DefinitionError(`sequence ${name}: give it at least one step.`);
    const flat = steps.flatMap((step) => (step.kind === 'sequence' ? step.steps : [step]));
    const lineage = [...new Set(flat.flatMap((step) => step.lineage))];
    return Object.freeze({ kind: 'sequence', name, steps: flat, lineage }) as never;
  });
}

export function assertGroupsOrSequences(
  where: string,
  groups: unknown,
): asserts groups is readonly GroupOrSequence[] {
  if (!isList(groups)) {
    throw new DefinitionError(
      `${where}: expected an array of groups, such as [New], got ${nameOf(groups)}.`,
    );
  }
  for (const item of groups) {
    if (!isObject(item) || (item.kind !== 'group' && item.kind !== 'sequence')) {
      throw new DefinitionError(
        `${where}: expected a group, got ${nameOf(item)}. Make one with group('Name'); ` +
          'groups are for input and views are for output.',
      );
    }
    inheritWarnings(item);
  }
}

export function assertGroups(where: string, groups: unknown): asserts groups is readonly Group[] {
  assertGroupsOrSequences(where, groups);
  const misplaced = groups.find((item) => item.kind === 'sequence');
  if (misplaced) {
    throw new DefinitionError(
      `${where}: ${misplaced.name} is a sequence. Name one of its groups here, ` +
        'and pass the sequence to validate() or validator().',
    );
  }
}
