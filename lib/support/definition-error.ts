import { isList, isObject, isPlainObject } from './objects.js';

/** A mistake in a model or in the options of a route. The message names the place and the fix. */
export class DefinitionError extends Error {
  override readonly name = 'DefinitionError';
}

/** Says what was passed in place of the expected thing. */
export function nameOf(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value)}`;
  if (typeof value === 'function') return `the function ${value.name || '(anonymous)'}`;
  if (isList(value)) return 'an array';
  if (!isObject(value)) return String(value);
  if (typeof value.then === 'function') return 'a promise';
  const { kind, name } = value;
  if (typeof kind === 'string' && typeof name === 'string') return `the ${kind} ${name}`;
  return 'an object';
}

/** A misspelt option would silently switch a check off. */
export function assertOptions(where: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options)) {
    throw new DefinitionError(
      `${where}: expected options such as { ${known[0]}: … }, got ${nameOf(options)}.`,
    );
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    throw new DefinitionError(`${where}: "${key}" is not an option. Use ${known.join(', ')}.`);
  }
}

export function assertName(where: string, name: unknown): void {
  if (typeof name !== 'string' || name === '') {
    throw new DefinitionError(`${where}: expected a name as text, got ${nameOf(name)}.`);
  }
}

export function assertFunctions(where: string, options: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || typeof value === 'function') continue;
    throw new DefinitionError(`${where}: "${key}" must be a function, got ${nameOf(value)}.`);
  }
}
