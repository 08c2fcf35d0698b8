import type { YupSchema } from '../../yup/schema.js';
import type { Group } from './groups.js';

/** Types that are sent as text, so that JSON cannot round a number or shift a date. */
export type ExactKind = 'decimal' | 'bigint' | 'localDate' | 'localTime' | 'localDateTime';

/** `custom` is a type that no built-in rule names, such as `bytes()` or one from `defineType()`. */
export type ScalarKind = 'string' | 'number' | 'boolean' | 'date' | 'mixed' | 'custom' | ExactKind;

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

export interface RuleKeywords {
  readonly keywords: JsonSchema;
  /** The keywords cover only the text form or only the number form of the value. */
  readonly isPart?: boolean;
}

export interface Comparison {
  /** The value's `length` is compared, and not the value. */
  readonly ofLength?: boolean;
  readonly operator: '<' | '<=' | '===' | '>=' | '>';
  /** The parameter that holds the bound. Without it the bound is 0. */
  readonly bound?: string;
}

/** What a built-in rule means, for the code that plans, describes or generates its check. */
export interface Traits {
  /**
   * `given` demands only a value, as `NotNull` and yup's `required()` do. `filled` also demands
   * content, as `NotBlank` does. `absent` refuses every value, as `Null` does.
   */
  readonly presence?: 'given' | 'filled' | 'absent' | undefined;
  /** The only values that pass; `undefined` if a sent value could not be found among them. */
  readonly choices?: (params: Params) => readonly unknown[] | undefined;
  /** A list or an object passes or fails by its identity, which a copy does not have. */
  readonly comparesIdentity?: boolean;
  /** The rule is meant for the result of a computed condition, as `AssertTrue` is. */
  readonly isAssertion?: boolean;
  readonly isInteger?: boolean;
  /** The rule is one of yup's stock tests. */
  readonly isYupTest?: boolean;
  /** The transform after which the rule passes. */
  readonly metBy?: 'trim' | 'toLowerCase' | 'toUpperCase';
  /** The whole check, if it is one comparison. */
  readonly comparison?: Comparison | undefined;
  /** The parameters `min` and `max` bound a text's code points or a list's length. */
  readonly boundsSize?: boolean;
  /** The rule also fits any type that is measured in bytes. */
  readonly countsBytes?: boolean;
  /** The keywords on a `decimal()` or a `bigInt()`, which come as text or as a number. */
  readonly exactKeywords?: (params: Params) => RuleKeywords;
}

/** What replaces a rule's check for one type, as `Min` needs for the text of a `decimal()`. */
export interface Fitted {
  validate: (value: never, ctx: ConstraintContext) => boolean;
  message?: string;
  jsonSchema?: JsonSchema;
}

/** Adds the properties that only this package may set. `defineConstraint()` refuses them. */
export interface Definition<Value = unknown, P = Params> extends ConstraintDefinition<Value, P> {
  /** Only a built-in has traits. Unlike user code, it may run twice or out of order. */
  traits?: Traits;
  /** Set for a user's yup function, which may throw on bad input or return an undeclared promise. */
  yupSchema?: YupSchema;
  /** Gives `undefined` for a shape that `validate` can check as it is. */
  fit?: (shape: { readonly kind: string }, params: P) => Fitted | undefined;
  /** Gives the parts of a failed yup test's message that depend on the value. */
  completeReport?: (value: unknown, path: string) => Report;
  /** The definition that is used instead when the constraint is on a model. */
  onModel?: Definition;
  /** The rule reads `ctx.acceptedKeys`, which only the interpreter counts. */
  countsKeys?: boolean;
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
