import type { Documentation } from '../model/declare/annotation-data.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import { toJsonText } from '../support/json.js';
import { isList } from '../support/objects.js';

/** Schemas are JSON, so their texts can be compared. lodash's `isEqual` costs a browser 6 kB. */
export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Adds keywords. Of two bounds the stricter is kept, and any other conflict goes into `allOf`. */
export function addKeywords(schema: JsonSchema, added: JsonSchema): void {
  for (const [keyword, value] of Object.entries(added)) {
    const present = schema[keyword];
    const limit = /^(?:exclusive)?(min|max)/i.exec(keyword)?.[1]?.toLowerCase();
    if (present === undefined || isSame(present, value)) schema[keyword] = value;
    else if (limit && typeof present === 'number' && typeof value === 'number') {
      schema[keyword] = limit === 'min' ? Math.max(present, value) : Math.min(present, value);
    } else schema.allOf = [...(isList(schema.allOf) ? schema.allOf : []), { [keyword]: value }];
  }
}

/** A schema's bounds must be finite, and its counts whole and not negative. A rule's need not be. */
export function withValidBounds(keywords: JsonSchema): JsonSchema {
  const entries = Object.entries(keywords).flatMap(([keyword, value]): [string, unknown][] => {
    const [, side, unit] =
      /^(?:exclusive)?(min|max)(imum|Length|Items|Properties)$/i.exec(keyword) ?? [];
    if (!side || typeof value !== 'number') return [[keyword, value]];
    const [isMin, isCount] = [side.toLowerCase() === 'min', unit !== 'imum'];
    if (Number.isFinite(value) && !(isCount && value < 0)) {
      return [[keyword, isCount ? (isMin ? Math.ceil : Math.floor)(value) : value]];
    }
    return (isMin ? value < 0 : value > 0) ? [] : [['not', {}]];
  });
  return Object.fromEntries(entries);
}

// Keywords that could refuse `null` whatever `type` says.
const FOR_EVERY_TYPE = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'const', 'if'];

export function orNull(schema: JsonSchema): JsonSchema {
  const { type, enum: choices } = schema;
  if (Object.keys(schema).length === 0) return schema;
  if (type === undefined || FOR_EVERY_TYPE.some((keyword) => keyword in schema)) {
    return { anyOf: [schema, { type: 'null' }] };
  }
  return {
    ...schema,
    type: [type, 'null'].flat(),
    ...(isList(choices) && { enum: [...choices, null] }),
  };
}

function combined(keyword: string, schemas: readonly JsonSchema[]): JsonSchema {
  const [first = {}, ...others] = new Map(
    schemas.map((each) => [JSON.stringify(each), each]),
  ).values();
  return others.length === 0 ? first : { [keyword]: [first, ...others] };
}

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  return combined('anyOf', schemas);
}

export function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  return combined('allOf', schemas);
}

/** A copy that holds only JSON values. */
export function asJson(value: unknown): unknown {
  return JSON.parse(toJsonText(value));
}

export function documented(
  schema: JsonSchema,
  documentation: Documentation | undefined,
  remarks: readonly string[] = [],
): JsonSchema {
  const { text, example, deprecated } = documentation ?? {};
  const description = [text, ...remarks].filter(Boolean).join('\n\n');
  return {
    ...schema,
    ...(description && { description }),
    ...(example !== undefined && { examples: [asJson(example)] }),
    ...(deprecated && { deprecated }),
  };
}

export function objectSchema(
  properties: readonly (readonly [string, JsonSchema])[],
  required: readonly string[],
  isClosed: boolean,
): JsonSchema {
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
    ...(isClosed && { additionalProperties: false }),
  };
}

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

export function tupleSchema(elements: readonly JsonSchema[]): JsonSchema {
  const { length } = elements;
  return {
    type: 'array',
    ...(length > 0 && { prefixItems: elements }),
    minItems: length,
    maxItems: length,
  };
}

/** Wraps a schema in an object with the single key `root`, if that option is set. */
export function rooted(
  root: string | undefined,
  schema: JsonSchema,
  isClosed: boolean,
): JsonSchema {
  return root === undefined ? schema : objectSchema([[root, schema]], [root], isClosed);
}
