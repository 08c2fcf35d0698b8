import type { JsonSchema } from '../model/declare/constraint.js';
import { addKeywords } from './keywords.js';

/** Strict validators want each required name to be a property of the same schema. */
function holding(...names: string[]): JsonSchema {
  return { properties: Object.fromEntries(names.map((name) => [name, {}])), required: names };
}

/** Adds a field's aliases to the schema of its object. At most one of its names may be given. */
export function addAliases(object: JsonSchema, wireName: string, aliases: readonly string[]): void {
  const properties = object.properties as Record<string, JsonSchema>;
  for (const alias of aliases) properties[alias] = { ...properties[wireName], deprecated: true };
  const names = [wireName, ...aliases];
  const required = (object.required ?? []) as string[];
  if (!required.includes(wireName)) {
    const pairs = names.flatMap((name, at) => names.slice(at + 1).map((other) => [name, other]));
    return addKeywords(object, { not: { anyOf: pairs.map((pair) => holding(...pair)) } });
  }
  if (required.length > 1) object.required = required.filter((name) => name !== wireName);
  else delete object.required;
  addKeywords(object, { oneOf: names.map((name) => holding(name)) });
}
