// Takes a value out of an ORM's wrapper, and refuses one that is not loaded.
import {
  contentOf,
  isBson,
  isEmptyWrapper,
  isMikroCollection,
  isStub,
  isWrapper,
  loadedRelation,
  readMember,
  stubHolds,
} from '../model/resolve/orm-records.js';
import type { MemberReader } from '../model/resolve/record-access.js';
import { isMap, isThenable } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { Mismatch, mismatch } from './projection-error.js';

const POPULATE = 'Populate it in the query, or take the field out of the view.';

/** What a wrapper holds, and any other value as it is. */
export function unwrap(value: unknown): unknown {
  if (!isWrapper(value)) return value;
  if (!isEmptyWrapper(value)) return contentOf(value);
  const found = isMikroCollection(value) ? 'a list, got a collection' : 'a value, got a reference';
  throw new Mismatch(`expected ${found} that is not loaded. ${POPULATE}`);
}

/** `unwrap`, for the value of `record[key]`, which may be the promise of a lazy relation. */
export function unwrapMember(value: unknown, record: object, key: string): unknown {
  if (!isThenable(value) || value.constructor === Object) return unwrap(value);
  return loadedRelation(record, key, value);
}

export function notLoaded(stub: Dictionary): Mismatch {
  const found = isBson(stub) ? 'not populated' : 'not loaded';
  return new Mismatch(
    `expected a record, got a reference that is ${found}. Populate it in the query, ` +
      'or declare the field as its id.',
  );
}

/**
 * Reads one key of a `From` path, through ORM wrappers and Maps. A relation that is not loaded is an
 * error under a view that ensures. Under any other view the field is left out.
 */
export function followPath(isEnsured: boolean): MemberReader {
  return (holder, key, depth) => {
    if (!isEnsured && (isThenable(holder) || isEmptyWrapper(holder))) return holder[key];
    if (isThenable(holder)) throw mismatch('an object along the path of From', holder);
    const bare = unwrap(holder) as Dictionary | null | undefined;
    if (bare === null || bare === undefined) return undefined;
    const isMissing = depth > 0 && isStub(bare) && !stubHolds(bare, key);
    const member = isMissing ? undefined : readMember(bare, key);
    if (member !== undefined) return isThenable(member) ? unwrapMember(member, bare, key) : member;
    // A path may also name a member of the wrapper itself, as in `writer.$.name`.
    if (bare !== holder && key in holder) return holder[key];
    // An ObjectId's own `id` is not the record's, so asking for it is an error under every view.
    if (isMissing && (isEnsured || bare[key] !== undefined)) throw notLoaded(bare);
    return isMap(bare) ? bare.get(key) : undefined;
  };
}
