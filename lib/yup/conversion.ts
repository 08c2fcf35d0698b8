// The transforms and the default of a field's yup types.
import type { YupSchema } from '../model/resolve/resolved.js';
import { isObject } from '../support/objects.js';
import { hasOwnTypeCheck, knownTransform } from './known.js';
import type { Transform } from './known.js';

export type StringMethod = 'trim' | 'toLowerCase' | 'toUpperCase';

export interface Transformation {
  readonly apply: (value: unknown) => unknown;
  /** The string methods that do the same, where no transform is user code. */
  readonly methods: readonly StringMethod[] | undefined;
}

export interface Fallback {
  /** A fresh default; `undefined` if its function gave none. */
  readonly make: () => unknown;
  /** The default itself, where it is not a function. */
  readonly fixed: { readonly value: unknown } | undefined;
}

// As in yup, a strict schema neither transforms nor fills in.
function lenient(schemas: readonly YupSchema[]): YupSchema[] {
  return schemas.filter((schema) => !schema.spec.strict);
}

export function transformationOf(schemas: readonly YupSchema[]): Transformation | undefined {
  const steps = new Map<Transform, YupSchema>();
  for (const schema of lenient(schemas)) {
    for (const step of schema.transforms) {
      // Types are checked and read before this, so yup's guessing cast has nothing to do.
      if (knownTransform(step) !== 'cast') steps.set(step as Transform, schema);
    }
  }
  if (steps.size === 0) return undefined;
  const list = [...steps];
  const methods = list.map(([step]) => knownTransform(step));
  return {
    methods: methods.every(Boolean) ? (methods as StringMethod[]) : undefined,
    apply(original) {
      let value = original;
      for (const [step, schema] of list) value = step.call(schema, value, original, schema, {});
      return value;
    },
  };
}

export function fallbackOf(schemas: readonly YupSchema[]): Fallback | undefined {
  const schema = lenient(schemas).findLast(({ spec }) => spec.default !== undefined);
  if (!schema) return undefined;
  const value: unknown = schema.spec.default;
  if (typeof value === 'function') {
    return { make: (): unknown => value.call(schema, {}), fixed: undefined };
  }
  return { make: () => (isObject(value) ? schema.getDefault() : value), fixed: { value } };
}

/** The check of `mixed(check)`. */
export function typeCheckOf(
  schemas: readonly YupSchema[],
): ((value: unknown) => boolean) | undefined {
  const checked = schemas.filter(hasOwnTypeCheck);
  return checked.length > 0 ? (value) => checked.every((each) => each.isType(value)) : undefined;
}
