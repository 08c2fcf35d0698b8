// Each factory lists its options in one table, from which their names and their checks come.
import { DefinitionError, nameOf } from './definition-error.js';
import { isPlainObject } from './objects.js';

/** Throws if `value` will not do for the option `name`. It is not called for `undefined`. */
export type OptionCheck = (value: unknown, name: string, where: string) => void;

/** The compiler demands a row for each option of the interface, and refuses any other. */
export type OptionTable<Options> = { readonly [Name in keyof Options]-?: OptionCheck };

export const anyValue: OptionCheck = () => undefined;

/** Any value is accepted, and counts as true or false as it would in an `if`. */
export const aFlag: OptionCheck = () => undefined;

/** A check that refuses a value, as in `"maxDepth" must be ${expected}`. */
export function mustBe(expected: string, accepts: (value: unknown) => boolean): OptionCheck {
  return (value, name, where) => {
    if (accepts(value)) return;
    throw new DefinitionError(`${where}: "${name}" must be ${expected}, got ${nameOf(value)}.`);
  };
}

export const aFunction = /* @__PURE__ */ mustBe(
  'a function',
  (value) => typeof value === 'function',
);

/** An unknown name is refused, because a misspelt option would silently switch a check off. */
export function checkOptions(
  where: string,
  options: unknown,
  table: Readonly<Record<string, OptionCheck>>,
): void {
  const names = Object.keys(table);
  if (!isPlainObject(options)) {
    throw new DefinitionError(
      `${where}: expected options such as { ${names[0]}: … }, got ${nameOf(options)}.`,
    );
  }
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new DefinitionError(`${where}: "${unknown}" is not an option. Use ${names.join(', ')}.`);
  }
  for (const [name, check] of Object.entries(table)) {
    if (options[name] !== undefined) check(options[name], name, where);
  }
}
