// Each factory lists its options in one table, from which their names and their checks come.
import { DefinitionError, nameOf } from './definition-error.js';
import { isObject, isPlainObject } from './objects.js';
import { keepWarnings, warn } from './warnings.js';

/** Throws if `value` will not do for the option `name`. It is not called for `undefined`. */
export interface OptionCheck {
  (value: unknown, name: string, where: string): void;
  /** What is lost if the option is given as `undefined`. Set by `imported`. */
  readonly ifUndefined?: string;
}

/** The compiler demands a row for each option of the interface, and refuses any other. */
export type OptionTable<Options> = { readonly [Name in keyof Options]-?: OptionCheck };

export const anyValue: OptionCheck = () => undefined;

/** `warn` prints once for each place, so a new object makes each call of a factory print. */
function warnOfCall(code: string, message: string): void {
  warn({}, code, message);
}

/** Warns of a value that is not a boolean. The value still counts as it would in an `if`. */
export const aFlag: OptionCheck = (value, name, where) => {
  if (typeof value === 'boolean') return;
  const meaning = Boolean(value);
  warnOfCall(
    'NotABoolean',
    `${where}: "${name}" is ${nameOf(value)}, which counts as ${meaning}. ` +
      `Write ${!meaning} to switch it ${meaning ? 'off' : 'on'}, or ${meaning} if this is meant.`,
  );
};

/**
 * For an option whose value is usually imported, so that an import cycle makes it `undefined`.
 * `loss` ends the sentence `"extends" is undefined, so …`.
 */
export function imported(check: OptionCheck, loss: string): OptionCheck {
  const copy: OptionCheck = (value, name, where) => check(value, name, where);
  return Object.assign(copy, { ifUndefined: loss });
}

/** A check that refuses a value, as in `"maxDepth" must be ${expected}`. */
export function mustBe(expected: string, accepts: (value: unknown) => boolean): OptionCheck {
  return (value, name, where) => {
    if (accepts(value)) return;
    throw new DefinitionError(`${where}: "${name}" must be ${expected}, got ${nameOf(value)}.`);
  };
}

/** Like `mustBe`, but only warns. For options where a refusal would break a working program. */
export function shouldBe(expected: string, accepts: (value: unknown) => boolean): OptionCheck {
  return (value, name, where) => {
    if (accepts(value)) return;
    warnOfCall(
      'WrongType',
      `${where}: "${name}" is ${nameOf(value)}, so it may not do what it says. Give ${expected}, or leave the option out if none is meant.`,
    );
  };
}

/** Like `mustBe`, but the message does not repeat the value that was given. */
export function expecting(expected: string, accepts: (value: unknown) => boolean): OptionCheck {
  return (value, name, where) => {
    if (!accepts(value)) throw new DefinitionError(`${where}: "${name}" must be ${expected}.`);
  };
}

export function oneOf(choices: readonly unknown[], expected?: string): OptionCheck {
  return expecting(expected ?? `one of ${choices.join(', ')}`, (value) => choices.includes(value));
}

export const aBoolean = /* @__PURE__ */ mustBe(
  'true or false',
  (value) => typeof value === 'boolean',
);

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
  names.forEach((name) => {
    const check = table[name] as OptionCheck;
    if (options[name] !== undefined) check(options[name], name, where);
    else if (check.ifUndefined && name in options) {
      warnOfCall(
        'UndefinedOption',
        `${where}: "${name}" is undefined, so ${check.ifUndefined}. If two files import each ` +
          'other, move the value to a file of its own. If this is meant, leave the option out.',
      );
    }
  });
}

/** `names.map(JsonName)` passes an index and the list too, and nobody expects them to count. */
function isFromIteration([key, collection, ...rest]: readonly unknown[]): boolean {
  const isKey = typeof key === 'number' || typeof key === 'string';
  return isKey && isObject(collection) && key in collection && rest.length === 0;
}

/** `extra` is the rest parameter, `...extra: []`, after the last one that a function takes. */
export function warnOfExtraArguments(where: string, extra: readonly unknown[]): void {
  if (extra.length === 0) return;
  const ignored = extra.find((value) => value !== undefined);
  if (ignored === undefined || isFromIteration(extra)) return;
  warnOfCall(
    'ExtraArgument',
    `${where}: it got an argument too many, ${nameOf(ignored)}, and ignores it. ` +
      'Move what that says into the arguments before it, or remove it if it is not needed.',
  );
}

export function assertNoOptions(where: string, args: readonly unknown[], fix: string): void {
  if (args.length > 0) throw new DefinitionError(`${where} takes no options. ${fix}`);
}

/** Runs the body of a factory. The warnings of the call stay with what it makes. */
export function runFactory<Made extends object>(
  where: string,
  extra: readonly unknown[],
  make: () => Made,
): Made {
  return keepWarnings(() => {
    warnOfExtraArguments(where, extra);
    return make();
  });
}
