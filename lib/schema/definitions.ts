import type { JsonSchema } from '../model/declare/constraint.js';
import { cached } from '../support/cache.js';
import { takeName } from '../support/names.js';

/** Collects the named schemas of a document, and gives each plan a `$ref` with a unique name. */
export class Definitions {
  readonly schemas: Record<string, JsonSchema> = {};
  private readonly names = new Map<unknown, Map<string, string>>();
  /** A name such as `constructor` is not safe as a key of `schemas`. */
  private readonly taken = new Set(Object.getOwnPropertyNames(Object.prototype));

  constructor(private readonly prefix: string) {}

  refer(
    plan: object,
    candidates: readonly string[],
    build: () => JsonSchema,
    variant = '',
  ): JsonSchema {
    const key = [variant, ...candidates].join();
    const known = cached(this.names, plan, () => new Map<string, string>());
    let name = known.get(key);
    if (name === undefined) {
      name = takeName(this.taken, candidates.map(toIdentifier));
      // The name is known before the schema is built, because the schema may refer to itself.
      known.set(key, name);
      this.schemas[name] = {};
      this.schemas[name] = build();
    }
    return { $ref: this.prefix + name };
  }
}

/** OpenAPI allows only these characters in a name, and they need no escape in a `$ref`. */
function toIdentifier(name: string): string {
  return name.replace(/[^\w.-]/gu, (character) =>
    character.charCodeAt(0) < 128 ? '_' : `u${character.codePointAt(0)?.toString(16)}`,
  );
}
