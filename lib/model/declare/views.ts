import { isList, isObject } from '../../support/objects.js';
import {
  assertName,
  assertOptions,
  DefinitionError,
  nameOf,
} from '../../support/definition-error.js';
import type { LineageOf } from './groups.js';

/** An audience. `Lineage` is its own name and those of all the views it extends. */
export interface View<Name extends string = string, Lineage extends string = string> {
  readonly kind: 'view';
  readonly name: Name;
  /** This view and all its ancestors. */
  readonly lineage: readonly View<Lineage>[];
}

/** Declares a view. It shows its own fields and those of the views it extends. */
export function view<const Name extends string, const Parents extends readonly View[] = []>(
  name: Name,
  options: { extends?: Parents } = {},
): View<Name, Name | LineageOf<NoInfer<Parents>[number]>> {
  assertName('view()', name);
  assertOptions(`view ${name}`, options, ['extends']);
  const parents: readonly View[] = options.extends ?? [];
  assertViews(`view ${name}, "extends"`, parents);
  const lineage = [...new Set(parents.flatMap((parent) => parent.lineage))];
  const made: View = Object.freeze({ kind: 'view', name, lineage });
  lineage.unshift(made);
  Object.freeze(lineage);
  return made as never;
}

export function assertView(where: string, value: unknown): asserts value is View {
  if (isObject(value) && value.kind === 'view') return;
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
