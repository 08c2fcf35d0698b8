// Recognises what ORMs put in place of a value, without importing any of them.
import { cached } from '../support/cache.js';
import { isObject, isPlainObject, isThenable, ownValue } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { LAZY_RELATION, Mismatch } from './projection-error.js';

/** MikroORM's `Collection`, `Ref` and `ScalarRef`. */
interface MikroWrapper {
  isInitialized(): boolean;
  getItems(): unknown[];
  unwrap(): unknown;
}

const POPULATE = 'Populate it in the query, or take the field out of the view.';

function hasMethods(value: Dictionary, ...names: string[]): boolean {
  return names.every((name) => typeof value[name] === 'function');
}

function isMikroCollection(value: Dictionary): boolean {
  return hasMethods(value, 'getItems', 'loadItems');
}

function isWrapper(value: unknown): value is Dictionary & MikroWrapper {
  if (!isObject(value) || typeof value.isInitialized !== 'function') return false;
  return (
    value.constructor !== Object &&
    (isMikroCollection(value) || hasMethods(value, 'unwrap', 'load'))
  );
}

/** A wrapper that is not loaded. A `Ref` to a record does not count, since it still holds the id. */
export function isEmptyWrapper(value: unknown): boolean {
  return isWrapper(value) && !value.isInitialized() && !isStub(value);
}

/** What a wrapper holds, and any other value as it is. */
export function unwrap(value: unknown): unknown {
  if (!isWrapper(value)) return value;
  if (!isEmptyWrapper(value)) return isMikroCollection(value) ? value.getItems() : value.unwrap();
  const found = isMikroCollection(value) ? 'a list, got a collection' : 'a value, got a reference';
  throw new Mismatch(`expected ${found} that is not loaded. ${POPULATE}`);
}

/** `unwrap`, for the value of `record[key]`. TypeORM keeps a lazy relation's data beside it. */
export function unwrapMember(value: unknown, record: object, key: string): unknown {
  if (!isThenable(value) || value.constructor === Object) return unwrap(value);
  const loaded = ownValue(record, `__${key}__`);
  return loaded !== undefined || ownValue(record, `__has_${key}__`) === true ? loaded : value;
}

const lazyGetters = /* @__PURE__ */ new WeakMap<object, boolean>();

/** TypeORM marks its getter in no way, so it is run on an object that stops it at its first read. */
function readsLoadedFlag(getter: () => unknown, key: string): boolean {
  let firstRead: string | symbol | undefined;
  const stop = (_: object, name: string | symbol): never => {
    firstRead ??= name;
    throw new TypeError('This object only finds out what a getter reads.');
  };
  try {
    getter.call(new Proxy({}, { get: stop }));
  } catch {
    // The throw has done its job.
  }
  return firstRead === `__has_${key}__`;
}

function isLazyRelation(holder: object | null, key: string): boolean {
  if (holder === null) return false;
  const descriptor: { get?: () => unknown; set?: unknown; enumerable?: boolean } | undefined =
    Object.getOwnPropertyDescriptor(holder, key);
  if (!descriptor) return isLazyRelation(Object.getPrototypeOf(holder) as object | null, key);
  // A getter that is written in a class is named "get writer", and is never tried.
  const { get, set, enumerable } = descriptor;
  if (get?.name !== 'get' || !set || enumerable) return false;
  return cached(lazyGetters, get, () => readsLoadedFlag(get, key));
}

/** Sequelize makes no property for a column that a query adds under an alias. */
export function readAlias(record: Dictionary, key: string): unknown {
  if (typeof record.getDataValue !== 'function' || !isObject(record.dataValues)) return undefined;
  return ownValue(record.dataValues, key);
}

/** Sequelize and Mongoose keep a record's data in one property, beside their own internals. */
export function dataKeysOf(record: Dictionary): string[] {
  const data = record.dataValues ?? record._doc;
  return Object.keys(isObject(data) && !isPlainObject(record) ? data : record);
}

/** Reads a property of a record without starting a query. */
export function readMember(record: Dictionary, key: string): unknown {
  if (isObject(record) && isLazyRelation(record, key)) {
    const loaded = ownValue(record, `__${key}__`);
    return loaded !== undefined || ownValue(record, `__has_${key}__`) === true
      ? loaded
      : LAZY_RELATION;
  }
  const value = record[key];
  return value === undefined ? readAlias(record, key) : value;
}

function isBson(value: Dictionary): boolean {
  return typeof value._bsontype === 'string';
}

/** A stub stands in for a record that is not loaded: a Mongoose id, or a MikroORM entity with only its id. */
export function isStub(value: unknown): boolean {
  if (!isObject(value) || value.constructor === Object) return false;
  const { __helper: state } = value;
  return isBson(value) || (isObject(state) && state.__initialized === false);
}

/** An `ObjectId` has an `id` of its own, which is its bytes and not the record's. */
export function stubHolds(stub: Dictionary, key: string): boolean {
  return stub[key] !== undefined && !(isBson(stub) && key === 'id');
}

export function notLoaded(stub: Dictionary): Mismatch {
  const found = isBson(stub) ? 'not populated' : 'not loaded';
  return new Mismatch(
    `expected a record, got a reference that is ${found}. Populate it in the query, ` +
      'or declare the field as its id.',
  );
}
