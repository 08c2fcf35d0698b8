import type { Group } from './groups.js';

/** Values that travel as text, so that no digit and no day is lost on the way. */
export type ExactKind = 'decimal' | 'bigint' | 'localDate' | 'localTime' | 'localDateTime';

export type ScalarKind = 'string' | 'number' | 'boolean' | 'date' | 'mixed' | ExactKind;

/** What a field holds. Models and unions are both `object`, and a tuple is a `list`. */
export type ValueKind = ScalarKind | 'list' | 'map' | 'object' | 'json' | 'file';

export type Params = Readonly<Record<string, unknown>>;

export interface Report {
  /** A template. Pass data through `params`, where braces stay text. */
  message?: string;
  /** Relative to the checked value: `'age'`, `'items[0].sku'` or `['items', 0, 'sku']`. */
  path?: string | readonly (string | number)[];
  params?: Params;
}

/** What a constraint knows beside the value. */
export interface ConstraintContext<P = Params, Context = unknown, Parent = Params> {
  readonly params: P;
  /** The nearest object around the value, already converted. */
  readonly parent: Parent;
  /** The whole input, already converted. */
  readonly root: unknown;
  readonly path: string;
  /** The `context` option of this request or call. */
  readonly context: Context;
  /** The stored record that the `current` option loaded. */
  readonly current: unknown;
  /** Aborts when the client leaves. */
  readonly signal: AbortSignal;
  /** Adds a violation in place of the default one. */
  readonly report: (report?: Report) => void;
}

/** A JSON Schema, or some of its keywords. */
export type JsonSchema = Record<string, unknown>;

/** What `defineConstraint()` takes. */
export interface ConstraintDefinition<Value, P, Context = unknown, Parent = Params> {
  /** The `code` of its violations, and its key in a message bundle. */
  name: string;
  message?: string | ((params: P) => string);
  validate: (
    value: Value,
    ctx: ConstraintContext<P, Context, Parent>,
  ) => boolean | PromiseLike<boolean>;
  /** Also call `validate` for `null` and absent values. */
  checksNull?: boolean;
  /** A lookup: it returns a promise, and runs only after the value's other rules have passed. */
  async?: boolean;
  /** What it can check. On any other field it is a `DefinitionError`. */
  types?: readonly ValueKind[];
  /** The JSON Schema keywords that say the same, if there are any. */
  jsonSchema?: JsonSchema | ((params: P, type: ValueKind) => JsonSchema | undefined);
}

export type Definition = ConstraintDefinition<unknown, Params>;

/** One use of a definition. */
export interface Constraint {
  readonly definition: Definition;
  readonly code: string;
  readonly params: Params;
  readonly groups: readonly Group[] | 'all';
  readonly message: string | undefined;
  readonly payload: unknown;
  /** Shared by the parts of one composed constraint, which report once between them. */
  readonly composite: object | undefined;
}
