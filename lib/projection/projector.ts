import type { Target } from '../model/declare/field-types.js';
import { assertView } from '../model/declare/views.js';
import type { View } from '../model/declare/views.js';
import type { Output } from '../model/infer/output.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import { aFlag, anyValue, checkOptions, warnOfExtraArguments } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { Projection } from './projection.js';

export interface ProjectorOptions {
  /** Leaves out fields and map entries that are `null`. */
  omitNull?: boolean;
  /** Handed to `LimitView` and to the functions of `From`: usually the caller. */
  context?: unknown;
}

const OPTIONS: OptionTable<ProjectorOptions> = { omitNull: aFlag, context: anyValue };

type Listed<Value> = Value extends readonly unknown[] ? Value : Value[];

type Projected<Data, Value> = unknown extends Data
  ? Value
  : Data extends null | undefined
    ? Data
    : Data extends readonly unknown[] | ReadonlySet<unknown>
      ? Listed<Value>
      : Value;

/** Builds fresh plain data from a record, or from a list of them. */
export interface Projector<Value> {
  <Data>(data: Data): Projected<Data, Value>;
  /** The same text as `JSON.stringify(project(data))`. */
  readonly stringify: (data: object | null) => string;
}

/**
 * Makes a function that copies the fields of a view, and no others.
 *
 * ```ts
 * const shown = rows.map(projector(User, Public, { context: caller }));
 * ```
 */
export function projector<const Source extends Target, Chosen extends View>(
  model: Source,
  view: Chosen,
  options: ProjectorOptions = {},
  ...extra: []
): Projector<Output<NoInfer<Source>, NoInfer<Chosen>>> {
  warnOfExtraArguments('projector()', extra);
  const type = resolveTarget('projector()', model);
  assertView('projector()', view);
  checkOptions('projector()', options, OPTIONS);
  const projection = new Projection(type, view, { omitNull: options.omitNull });
  // A context that is `undefined` is an anonymous caller.
  if (!('context' in options))
    projection.assertNeedsNoContext('projector()', '{ context: caller }');
  const call = { context: options.context };
  const project = (data: unknown): unknown => projection.project(data, call);
  const stringify = (data: unknown): string => JSON.stringify(project(data));
  return Object.assign(project, { stringify }) as never;
}
