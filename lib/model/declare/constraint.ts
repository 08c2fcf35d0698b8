import type { Group } from './groups.js';

/** Types that are sent as text, so that JSON cannot round a number or shift a date. */
export type ExactKind = 'decimal' | 'bigint' | 'localDate' | 'localTime' | 'localDateTime';

export type ScalarKind = 'string' | 'number' | 'boolean' | 'date' | 'mixed' | ExactKind;

/** What a field holds. Models and unions are both `object`, and a tuple is a `list`. */
export type ValueKind = ScalarKind | 'list' | 'map' | 'object' | 'json' | 'file';

export type Params = Readonly<Record<string, unknown>>;

export interface Report {
  /** A message template. Put user data in `params`, whose braces are not expanded. */
  message?: string;
  /** Relative to the checked value: `'age'`, `'items[0].sku'` or `['items', 0, 'sku']`. */
  path?: string | readonly (string | number)[];
  params?: Params;
}

/** The second argument of a constraint's `validate`. */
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
  /** Aborts when the client disconnects. */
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
  /** Set this if `validate` returns a promise. It then runs once the value's other rules pass. */
  async?: boolean;
  /** The types that the constraint can check. Using it on another is a `DefinitionError`. */
  types?: readonly ValueKind[];
  /** The JSON Schema keywords that express this constraint, if there are any. */
  jsonSchema?: JsonSchema | ((params: P, type: ValueKind) => JsonSchema | undefined);
}

/** The further properties are this package's own: `defineConstraint()` refuses them. */
export interface Definition extends ConstraintDefinition<unknown, Params> {
  /** Marks a check without side effects, which unlike user code may run twice or out of order. */
  builtInId?: string;
  /** Marks a user's yup function, which may throw on bad input or return an undeclared promise. */
  isYupCode?: boolean;
}

/** A definition together with the options of one place where it is used. */
export interface Constraint {
  readonly definition: Definition;
  readonly code: string;
  readonly params: Params;
  readonly groups: readonly Group[] | 'all';
  readonly message: string | undefined;
  readonly payload: unknown;
  /** The parts of one `compose()` share this object, so that only the first failure is reported. */
  readonly composite: object | undefined;
}
