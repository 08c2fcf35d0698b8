import type { Settled } from '../model/declare/annotation.js';
import type { Target } from '../model/declare/field-types.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { OrElse } from '../model/infer/facts.js';
import type { Input, InputIn } from '../model/infer/input.js';
import { runFactory } from '../support/options.js';
import type { AnyProjector, AsPatch, ValidatorOptions } from '../validation/settings.js';
import { checkerFor, toValidator } from '../validation/validator.js';
import type { Checks } from '../validation/validator.js';
import { standardJsonSchema } from './standard-json-schema.js';
import type { StandardJsonSchema } from './standard-json-schema.js';

/** What `validator()` gives. `Submitted` is the type of the input that it accepts. */
export interface Validator<Value, Submitted = unknown> extends Checks<Value> {
  /** Standard Schema and Standard JSON Schema, version 1. */
  readonly '~standard': Checks<Value>['~standard'] & {
    readonly jsonSchema: StandardJsonSchema;
    readonly types?: { readonly input: Submitted; readonly output: Value };
  };
}

/** The options under which text may stand for a value of another type. */
interface TextOptions<TakesText> {
  coerce?: OrElse<TakesText, boolean>;
  emptyAsNull?: OrElse<TakesText, boolean>;
}

const WHERE = 'validator()';

/**
 * Validates input against a model, or against `[Model]`, outside any request.
 *
 * ```ts
 * const result = validator(User, { groups: [New] }).check(input);
 * if (result.ok) save(result.value);
 * ```
 */
export function validator<
  const Source extends Target,
  const Groups extends readonly GroupOrSequence[] = [],
  IsPartial extends boolean = false,
  TakesText extends boolean = never,
  Call = unknown,
  Shown extends AnyProjector | undefined = undefined,
>(
  model: Source,
  options: ValidatorOptions<Groups, IsPartial, Shown> & TextOptions<TakesText> = {},
  ...extra: []
): Settled<
  Validator<
    Input<Source, Groups, AsPatch<IsPartial, Shown>>,
    InputIn<Source, Groups, AsPatch<IsPartial, Shown>, true extends TakesText ? 'text' : 'json'>
  >,
  Call
> {
  return runFactory(WHERE, extra, () => {
    const checker = checkerFor(WHERE, model, options);
    const checks = toValidator(checker);
    const jsonSchema = standardJsonSchema(checker.plan, checker.settings);
    return { ...checks, '~standard': { ...checks['~standard'], jsonSchema } };
  }) as never;
}
