import type { JsonSchema } from '../model/declare/constraint.js';
import { cached } from '../support/cache.js';

/** Collects the named schemas of a document, and gives each plan a `$ref` with a unique name. */
export class Definitions {
  readonly schemas: Record<string, JsonSchema> = {};
  private readonly names = new Map<unknown, Map<string, string>>();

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
      name = freeName(candidates.map(toIdentifier), (each) => !(each in this.schemas));
      known.set(key, name);
      // The name is reserved before the schema is built, because the schema may refer to itself.
      this.schemas[name] = {};
      this.schemas[name] = build();
    }
    return { $ref: this.prefix + name };
  }
}

/** The first free name among `candidates`, or else the last candidate with a number appended. */
export function freeName(candidates: readonly string[], isFree: (name: string) => boolean): string {
  let count = 2;
  while (!isFree(`${candidates.at(-1)}${count}`)) count++;
  return candidates.find(isFree) ?? `${candidates.at(-1)}${count}`;
}

/** OpenAPI allows only these characters in a name, and they need no escape in a `$ref`. */
function toIdentifier(name: string): string {
  return name.replace(/[^\w.-]/gu, (character) =>
    character.charCodeAt(0) < 128 ? '_' : `u${character.codePointAt(0)?.toString(16)}`,
  );
}
