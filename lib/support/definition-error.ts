import { isList, isObject } from './objects.js';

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

export function assertName(where: string, name: unknown): void {
  if (typeof name !== 'string' || name === '') {
    throw new DefinitionError(`${where}: expected a name as text, got ${nameOf(name)}.`);
  }
}
