// Reads the settings of yup schemas. A field has several schemas if a subclass declares it again.
import { baseClassOf, insidesOf } from './schema.js';
import type { YupSchema } from './schema.js';
import { findStockTest } from './stock-tests.js';

export function isNullable(schemas: readonly YupSchema[]): boolean {
  return schemas.at(-1)?.spec.nullable ?? false;
}

export function isInteger(schemas: readonly YupSchema[]): boolean {
  return schemas.some((schema) => findStockTest(schema, 'number.integer'));
}

/** Whether an `object()` refuses unknown keys. */
export function isClosed(schemas: readonly YupSchema[]): boolean {
  return schemas.some((schema) => findStockTest(schema, 'object.closed'));
}

export function isStripped(schemas: readonly YupSchema[]): boolean {
  return schemas.some(({ spec }) => spec.strip);
}

export function hasDefault({ spec }: YupSchema): boolean {
  return spec.default !== undefined;
}

export function labelOf({ spec }: YupSchema): string | undefined {
  return spec.label;
}

/** What `required()` or `defined()` asks; `undefined` if the value may be absent. */
export function presenceOf(
  schema: YupSchema,
): { allowsNull: boolean; message: unknown } | undefined {
  const { optional, nullable } = schema.spec;
  const message = insidesOf(schema).internalTests.optionality?.OPTIONS.message;
  return optional ? undefined : { allowsNull: nullable, message };
}

/** The values of `oneOf()`, or of `notOneOf()`. */
export function choicesOf(
  schema: YupSchema,
  allowed: boolean,
): { values: unknown[]; message: unknown } | undefined {
  const { _whitelist, _blacklist, internalTests } = insidesOf(schema);
  const config = (allowed ? internalTests.whiteList : internalTests.blacklist)?.OPTIONS;
  return config && { values: [...(allowed ? _whitelist : _blacklist)], message: config.message };
}

export function hasYupRule(schema: YupSchema): boolean {
  const { whiteList, blacklist } = insidesOf(schema).internalTests;
  return schema.tests.length > 0 || !schema.spec.optional || Boolean(whiteList ?? blacklist);
}

/** The message for a value of the wrong type, or the separate one for `null`. */
export function typeMessageOf(schema: YupSchema, value: unknown): unknown {
  const { nullable, typeError } = insidesOf(schema).internalTests;
  return (value === null ? nullable : typeError)?.OPTIONS.message;
}

/** Detects `mixed(check)`. All plain `mixed()` schemas of one yup share a check function. */
export function hasTypeCheck(schema: YupSchema): boolean {
  if (schema.type !== 'mixed') return false;
  const checkOf = (each: object): unknown => insidesOf(each)._typeCheck;
  try {
    const Mixed = baseClassOf(schema);
    return checkOf(new Mixed(checkOf)) !== checkOf || checkOf(new Mixed()) !== checkOf(schema);
  } catch {
    // A user's subclass, whose constructor needs other arguments.
    return true;
  }
}
