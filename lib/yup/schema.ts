// Reads the private parts of a yup schema. The public `describe()` is avoided: it calls user code.
import type { Schema, TestConfig } from 'yup';
import { isList, isObject } from '../support/objects.js';

export type YupSchema = Schema<unknown, unknown, unknown>;

export type Transform = (this: YupSchema, ...args: unknown[]) => unknown;

type InternalTest = 'typeError' | 'nullable' | 'optionality' | 'whiteList' | 'blacklist';

export interface Condition {
  /** The builder that was given to `when()`, or yup's own around `is`, `then` and `otherwise`. */
  readonly fn: (...args: unknown[]) => unknown;
}

interface Insides {
  readonly conditions: readonly Condition[];
  readonly internalTests: Readonly<Partial<Record<InternalTest, { OPTIONS: TestConfig }>>>;
  readonly transforms: readonly Transform[];
  readonly innerType?: unknown;
  readonly fields?: unknown;
  readonly spec: { readonly types?: unknown };
  readonly _whitelist: ReadonlySet<unknown>;
  readonly _blacklist: ReadonlySet<unknown>;
  readonly _typeCheck: unknown;
}

export function insidesOf(schema: object): Insides {
  return schema as Insides;
}

/** A schema of any copy of yup. */
export function isYupSchema(value: unknown): value is YupSchema {
  return isObject(value) && value.__isYupSchema__ === true;
}

/** The class directly below `Schema`, such as `StringSchema`, in this schema's copy of yup. */
export function baseClassOf(schema: YupSchema): new (options?: unknown) => YupSchema {
  let prototype = schema as object;
  while (!Object.hasOwn(Object.getPrototypeOf(prototype) as object, '__isYupSchema__')) {
    prototype = Object.getPrototypeOf(prototype) as object;
  }
  return prototype.constructor as never;
}

export function testsOf(schema: YupSchema): TestConfig[] {
  return schema.tests.map((test) => test.OPTIONS as TestConfig);
}

/** The member schemas of an `array()`, a `tuple()` or an `object()`, by position or key. */
export function membersOf(schema: YupSchema): [key: string, declared: unknown][] {
  const { innerType, fields, spec } = insidesOf(schema);
  if (innerType) return [['0', innerType]];
  if (schema.type === 'tuple' && isList(spec.types)) return Object.entries(spec.types);
  return isObject(fields) ? Object.entries(fields) : [];
}

export interface Reference {
  readonly key: string;
  readonly isSibling: boolean;
  readonly map?: unknown;
  getValue(value: unknown, parent: unknown, context: unknown): unknown;
}

export function isReference(value: unknown): value is Reference {
  return isObject(value) && value.__isYupRef === true;
}

export interface YupError {
  readonly message: string;
  readonly path?: string | undefined;
  readonly type?: string | undefined;
  readonly params?: unknown;
  readonly inner: readonly YupError[];
}

/** The `ValidationError` of any copy of yup. Mongoose's has the same name, and no `inner`. */
export function isYupError(value: unknown): value is YupError {
  return isObject(value) && value.name === 'ValidationError' && isList(value.inner);
}
