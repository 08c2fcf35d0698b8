import type { Dictionary } from './objects.js';

export type Choice = string | number | boolean | bigint;

export function isChoice(value: unknown): value is Choice {
  return /^(?:string|number|boolean|bigint)$/.test(typeof value);
}

/** A numeric enum also maps each number back to its name, and those entries are not members. */
export function enumEntries(members: Dictionary): [string, unknown][] {
  const isReverse = ([key, value]: [string, unknown]): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && `${members[value]}` === key;
  return Object.entries(members).filter((entry) => !isReverse(entry));
}
