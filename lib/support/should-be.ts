import { nameOf } from './definition-error.js';
import type { OptionCheck } from './options.js';
import { warn } from './warnings.js';

/** Like `mustBe`, but only warns. For options where a refusal would break a working program. */
export function shouldBe(expected: string, accepts: (value: unknown) => boolean): OptionCheck {
  return (value, name, where) => {
    if (accepts(value)) return;
    warn(
      {},
      'WrongType',
      `${where}: "${name}" is ${nameOf(value)}, so it may not do what it says. Give ${expected}, or leave the option out if none is meant.`,
    );
  };
}
