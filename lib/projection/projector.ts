import type { Settled } from '../model/declare/annotation.js';
import type { JsonValue, Target } from '../model/declare/field-types.js';
import { assertView } from '../model/declare/views.js';
import type { View } from '../model/declare/views.js';
import type { Flat, OrElse } from '../model/infer/facts.js';
import type { Output } from '../model/infer/output.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import { attachViewer } from '../model/resolve/shown.js';
import { aFlag, anyValue, checkOptions, warnOfExtraArguments } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { Projection } from './projection.js';
import { viewerFor } from './viewer.js';

export interface ProjectorOptions {
  /** Leaves out fields and map entries that are `null`. */
  omitNull?: boolean;
  /** Handed to `LimitView` and to the functions of `From`: usually the caller. */
  context?: unknown;
}

const OPTIONS: OptionTable<ProjectorOptions> = { omitNull: aFlag, context: anyValue };

type MayBeNull<Value, Key extends keyof Value> = null extends Value[Key] ? Key : never;

/** Under `omitNull`, a field that could be `null` may be absent. Free-form JSON is sent as it is. */
type OmitNull<Value> =
  Exclude<JsonValue, null> extends Value
    ? Value
    : Value extends readonly unknown[]
      ? { [At in keyof Value]: OmitNull<Value[At]> }
      : Value extends Date | string | number | boolean | null | undefined
        ? Value
        : string extends keyof Value
          ? { [Key in keyof Value]: OmitNull<Exclude<Value[Key], null>> }
          : Flat<
              {
                [Key in keyof Value as Exclude<Key, MayBeNull<Value, Key>>]: OmitNull<Value[Key]>;
              } & {
                [Key in keyof Value as MayBeNull<Value, Key>]?: OmitNull<Exclude<Value[Key], null>>;
              }
            >;

type Shown<Value, OmitsNull> = true extends OmitsNull
  ? OmitNull<Value> | (false extends OmitsNull ? Value : never)
  : Value;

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
export function projector<
  const Source extends Target,
  Chosen extends View,
  OmitsNull extends boolean = never,
  Call = unknown,
>(
  model: Source,
  view: Chosen,
  options: ProjectorOptions & { omitNull?: OrElse<OmitsNull, boolean> } = {},
  ...extra: []
): Settled<Projector<Shown<Output<Source, Chosen>, OmitsNull>>, Call> {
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
  attachViewer(project, () => viewerFor('projector()', projection, () => call));
  return Object.assign(project, { stringify }) as never;
}
