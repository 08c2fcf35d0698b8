// The tests by which generated code decides whether it can read a value without the interpreter.
import { isObject, isRecord } from '../../support/objects.js';
import { readText } from '../read/scalars.js';
import type { ReadMode } from '../read/scalars.js';

/** An object with no prototype, as query parsers make them. */
export function isBare(value: unknown): boolean {
  return Object.getPrototypeOf(value) === null && isRecord(value);
}

/** The empty key is what is left of `ids[]`, or of a plain `ids` beside bracketed ones. */
function isBracketed(key: string): boolean {
  return key === '' || key[key.length - 1] === ']';
}

/** Gives -1 under `coerce` if there is a key such as `ids[0]`, which the interpreter must read. */
export function countKeys(input: object, coerce: boolean): number {
  const keys = Object.keys(input);
  return coerce && keys.some(isBracketed) ? -1 : keys.length;
}

/** The keys of a map, or `false` if any entry must be refused, regrouped or left out. */
export function plainKeys(input: unknown, mode: ReadMode, dropsBlank: boolean): string[] | false {
  if (!isObject(input) || !isRecord(input)) return false;
  const keys = Object.keys(input);
  for (const key of keys) {
    if (key === '__proto__' || readText(key, mode) !== key) return false;
    if (mode.coerce && isBracketed(key)) return false;
    if (input[key] === undefined || (dropsBlank && input[key] === '')) return false;
  }
  return keys;
}
