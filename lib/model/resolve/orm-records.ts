// Recognises what ORMs put in place of a value, without importing any of them.
import { cached } from '../../support/cache.js';
import { isObject, isPlainObject, isThenable, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';

/** MikroORM's `Collection`, `Ref` and `ScalarRef`. */
interface MikroWrapper {
  isInitialized(): boolean;
  getItems(): unknown[];
  unwrap(): unknown;
}

/** Stands in for the promise of a lazy relation, since getting that promise would start a query. */
export const LAZY_RELATION = { then: (): void => undefined };

function hasMethods(value: Dictionary, ...names: string[]): boolean {
  return names.every((name) => typeof value[name] === 'function');
}

export function isMikroCollection(value: Dictionary): boolean {
  return hasMethods(value, 'getItems', 'loadItems');
}

export function isWrapper(value: unknown): value is Dictionary & MikroWrapper {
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

/** What a loaded wrapper holds, and any other value as it is. */
export function contentOf(value: unknown): unknown {
  if (!isWrapper(value) || isEmptyWrapper(value)) return value;
  return isMikroCollection(value) ? value.getItems() : value.unwrap();
}

/** Only a query could give the value. */
export function isPending(value: unknown): boolean {
  return isThenable(value) || isEmptyWrapper(value);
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
  // The `_doc` of a nested path in Mongoose is that of the whole document.
  const data = record.$__isNested ? record : (record.dataValues ?? record._doc);
  return Object.keys(isObject(data) && !isPlainObject(record) ? data : record);
}

/** A part of a Mongoose document, which is no record of its own. */
export function isEmbedded(value: Dictionary): boolean {
  return Boolean(value.$__isNested || value.$isSingleNested || value.$isDocumentArrayElement);
}

/** An instance of which `dataKeysOf` is known to give the data and nothing else. */
export function isKnownRecord(record: Dictionary): boolean {
  return isEmbedded(record) || isObject(record.dataValues ?? record._doc ?? record.__meta);
}

/** What TypeORM keeps beside a lazy relation once it is loaded, or else `pending`. */
export function loadedRelation(record: object, key: string, pending: unknown): unknown {
  const loaded = ownValue(record, `__${key}__`);
  return loaded !== undefined || ownValue(record, `__has_${key}__`) === true ? loaded : pending;
}

/** Reads a property of a record without starting a query. */
export function readMember(record: Dictionary, key: string): unknown {
  if (isObject(record) && isLazyRelation(record, key))
    return loadedRelation(record, key, LAZY_RELATION);
  const value = record[key];
  return value === undefined ? readAlias(record, key) : value;
}

export function isBson(value: Dictionary): boolean {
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
