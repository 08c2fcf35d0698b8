import { MixedSchema, ValidationError } from 'yup';
import type { Schema, ValidateOptions } from 'yup';
import type { Target } from '../model/declare/field-types.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { Input } from '../model/infer/input.js';
import { checkerFor, toValidator } from '../validation/validator.js';
import type { CheckOptions, CheckResult, ValidatorOptions } from '../validation/validator.js';
import { ownValue } from '../support/objects.js';
import type { Violation } from '../validation/violation.js';
import get from 'lodash/get.js';

export type ToYupOptions<
  Groups extends readonly GroupOrSequence[],
  IsPartial extends boolean,
> = ValidatorOptions<Groups, IsPartial> & Pick<CheckOptions, 'locale' | 'messages'>;

interface RunOptions extends ValidateOptions {
  sync?: boolean;
  path?: string;
  originalValue?: unknown;
}

function toError({ path, code, message, params }: Violation, base = ''): ValidationError {
  const whole = base && path && !path.startsWith('[') ? `${base}.${path}` : base + path;
  return Object.assign(new ValidationError(message, undefined, whole, code), { params });
}

/**
 * A yup schema, for Formik and its kin, that runs the model's own validator and so agrees with
 * the server. Forms hold text, so `coerce` is on by default.
 */
export function toYup<
  const Source extends Target,
  const Groups extends readonly GroupOrSequence[] = [],
  IsPartial extends boolean = false,
>(
  model: Source,
  options: ToYupOptions<Groups, IsPartial> = {},
): Schema<Input<NoInfer<Source>, NoInfer<Groups>, NoInfer<IsPartial>>, object, undefined> {
  const { locale, messages, ...shared } = options;
  const checker = checkerFor('toYup()', model, { coerce: true, ...shared });
  const { check, checkAsync } = toValidator(checker);
  const environment = ({ context }: ValidateOptions): CheckOptions => ({
    context,
    locale,
    messages,
  });

  const valueAt = (path: string, result: CheckResult<unknown>, input: unknown): unknown => {
    if (result.ok) return get(result.value, path);
    const isBelow = (other: string): boolean =>
      other.startsWith(path) && /^(?:$|[.[])/.test(other.slice(path.length));
    const errors = result.violations
      .filter((each) => isBelow(each.path))
      .map((each) => toError(each));
    if (errors.length === 0) return get(input, path);
    throw errors.length === 1 ? (errors[0] as Error) : new ValidationError(errors);
  };

  // A subclass, because a yup test cannot replace the value and a transform cannot be async.
  class ModelSchema extends MixedSchema {
    protected override _cast(input: unknown, castOptions: ValidateOptions): unknown {
      // Inside another schema's validate(), the cast would run transforms a second time.
      if (checker.lookup || ownValue(castOptions, '__validating')) return input;
      const result = check(input, environment(castOptions));
      return result.ok ? result.value : input;
    }

    protected override _validate(
      input: unknown,
      run: RunOptions = {},
      panic: (error: Error, value: unknown) => void,
      next: (errors: ValidationError[], value: unknown) => void,
    ): void {
      const finish = (result: CheckResult<unknown>): void => {
        // Tests that were chained onto this schema come after the model's own.
        if (result.ok) return super._validate(result.value, { ...run, strict: true }, panic, next);
        const errors = result.violations.map((violation) => toError(violation, run.path));
        if (run.abortEarly ?? true) panic(errors[0] as Error, input);
        else next(errors, input);
      };
      if (run.sync) return finish(check(input, environment(run)));
      checkAsync(input, environment(run))
        .then(finish)
        .catch((error: Error) => panic(error, input));
    }

    override async validateAt(
      path: string,
      input: unknown,
      run: ValidateOptions = {},
    ): Promise<unknown> {
      return valueAt(path, await checkAsync(input, environment(run)), input);
    }

    override validateSyncAt(path: string, input: unknown, run: ValidateOptions = {}): unknown {
      return valueAt(path, check(input, environment(run)), input);
    }
  }
  return new ModelSchema() as never;
}
