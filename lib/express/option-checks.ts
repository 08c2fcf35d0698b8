import { DefinitionError } from '../support/definition-error.js';
import type { OptionCheck } from '../support/options.js';

/** Like `mustBe`, but the message does not repeat the value that was given. */
export function expecting(expected: string, accepts: (value: unknown) => boolean): OptionCheck {
  return (value, name, where) => {
    if (!accepts(value)) throw new DefinitionError(`${where}: "${name}" must be ${expected}.`);
  };
}

export function oneOf(choices: readonly unknown[], expected?: string): OptionCheck {
  return expecting(expected ?? `one of ${choices.join(', ')}`, (value) => choices.includes(value));
}
