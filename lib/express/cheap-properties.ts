import { lazy } from '../support/cache.js';

const isOldV8 = /* @__PURE__ */ lazy(
  () => Number.parseInt(globalThis.process?.versions.v8 ?? '', 10) < 13,
);

/**
 * Express sets the prototype of each request and response. On Node 20 and 22, V8 then gives each
 * object a hidden class of its own, and copies that class for every property that is added.
 * Deleting a property, and putting it back, turns the object into a dictionary, where adding is
 * cheap. Without this, a route on Node 20 serves about 30% fewer requests. From Node 24 on, the
 * objects share their hidden classes, and a dictionary would only be slower.
 */
export function makePropertiesCheap<Target extends object>(
  target: Target,
  key: keyof Target,
): void {
  const descriptor = isOldV8() && Object.getOwnPropertyDescriptor(target, key);
  if (descriptor && Reflect.deleteProperty(target, key))
    Object.defineProperty(target, key, descriptor);
}
