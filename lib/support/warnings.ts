// A declaration that is dangerous, but that worked in an earlier release, gets a warning in place of
// a `DefinitionError`.
import { cached } from './cache.js';

export interface Warning {
  readonly code: string;
  /** Names the place, what can go wrong, how to close it and how to say that it is meant. */
  readonly message: string;
}

interface NodeProcess {
  emitWarning?: (message: string, options: { type: string; code: string }) => void;
}

const raised = /* @__PURE__ */ new WeakMap<object, Map<string, Warning>>();
const kept = /* @__PURE__ */ new WeakMap<object, ReadonlySet<Warning>>();

/** The warnings of the `keepWarnings` calls that are running. Those of an inner call come last. */
const collected: Warning[] = [];
let depth = 0;

function emit({ code, message }: Warning): void {
  const { process } = globalThis as { process?: NodeProcess };
  if (process?.emitWarning) process.emitWarning(message, { type: 'DtoViewsWarning', code });
  else console.warn(`[${code}] DtoViewsWarning: ${message}`);
}

/** Prints a warning, once for each `place`: the field, model or middleware that it is about. */
export function warn(place: object, code: string, message: string): void {
  const atPlace = cached(raised, place, () => new Map<string, Warning>());
  const warning = cached(atPlace, message, () => {
    emit({ code, message });
    return { code, message };
  });
  if (depth > 0) collected.push(warning);
}

/** Keeps the warnings that `make` raises with its result, so that the audit can list them later. */
export function keepWarnings<Made extends object>(make: () => Made): Made {
  const start = collected.length;
  let made;
  depth++;
  try {
    made = make();
    if (collected.length > start) kept.set(made, new Set(collected.slice(start)));
  } finally {
    depth--;
    while (collected.length > start) collected.pop();
  }
  inheritWarnings(made);
  return made;
}

export function warningsOf(made: object): Warning[] {
  return [...(kept.get(made) ?? [])];
}

/** What is being made now uses `part`, so it has that part's warnings too. None is printed again. */
export function inheritWarnings(part: object): void {
  if (depth > 0) kept.get(part)?.forEach((warning) => collected.push(warning));
}

/** Like `cached`, and each use of the value inherits the warnings that its making raised. */
export function cachedWithWarnings<Key extends object, Made extends object>(
  cache: WeakMap<Key, Made>,
  key: Key,
  make: () => Made,
): Made {
  const made = cached(cache, key, () => keepWarnings(make));
  inheritWarnings(made);
  return made;
}
