// A function that compares an absent value can come out true, as `caller?.id === user.id` does. So
// a function is called only for a record that has every path that the function says it reads.
import type { ReadPath } from '../../model/declare/reads.js';
import { isObject, isSet, isThenable } from '../../support/objects.js';
import { followPath, unwrap } from '../orm-wrappers.js';
import { Mismatch } from '../projection-error.js';
import { isCollection } from './containers.js';

const readKey = /* @__PURE__ */ followPath(true);

/** `depth` is the index of the next key. A list stands for each of its elements. */
function hasPath(holder: unknown, keys: readonly string[], depth: number): boolean {
  const value = unwrap(holder);
  if (value === undefined || isThenable(value)) return false;
  const key = keys[depth];
  if (value === null || key === undefined) return true;
  if (typeof value === 'string') return key === 'length';
  // A list has `sort` and `values` too, but a path means the columns of those names.
  if (isCollection(value) && !/^(?:length|\d+)$/.test(key) && !(isSet(value) && key === 'size')) {
    return [...value].every((element) => hasPath(element, keys, depth));
  }
  return isObject(value) && hasPath(readKey(value, key, depth), keys, depth + 1);
}

function isLoaded(record: unknown, { keys }: ReadPath): boolean {
  try {
    return hasPath(record, keys, 0);
  } catch (error) {
    // An ORM's collection or reference along the path is not loaded.
    if (error instanceof Mismatch) return false;
    throw error;
  }
}

/** `reader` names the function in the error, as in "its LimitView". */
export function assertReadable(record: unknown, paths: readonly ReadPath[], reader: string): void {
  for (const path of paths) {
    if (path.isOptional || isLoaded(record, path)) continue;
    const name = path.keys.join('.');
    throw new Mismatch(
      `${reader} reads "${name}", which the record does not have. Load it in the query, or ` +
        `write "${name}?" if it may be absent.`,
    );
  }
}
