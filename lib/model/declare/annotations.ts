import { assertName, DefinitionError, nameOf } from '../../support/definition-error.js';
import type { Dictionary } from '../../support/objects.js';
import { aFlag, anyValue, checkOptions, runFactory } from '../../support/options.js';
import type { FromSource } from './annotation-data.js';
import { assertCalled, makeAnnotation } from './annotation.js';
import type { Annotation, FieldAnnotation, Settled } from './annotation.js';
import { assertGroups, assertGroupsOrSequences } from './groups.js';
import type { Group, GroupOrSequence, LineageOf } from './groups.js';
import { toReadPaths } from './reads.js';
import { assertView, assertViews } from './views.js';
import type { View } from './views.js';

/**
 * Shows a field in these views, or hides it if none is given. On a model, it sets the default for
 * the fields.
 *
 * ```ts
 * const email = Field(string(), Email(), JsonView(Owner));
 * ```
 */
export function JsonView<const Views extends readonly View[], Call = unknown>(
  ...views: Views
): Settled<Annotation<unknown, { views: Views[number]['name'] }>, Call> {
  assertCalled('JsonView', views);
  return runFactory('JsonView()', [], () => {
    assertViews('JsonView()', views);
    return makeAnnotation({ kind: 'JsonView', views });
  });
}

/** Sends the models inside a field in this view, whichever view shows the field. */
export function NestedView<Chosen extends View>(
  view: Chosen,
  ...extra: []
): FieldAnnotation<object, { nestedView: Chosen }> {
  return runFactory('NestedView()', extra, () => {
    assertView('NestedView()', view);
    return makeAnnotation({ kind: 'NestedView', view });
  });
}

/**
 * Lets only these groups write a field, or every group if none is given. On a model, it sets the
 * default for the fields.
 *
 * ```ts
 * const login = Field(string(), NotBlank(), Writable(New));
 * ```
 */
export function Writable<const Groups extends readonly Group[], Call = unknown>(
  ...groups: Groups
): Settled<
  Annotation<unknown, { writable: Groups extends readonly [] ? string : Groups[number]['name'] }>,
  Call
> {
  assertCalled('Writable', groups);
  return runFactory('Writable()', [], () => {
    assertGroups('Writable()', groups);
    return makeAnnotation({ kind: 'Writable', groups });
  });
}

/** Lets no group write a field. On a model, it sets the default for the fields. */
export function ReadOnly(...none: []): Annotation<unknown, { writable: never }> {
  assertCalled('ReadOnly', none);
  if (none.length > 0) {
    throw new DefinitionError('ReadOnly() takes no groups. Name those that may write: Writable().');
  }
  return makeAnnotation({ kind: 'ReadOnly' });
}

/** Validates the models inside a field with another group. Without `from`, converts every group. */
export function ConvertGroup<To extends GroupOrSequence, From extends Group = never>(
  options: {
    from?: From;
    to: To;
  },
  ...extra: []
): FieldAnnotation<object, { from: NoInfer<From>['name']; to: LineageOf<To> }> {
  return runFactory('ConvertGroup()', extra, () => {
    checkOptions('ConvertGroup()', options, { to: anyValue, from: anyValue });
    const { from, to } = options;
    // Checked here, since checkOptions skips `undefined`: a `from` that is `undefined` by mistake
    // would convert every group.
    if ('from' in options) assertGroups('ConvertGroup(), "from"', [from]);
    assertGroupsOrSequences('ConvertGroup(), "to"', [to]);
    return makeAnnotation({ kind: 'ConvertGroup', conversion: { from, to } });
  });
}

/** The field's name on the wire, in both directions and in error paths. */
export function JsonName<const Name extends string>(
  name: Name,
  ...extra: []
): FieldAnnotation<unknown, { wireName: Name }> {
  assertName('JsonName()', name);
  return runFactory('JsonName()', extra, () => makeAnnotation({ kind: 'JsonName', name }));
}

/** Takes a field under these names too, such as those that it once had. Only its wire name is sent. */
export function JsonAlias(...names: [string, ...string[]]): FieldAnnotation {
  assertCalled('JsonAlias', names);
  for (const name of names.length > 0 ? names : [undefined]) assertName('JsonAlias()', name);
  return makeAnnotation({ kind: 'JsonAlias', names });
}

/**
 * Names the field that tells the records of a list apart, so that an update finds each stored one.
 *
 * ```ts
 * const Order = dto('Order', { lines: Field([Line], KeyedBy('id')) });
 * ```
 */
export function KeyedBy<const Key extends string>(
  key: Key,
  ...extra: []
): FieldAnnotation<readonly unknown[] | ReadonlySet<unknown>, { keyedBy: Key }> {
  assertCalled('KeyedBy', [key, ...extra]);
  assertName('KeyedBy()', key);
  return runFactory('KeyedBy()', extra, () => makeAnnotation({ kind: 'KeyedBy', key }));
}

/**
 * Computes what a field sends from the unfiltered record, by a path or by a function. The field is
 * read-only unless it is `Writable` too.
 */
export function From<Source = Dictionary, Context = unknown>(
  source: string | ((record: Source, context: Context) => unknown),
  ...extra: []
): FieldAnnotation<unknown, { computed: true }> {
  if (typeof source !== 'function') assertName('From()', source);
  return runFactory('From()', extra, () =>
    makeAnnotation({ kind: 'From', source: source as FromSource }),
  );
}

/**
 * Lists the paths of the record that a getter or a `From` function needs. A record that lacks one is
 * not sent. A path that ends in `?` may be absent.
 *
 * ```ts
 * const fans = Field(number(), From((user: Row) => user.followers.length), Reads('followers.id'));
 * ```
 */
export function Reads<const Paths extends readonly string[]>(
  ...paths: Paths
): FieldAnnotation<unknown, { reads: Paths[number] }> {
  assertCalled('Reads', paths);
  return makeAnnotation({ kind: 'Reads', paths: toReadPaths('Reads()', paths) });
}

/** Splits the text of a list in a query or form: `?tags=a,b&tags=c` is three tags. */
export function Delimited(
  ...args: [separator?: string]
): FieldAnnotation<readonly unknown[] | ReadonlySet<unknown>> {
  assertCalled('Delimited', args);
  const [separator = ',', ...extra] = args;
  if (typeof separator !== 'string' || separator === '') {
    throw new DefinitionError(
      `Delimited(): expected a separator such as ',', got ${nameOf(separator)}.`,
    );
  }
  return runFactory('Delimited()', extra, () => makeAnnotation({ kind: 'Delimited', separator }));
}

/** Documentation for a field or a model, carried into every generated schema. */
export function Describe(
  text: string,
  options: { example?: unknown; deprecated?: boolean } = {},
  ...extra: []
): Annotation {
  assertName('Describe()', text);
  return runFactory('Describe()', extra, () => {
    checkOptions('Describe()', options, { example: anyValue, deprecated: aFlag });
    return makeAnnotation({ kind: 'Describe', documentation: { text, ...options } });
  });
}
