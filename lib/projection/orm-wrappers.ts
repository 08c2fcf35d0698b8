// Takes a value out of an ORM's wrapper, and refuses one that is not loaded.
import {
  contentOf,
  isBson,
  isEmptyWrapper,
  isMikroCollection,
  isWrapper,
  loadedRelation,
} from '../model/resolve/orm-records.js';
import { isThenable } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { Mismatch } from './projection-error.js';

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
