import { assertName, DefinitionError, nameOf } from '../../support/definition-error.js';
import { isAsyncFunction } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { anyValue, checkOptions, runFactory } from '../../support/options.js';
import type { Limit, Naming } from './annotation-data.js';
import { assertCalled, makeAnnotation } from './annotation.js';
import type { ModelAnnotation } from './annotation.js';
import { isClass } from './class-declarations.js';
import { toReadPaths } from './reads.js';
import { assertViews } from './views.js';
import type { View } from './views.js';

/**
 * Chooses, for each record, the widest view that the caller may see, also where the record is
 * nested in another. A field is sent only if both the route's view and the chosen view show it.
 *
 * ```ts
 * const bySelf = LimitView(
 *   (user: UserRow, caller: Caller) => (caller.id === user.id ? Owner : Public),
 *   { views: [Public, Owner], reads: ['id'] },
 * );
 * const User = dto('User', fields, { annotations: [bySelf] }); // Or decorate a class with it.
 * ```
 */
export function LimitView<
  const Views extends readonly View[],
  Row = Dictionary,
  Context = unknown,
  const Paths extends readonly string[] = readonly string[],
>(
  choose: (record: Row, context: Context) => View,
  options: { views: Views; reads?: Paths },
  ...extra: []
): ModelAnnotation<{ limit: Views[number]; limitReads: NoInfer<Paths>[number] }> {
  assertCalled('LimitView', [undefined, options]);
  if (typeof choose !== 'function' || isAsyncFunction(choose)) {
    throw new DefinitionError(
      'LimitView(): expected a synchronous function (record, context) => view. ' +
        'Load what it needs in an earlier middleware.',
    );
  }
  return runFactory('LimitView()', extra, () => {
    checkOptions('LimitView()', options, { views: anyValue, reads: anyValue });
    assertViews('LimitView(), "views"', options.views);
    if (options.views.length === 0) {
      throw new DefinitionError(
        'LimitView(): list in "views" each view that the function may give.',
      );
    }
    const reads =
      options.reads === undefined ? undefined : toReadPaths('LimitView(), "reads"', options.reads);
    const limit = { choose: choose as Limit['choose'], views: [...new Set(options.views)], reads };
    return makeAnnotation({ kind: 'LimitView', limit });
  });
}

// The first two match Jackson, whose two strategies differ: `theURLPath` gives `the_urlpath` but
// `the-url-path`, and only snake case drops a leading underscore.
export const NAMINGS: Readonly<Record<string, Naming>> = {
  snake_case: (key) =>
    key
      .replace(/^_/, '')
      .replace(/(?<=[^\p{Lu}_])\p{Lu}/gu, '_$&')
      .toLowerCase(),
  'kebab-case': (key) =>
    key.replace(/(?<=\P{Lu})\p{Lu}|(?<=\p{Lu})\p{Lu}(?=\P{Lu})/gu, '-$&').toLowerCase(),
  // A leading underscore stays, so that `_id` and `id` remain two names.
  camelCase: (key) => key.replace(/(?<=[^_])_+([^_]?)/gu, (_, next: string) => next.toUpperCase()),
};

/** The wire names of a model's fields: `addressLine1` is `address_line1`. `JsonName` wins. */
export function JsonNaming<const Style extends 'snake_case' | 'kebab-case' | 'camelCase' | Naming>(
  ...args: [style: Style]
): ModelAnnotation<{ naming: Style }> {
  const style: string | Naming = args[0];
  // Used without parentheses, a legacy decorator receives the class, which is also a function.
  assertCalled('JsonNaming', isClass(style) ? args : [undefined, ...args.slice(1)]);
  const naming =
    typeof style === 'function' ? style : Object.hasOwn(NAMINGS, style) && NAMINGS[style];
  if (!naming) {
    throw new DefinitionError(
      `JsonNaming(): expected 'camelCase', 'snake_case', 'kebab-case' or a function, got ${nameOf(style)}.`,
    );
  }
  return runFactory('JsonNaming()', args.slice(1), () =>
    makeAnnotation({ kind: 'JsonNaming', naming }),
  );
}

/** The model's name in schemas, types and errors, for a class that a minifier renames. */
export function ModelName(name: string, ...extra: []): ModelAnnotation {
  assertName('ModelName()', name);
  return runFactory('ModelName()', extra, () => makeAnnotation({ kind: 'ModelName', name }));
}
