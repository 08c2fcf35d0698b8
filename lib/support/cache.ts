interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}

export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** Like `lazy`, as a property. An object literal with a getter would be far slower to make. */
export class LazyValue<Value> {
  private made: Value | undefined;

  constructor(
    private readonly make: () => Value,
    canWait: boolean,
  ) {
    this.made = canWait ? undefined : make();
  }

  get value(): Value {
    return (this.made ??= this.make());
  }
}

/** Every item that `next` leads to from `start`, each once, so cycles end. */
export function reachable<Item>(
  start: Iterable<Item>,
  next: (item: Item) => readonly Item[],
): Set<Item> {
  const found = new Set(start);
  const add = (item: Item): unknown => found.add(item);
  found.forEach((item) => next(item).forEach(add));
  return found;
}
