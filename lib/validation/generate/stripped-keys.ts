// Lists the paths of stripped keys. Clients send the same few again and again, and making a path
// costs more than checking a field, so each is kept for the next check.
import { appendToPath } from '../../support/path.js';
import { pathOf } from '../interpret/value-node.js';
import type { Site } from './site.js';
import type { Base } from './sparse-tree.js';

export interface StrippedKey {
  readonly site: Site;
  readonly index: number;
  readonly key: string;
  readonly path: string;
}

const MOST_KEPT = 32;
const LONGEST_KEPT = 64;

/** `earlier` has the keys that other checks stripped, by their place in the list. */
export function pathOfKey(
  earlier: StrippedKey[],
  place: number,
  site: Site,
  base: Base,
  index: number,
  key: string,
): string {
  const path = appendToPath(site.path(base ? pathOf(base) : '', index), key);
  const isKept =
    !base && place <= earlier.length && place < MOST_KEPT && key.length <= LONGEST_KEPT;
  if (isKept) earlier[place] = { site, index, key, path };
  return path;
}

/** A list with room for a few more: V8 would make room for 17 at the first `push`. */
export function listOf(path: string): string[] {
  const list = [path, path, path, path];
  list.pop();
  list.pop();
  list.pop();
  return list;
}
