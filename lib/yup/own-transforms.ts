// yup's transforms are closures that look like a user's, so they are told by counting: a scalar
// starts with one that casts, and trim() and its kin each add one beside their test.
// Where concat() or a repeated call upsets the count, their source is compared with yup's own.
import type { StringSchema } from 'yup';
import { findOwnTest } from './own-tests.js';
import { insidesOf } from './schema.js';
import type { Transform, YupSchema } from './schema.js';

export type StringMethod = 'trim' | 'toLowerCase' | 'toUpperCase';

const SAMPLE = ' aB ';
const METHODS: readonly StringMethod[] = ['trim', 'toLowerCase', 'toUpperCase'];
const YUP_NAMES = { trim: 'trim', toLowerCase: 'lowercase', toUpperCase: 'uppercase' } as const;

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

/** The string methods that have left a test in the schema. Both cases leave the same one. */
function testedMethods(schema: YupSchema): StringMethod[] {
  const trims = findOwnTest(schema, 'string.trim');
  const changesCase = findOwnTest(schema, 'string.lowercase', 'string.uppercase');
  return METHODS.filter((name) => (name === 'trim' ? trims : changesCase));
}

/** What this copy of yup writes for each method, where the runtime shows a function's source. */
function sourcesOf(schema: YupSchema, methods: readonly StringMethod[]): Map<string, StringMethod> {
  const sources = methods.map((name) => {
    const sample = (schema as unknown as StringSchema)[YUP_NAMES[name]]() as unknown as YupSchema;
    return [String(insidesOf(sample).transforms.at(-1)), name] as const;
  });
  return new Map(sources.filter(([source, name]) => source.includes(name)));
}

function byBehaviour(schema: YupSchema, transform: Transform): StringMethod | undefined {
  const result = transform.call(schema, SAMPLE, SAMPLE, schema);
  return METHODS.find((name) => SAMPLE[name]() === result);
}

/** `concat()` brings a second cast, which has nothing left to do. */
function withoutCasts(schema: YupSchema): readonly Transform[] {
  const { transforms } = insidesOf(schema);
  if (!hasCast(schema)) return transforms;
  const cast = String(transforms[0]);
  return transforms.slice(1).filter((each) => !cast.includes('return') || String(each) !== cast);
}

/** The string methods that do all that the transforms do; `undefined` if one may be a user's. */
export function methodsOf(schema: YupSchema): Map<Transform, StringMethod> | undefined {
  const tested = testedMethods(schema);
  const tests = new Set(tested.map((name) => name === 'trim')).size;
  const { transforms } = insidesOf(schema);
  const casts = hasCast(schema) ? 1 : 0;
  const isCounted = transforms.length === casts + tests;
  const sources = isCounted ? undefined : sourcesOf(schema, tested);
  const methods = new Map<Transform, StringMethod>();
  const added = isCounted ? transforms.slice(casts) : withoutCasts(schema);
  for (const transform of added) {
    const name = sources ? sources.get(String(transform)) : byBehaviour(schema, transform);
    if (!name) return undefined;
    methods.set(transform, name);
  }
  return methods;
}
