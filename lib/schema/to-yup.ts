import type { Schema } from 'yup';
import type { Settled } from '../model/declare/annotation.js';
import type { Target } from '../model/declare/field-types.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { Input } from '../model/infer/input.js';
import { DefinitionError } from '../support/definition-error.js';
import { abandon, isThenable } from '../support/objects.js';
import { checkOptions, shouldBe, warnOfExtraArguments } from '../support/options.js';
import type { ValidatorOptions } from '../validation/settings.js';
import { checkerFor, toValidator } from '../validation/validator.js';
import type { CheckOptions } from '../validation/validator.js';
import { delegatingSchema } from '../yup/delegating-schema.js';

export type ToYupOptions<
  Groups extends readonly GroupOrSequence[],
  IsPartial extends boolean,
> = Omit<ValidatorOptions<Groups, IsPartial>, 'merge' | 'shownBy'> &
  Pick<CheckOptions, 'locale' | 'messages'>;

/**
 * A yup schema for form libraries such as Formik. It runs the model's own validator, and so agrees
 * with the server. Forms hold text, so `coerce` is on by default.
 */
export function toYup<
  const Source extends Target,
  const Groups extends readonly GroupOrSequence[] = [],
  IsPartial extends boolean = false,
  Call = unknown,
>(
  model: Source,
  options: ToYupOptions<Groups, IsPartial> = {},
  ...extra: []
): Settled<Schema<Input<Source, Groups, IsPartial>, object, undefined>, Call> {
  warnOfExtraArguments('toYup()', extra);
  const { locale, messages, coerce = true, ...shared } = options;
  checkOptions(
    'toYup()',
    { locale },
    { locale: shouldBe('a language tag', (it) => typeof it === 'string') },
  );
  const checker = checkerFor('toYup()', model, { coerce, ...shared });
  if (checker.needForCurrent) {
    throw new DefinitionError(`toYup(): ${checker.needForCurrent} Only validator() takes that.`);
  }
  const { check, checkAsync } = toValidator(checker);
  const environment = (context: unknown): CheckOptions => ({ context, locale, messages });
  return delegatingSchema({
    check: (input, context) => check(input, environment(context)),
    checkAsync: (input, context) => checkAsync(input, environment(context)),
    clean(input, context) {
      if (checker.lookup) return input;
      const outcome = checker.run(input, { context });
      if (!isThenable(outcome)) return outcome.ok ? outcome.value : input;
      abandon(outcome);
      return input;
    },
  }) as never;
}
