// yup's transforms are closures that look like a user's, so they are told by counting: a scalar
// starts with one that casts, and trim() and its kin each add one beside their test.
import { findOwnTest } from './own-tests.js';
import { insidesOf } from './schema.js';
import type { Transform, YupSchema } from './schema.js';

export type StringMethod = 'trim' | 'toLowerCase' | 'toUpperCase';

const SAMPLE = ' aB ';
const METHODS: readonly StringMethod[] = ['trim', 'toLowerCase', 'toUpperCase'];

/** A method of each class that casts. A user's own class may have the type and not the cast. */
const CASTING: Readonly<Record<string, string>> = {
  string: 'matches',
  number: 'moreThan',
  boolean: 'isTrue',
  date: 'prepareParam',
};

export function hasCast(schema: YupSchema): boolean {
  return (CASTING[schema.type] ?? '') in schema;
}

function afterCast(schema: YupSchema): readonly Transform[] {
  return insidesOf(schema).transforms.slice(hasCast(schema) ? 1 : 0);
}

function testedTransforms(schema: YupSchema): number {
  const trim = findOwnTest(schema, 'string.trim');
  return (trim ? 1 : 0) + (findOwnTest(schema, 'string.lowercase', 'string.uppercase') ? 1 : 0);
}

function methodOf(schema: YupSchema, transform: Transform): StringMethod | undefined {
  const result = transform.call(schema, SAMPLE, SAMPLE, schema);
  return METHODS.find((name) => SAMPLE[name]() === result);
}

/** The string methods that do all that the transforms do; `undefined` if one may be a user's. */
export function methodsOf(schema: YupSchema): Map<Transform, StringMethod> | undefined {
  const transforms = afterCast(schema);
  if (transforms.length !== testedTransforms(schema)) return undefined;
  const methods = transforms.map((transform) => [transform, methodOf(schema, transform)] as const);
  return methods.every(([, name]) => name) ? (new Map(methods) as never) : undefined;
}

function behaviourOf(schema: YupSchema, transform: Transform): string {
  const outcomes = [null, '', '1', 5, SAMPLE].map((value) => {
    try {
      const result = transform.call(schema, value, value, schema);
      return `${typeof result} ${String(result)}`;
    } catch {
      return 'throws';
    }
  });
  return outcomes.join();
}

/**
 * Whether a transform does more than cast, trim or change case. `concat()` and a repeated `trim()`
 * upset the count, so there the transforms are tried: ask this only to refuse the schema.
 */
export function hasUserTransform(schema: YupSchema): boolean {
  if (methodsOf(schema)) return false;
  const { transforms } = insidesOf(schema);
  const isTested = testedTransforms(schema) > 0;
  if (!hasCast(schema) || !(isTested || afterCast(schema).every(({ length }) => length === 2))) {
    return true;
  }
  const ofMethods = METHODS.map(
    (name): Transform =>
      (text) =>
        text && (text as string)[name](),
  );
  const own = [transforms[0] as Transform, ...(isTested ? ofMethods : [])];
  const known = own.map((transform) => behaviourOf(schema, transform));
  return transforms.some((transform) => !known.includes(behaviourOf(schema, transform)));
}
