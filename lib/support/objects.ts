export type Dictionary = Record<string, unknown>;

export function isObject(value: unknown): value is Dictionary {
  return typeof value === 'object' && value !== null;
}

/** An object whose data is in its properties: not an array, Date, Map, Promise, Buffer or the like. */
export function isRecord(value: unknown): value is Dictionary {
  return (
    isObject(value) &&
    (Object.getPrototypeOf(value) === Object.prototype ||
      Object.prototype.toString.call(value) === '[object Object]')
  );
}

/** A literal or prototype-less object, also from another realm, as test runners make them. */
export function isPlainObject(value: unknown): value is Dictionary {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || !Object.getPrototypeOf(prototype);
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

// `instanceof` alone misses a value from another realm, such as the one that Jest runs tests in.
export function hasTag(value: unknown, tag: string): boolean {
  return isObject(value) && Object.prototype.toString.call(value) === tag;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasTag(value, '[object Date]');
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || hasTag(value, '[object Map]');
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || hasTag(value, '[object Set]');
}

export function isRegExp(value: unknown): value is RegExp {
  return hasTag(value, '[object RegExp]');
}

export function isTypeError(value: unknown): value is TypeError {
  return (
    value instanceof TypeError ||
    (hasTag(value, '[object Error]') && (value as Error).name === 'TypeError')
  );
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

type Tagged = { [Symbol.toStringTag]?: unknown };

export function isAsyncFunction(value: unknown): boolean {
  return typeof value === 'function' && (value as Tagged)[Symbol.toStringTag] === 'AsyncFunction';
}

/**
 * For a promise that nobody will await: its rejection would otherwise end the process. The value's
 * own `then` is never called, because that would run a query, even one that extends `Promise`.
 */
export function abandon(promise: PromiseLike<unknown>): void {
  try {
    void Promise.prototype.then.call(promise, undefined, () => undefined);
  } catch {
    // Only a real promise can end the process, and the built-in `then` refuses any other value.
  }
}

export function ownValue(source: object, key: string): unknown {
  return Object.hasOwn(source, key) ? (source as Dictionary)[key] : undefined;
}

/** Assigns a key that data chose: a plain assignment to `__proto__` would swap the prototype. */
export function putOwn(target: Dictionary, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else {
    Object.defineProperty(target, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}

export function deepFreeze<T>(value: T): T {
  // A merged record may lead back to itself, so each object is frozen before its members.
  if ((isList(value) || isPlainObject(value)) && !Object.isFrozen(value)) {
    for (const member of Object.values(Object.freeze(value))) deepFreeze(member);
  }
  return value;
}

/** Whether this is an instance whose state cannot be read from outside. */
export function isOpaque(value: unknown): boolean {
  if (!isObject(value) || typeof value.toJSON === 'function') return false;
  return Object.keys(value).length === 0 && !isList(value) && !isPlainObject(value);
}
