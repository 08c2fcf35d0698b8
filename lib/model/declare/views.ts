import { assertName, DefinitionError, nameOf } from '../../support/definition-error.js';
import { isList, isObject } from '../../support/objects.js';
import { checkOptions, imported, runFactory, shouldBe } from '../../support/options.js';
import type { OptionCheck } from '../../support/options.js';
import { inheritWarnings } from '../../support/warnings.js';
import type { typing } from './annotation.js';
import { groupList } from './groups.js';
import type { Group, LineageOf } from './groups.js';

/**
 * A set of fields to send. `Lineage` is the view's name and those of all the views it extends.
 * `Ensured` is the names of the groups that it ensures, or `undefined` without `ensures`.
 */
export interface View<
  Name extends string = string,
  Lineage extends string = string,
  Ensured extends string | undefined = string | undefined,
> {
  readonly kind: 'view';
  readonly name: Name;
  /** This view and all its ancestors. */
  readonly lineage: readonly View<Lineage>[];
  /** The groups whose required fields every sent record has. Absent if the view only filters. */
  readonly ensures?: readonly Group[];
  readonly [typing]?: { readonly ensured: Ensured };
}

export type EnsuredBy<Shown> = Shown extends View<string, string, infer Ensured> ? Ensured : never;

type WrappedGroups<Shown> = Shown extends unknown
  ? undefined extends EnsuredBy<Shown>
    ? never
    : [EnsuredBy<Shown>]
  : never;

/** Each view's groups are wrapped in a tuple, so that `ensures: []` differs from no `ensures`. */
type Joined<Wrapped extends [unknown]> = [Wrapped] extends [never]
  ? undefined
  : Wrapped[0] & string;

type Ensuring<Parents, Groups> = Joined<
  WrappedGroups<Parents> | (Groups extends readonly unknown[] ? [LineageOf<Groups[number]>] : never)
>;

export const viewList: OptionCheck = (views, name, where) =>
  assertViews(`${where}, "${name}"`, views);

const parentViews: OptionCheck = (views, name, where) =>
  (views === null ? shouldBe('an array of views', isList) : viewList)(views, name, where);

function ensuredBy(
  parents: readonly View[],
  own: readonly Group[] | undefined,
): Group[] | undefined {
  if (!own && !parents.some((parent) => parent.ensures)) return undefined;
  const inherited = parents.flatMap((parent) => parent.ensures ?? []);
  return [...new Set([...inherited, ...(own ?? []).flatMap((group) => group.lineage)])];
}

/**
 * Declares a view. It shows its own fields and those of the views it extends. With `ensures`, what
 * it sends also has the declared types, and the fields that those groups require.
 *
 * ```ts
 * const Public = view('Public', { ensures: [Default] });
 * const Owner = view('Owner', { extends: [Public] });
 * ```
 */
export function view<
  const Name extends string,
  const Parents extends readonly View[] = [],
  const Groups extends readonly Group[] | undefined = undefined,
>(
  name: Name,
  options: { extends?: Parents; ensures?: Groups } = {},
  ...extra: []
): View<
  Name,
  Name | LineageOf<NoInfer<Parents>[number]>,
  Ensuring<NoInfer<Parents>[number], NoInfer<Groups>>
> {
  return runFactory('view()', extra, () => {
    assertName('view()', name);
    checkOptions(`view ${name}`, options, {
      extends: imported(parentViews, 'it extends nothing'),
      ensures: imported(groupList, 'it ensures nothing of its own'),
    });
    const parents: readonly View[] = options.extends ?? [];
    const ensures = Object.freeze(ensuredBy(parents, options.ensures));
    const lineage = [...new Set(parents.flatMap((parent) => parent.lineage))];
    const made: View = Object.freeze({ kind: 'view', name, lineage, ...(ensures && { ensures }) });
    lineage.unshift(made);
    Object.freeze(lineage);
    return made as never;
  });
}

export function assertView(where: string, value: unknown): asserts value is View {
  if (isObject(value) && value.kind === 'view') return inheritWarnings(value);
  throw new DefinitionError(
    `${where}: expected a view, got ${nameOf(value)}. Make one with view('Name'); ` +
      'views are for output and groups are for input.',
  );
}

export function assertViews(where: string, views: unknown): asserts views is readonly View[] {
  if (!isList(views)) {
    throw new DefinitionError(
      `${where}: expected an array of views, such as [Public], got ${nameOf(views)}.`,
    );
  }
  for (const item of views) assertView(where, item);
}
