// Express's simple query parser leaves `ids[]`, `ids[0]` and `range[min]` as literal keys, and its
// extended one turns long lists into objects. These functions read all of them alike.
import { cached } from '../../support/cache.js';
import { isList, isRecord } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';

const BRACKETED = /^([^[]+)\[([^[\]]*)\](\[.*\])?$/s;
const NESTED_NAME = /^[^[]+(?:\[[^[\]]*\])+$/;
const INDEX = /^\d{1,9}$/;

/** The key of `ids[]`, and of a plain `ids` that stands beside bracketed ones. */
export const UNINDEXED = '';

/** `user[photos][]` is `user`, `photos` and the empty key. */
export function keysOf(name: string): string[] {
  return NESTED_NAME.test(name) ? name.replaceAll(']', '').split('[') : [name];
}

// `ids[999999999]` makes a huge list of holes, so a long list is not searched for them.
const LONGEST_SEARCHED = 1000;

function mayHaveHoles(list: readonly unknown[]): boolean {
  return list.length > LONGEST_SEARCHED || list.includes(undefined);
}

/** Moves `a[b][c]` to `{ a: { 'b[c]': … } }`: one level, and only where `takes` allows. */
export function groupBrackets(
  input: Dictionary,
  takes: (name: string, key: string) => boolean,
): Dictionary {
  const keys = Object.keys(input);
  if (!keys.some((key) => key.endsWith(']'))) return input;
  const result = Object.create(null) as Dictionary;
  const grouped = new Map<string, Dictionary>();
  for (const key of keys) {
    const [, name, inner = UNINDEXED, rest = ''] = BRACKETED.exec(key) ?? [];
    if (name === undefined || !takes(name, key)) {
      result[key] = input[key];
      continue;
    }
    const members = cached(grouped, name, () => Object.create(null) as Dictionary);
    const earlier = members[inner + rest];
    members[inner + rest] = earlier === undefined ? input[key] : [earlier, input[key]].flat();
  }
  for (const [name, members] of grouped) {
    if (result[name] !== undefined) {
      members[UNINDEXED] = [result[name], members[UNINDEXED] ?? []].flat();
    }
    const isPlainList = UNINDEXED in members && Object.keys(members).length === 1;
    result[name] = isPlainList ? [members[UNINDEXED]].flat() : members;
  }
  return result;
}

/** One value, an array, or an object of indexes, as an array; `undefined` for any other object. */
export function listFromText(raw: unknown): readonly unknown[] | undefined {
  // multer leaves holes for the indexes that were skipped, where other parsers close up.
  if (isList(raw)) return mayHaveHoles(raw) ? Object.values(raw) : raw;
  if (!isRecord(raw)) return [raw];
  const members = groupBrackets(raw, (name) => INDEX.test(name));
  const indexes = Object.keys(members).filter((key) => key !== UNINDEXED);
  if (!indexes.every((key) => INDEX.test(key))) return undefined;
  const indexed = indexes.sort((a, b) => Number(a) - Number(b)).map((key) => members[key]);
  // A repeated index stays an array here, and is refused later as a repeated value.
  return [...[members[UNINDEXED] ?? []].flat(), ...indexed];
}
