// Joins a schema and the schemas that it refers to into one document, in either draft.
import type { JsonSchema } from '../model/declare/constraint.js';
import { isList, isObject } from '../support/objects.js';
import { Definitions } from './definitions.js';

type Describe = (definitions: Definitions) => JsonSchema;

function rootAndDefinitions(describe: Describe, keyword: string): JsonSchema {
  const prefix = `#/${keyword}/`;
  const definitions = new Definitions(prefix);
  const { $ref, ...beside } = describe(definitions);
  const { schemas } = definitions;
  let root: JsonSchema = beside;
  if (typeof $ref === 'string') {
    // The root model is inlined, because tools look for its properties at the top level.
    const name = $ref.slice(prefix.length);
    root = Object.keys(beside).length > 0 ? { $ref, ...beside } : { title: name, ...schemas[name] };
    if (!JSON.stringify([root, schemas]).includes(`"$ref":"${$ref}"`)) delete schemas[name];
  }
  return { ...root, ...(Object.keys(schemas).length > 0 && { [keyword]: schemas }) };
}

export function draft2020(describe: Describe): JsonSchema {
  const $schema = 'https://json-schema.org/draft/2020-12/schema';
  return { $schema, ...rootAndDefinitions(describe, '$defs') };
}

const HOLDS_SCHEMAS =
  /^(?:(?:all|any|one)Of|not|if|then|else|items|prefixItems|contains|additionalProperties|propertyNames)$/;
const HOLDS_NAMED_SCHEMAS = /^(?:properties|patternProperties|definitions|dependentSchemas)$/;

function mapValues(object: JsonSchema, map: (value: unknown, key: string) => unknown): JsonSchema {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

function toDraft07(schema: unknown): unknown {
  if (isList(schema)) return schema.map(toDraft07);
  if (!isObject(schema)) return schema;
  const { $ref, prefixItems, dependentRequired, dependentSchemas, ...rest } = mapValues(
    schema,
    (value, keyword) => {
      if (HOLDS_NAMED_SCHEMAS.test(keyword)) return mapValues(value as JsonSchema, toDraft07);
      return HOLDS_SCHEMAS.test(keyword) ? toDraft07(value) : value;
    },
  );
  if (prefixItems) {
    if ('items' in rest) rest.additionalItems = rest.items;
    rest.items = prefixItems;
  }
  if ($ref && Object.keys(rest).length === 0) return { $ref };
  // Draft 7 ignores the keywords beside a `$ref`, and has one keyword for both kinds of dependency.
  const parts = [
    ...($ref ? [{ $ref }] : []),
    ...[dependentRequired, dependentSchemas].flatMap((each) =>
      each ? { dependencies: each } : [],
    ),
  ];
  if (parts.length > 0) rest.allOf = [...parts, ...(isList(rest.allOf) ? rest.allOf : [])];
  return rest;
}

export function draft07(describe: Describe): JsonSchema {
  const $schema = 'http://json-schema.org/draft-07/schema#';
  return toDraft07({ $schema, ...rootAndDefinitions(describe, 'definitions') }) as JsonSchema;
}
