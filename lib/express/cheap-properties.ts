/**
 * Express sets the prototype of each request and response, after which V8 gives that one object a
 * hidden class of its own, and copies it for every property added: about 3 µs each. Deleting a
 * property makes the object a dictionary, where adding is cheap. Nothing else about it changes.
 */
export function makePropertiesCheap<Target extends object>(
  target: Target,
  key: keyof Target,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  if (descriptor && Reflect.deleteProperty(target, key))
    Object.defineProperty(target, key, descriptor);
}
