// Lays what a request holds over a stored record. Rules and handlers get the result of this one merge.
import {
  contentOf,
  dataKeysOf,
  isEmbedded,
  isKnownRecord,
  isPending,
} from '../../model/resolve/orm-records.js';
import { readStored } from '../../model/resolve/record-access.js';
import { writersOf } from '../../model/resolve/resolved.js';
import type { ResolvedModel } from '../../model/resolve/resolved.js';
import {
  isDate,
  isList,
  isMap,
  isObject,
  isPlainObject,
  isSet,
  ownValue,
} from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';

export type Copy = (stored: unknown) => unknown;

/**
 * Gives a function that copies stored data, so that a handler can change its result and `freeze`
 * can freeze it. An instance, such as an entity or an ObjectId, stays the same object.
 */
export function storedCopier(): Copy {
  const copies = new Map<unknown, unknown>();
  return function copy(stored): unknown {
    if (!isObject(stored)) return stored;
    if (copies.has(stored)) return copies.get(stored);
    if (isPending(stored)) return undefined;
    if (isDate(stored)) return new Date(+stored);
    const content = contentOf(stored);
    // Each copy is noted before it is filled, because a record may lead back to itself.
    if (isList(content)) {
      const list: unknown[] = [];
      copies.set(stored, list);
      for (const element of content) list.push(copy(element));
      return list;
    }
    if (isSet(stored)) {
      const set = new Set<unknown>();
      copies.set(stored, set);
      for (const element of stored) set.add(copy(element));
      return set;
    }
    if (isMap(stored)) {
      const map = new Map<unknown, unknown>();
      copies.set(stored, map);
      for (const [key, member] of stored) map.set(key, copy(member));
      return map;
    }
    if (!isPlainObject(stored) && !isEmbedded(stored)) return stored;
    const object: Dictionary = {};
    copies.set(stored, object);
    for (const key of dataKeysOf(stored)) {
      const member = key === '__proto__' ? undefined : copy(readStored(stored, key));
      if (member !== undefined) object[key] = member;
    }
    return object;
  };
}

/**
 * The stored record with `changes` in place of its own values. With `copy` the result is for the
 * handler to store, and without it only for rules to read.
 */
export function layOver(
  model: ResolvedModel,
  stored: Dictionary,
  changes: Dictionary,
  copy?: Copy,
): Dictionary {
  // The own keys of an unknown class may be its internals, so only its declared fields are read.
  const hasDataKeys = isPlainObject(stored) || (copy !== undefined && isKnownRecord(stored));
  const keys = new Set(hasDataKeys ? dataKeysOf(stored) : []);
  for (const field of model.fields) {
    const { key, isGetter, from } = field;
    // A rule must compute a getter from the new values, and not find its stored result.
    if (isGetter && !copy) keys.delete(key);
    else if (!isGetter && !(from && writersOf(model, field)?.length === 0)) keys.add(key);
  }
  keys.delete('__proto__');
  const result: Dictionary = {};
  for (const key of keys) {
    let value = ownValue(changes, key);
    if (value === undefined) value = copy ? copy(readStored(stored, key)) : readStored(stored, key);
    if (value !== undefined) result[key] = value;
  }
  return Object.assign(result, changes);
}
