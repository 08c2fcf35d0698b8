// Recognises yup's stock transforms by counting: a scalar schema starts with one cast, and trim(),
// lowercase() and uppercase() each add one transform and one test. concat() or a repeated call
// breaks the count, and then a transform's source is compared with yup's. Nothing else can work
// there: each is a new unmarked closure, and calling it could run a user's code at start-up.
import type { StringSchema } from 'yup';
import { insidesOf } from './schema.js';
import type { Transform, YupSchema } from './schema.js';
import { findStockTest } from './stock-tests.js';

export type StringMethod = 'trim' | 'toLowerCase' | 'toUpperCase';

const SAMPLE = ' aB ';
const METHODS: readonly StringMethod[] = ['trim', 'toLowerCase', 'toUpperCase'];
const YUP_NAMES = { trim: 'trim', toLowerCase: 'lowercase', toUpperCase: 'uppercase' } as const;

/** A method of each yup class that has a cast. A user's class may have the type but no cast. */
const CASTING: Readonly<Record<string, string>> = {
  string: 'matches',
  number: 'moreThan',
  boolean: 'isTrue',
  date: 'prepareParam',
};

export function hasCast(schema: YupSchema): boolean {
  return (CASTING[schema.type] ?? '') in schema;
}

/** lowercase() and uppercase() share a test name, so either test stands for both methods. */
function testedMethods(schema: YupSchema): StringMethod[] {
  const trims = findStockTest(schema, 'string.trim');
  const changesCase = findStockTest(schema, 'string.lowercase', 'string.uppercase');
  return METHODS.filter((name) => (name === 'trim' ? trims : changesCase));
}

/** The source of each method's transform in this copy of yup. Empty if the runtime hides source. */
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

/** Drops the cast, and the duplicate that `concat()` adds. */
function withoutCasts(schema: YupSchema): readonly Transform[] {
  const { transforms } = insidesOf(schema);
  if (!hasCast(schema)) return transforms;
  const cast = String(transforms[0]);
  return transforms.slice(1).filter((each) => !cast.includes('return') || String(each) !== cast);
}

/** The string method that equals each transform; `undefined` if any transform may be a user's. */
export function methodsOf(schema: YupSchema): Map<Transform, StringMethod> | undefined {
  const { transforms } = insidesOf(schema);
  const casts = hasCast(schema) ? 1 : 0;
  const methods = new Map<Transform, StringMethod>();
  if (transforms.length === casts) return methods;
  const tested = testedMethods(schema);
  const tests = new Set(tested.map((name) => name === 'trim')).size;
  const sources = transforms.length === casts + tests ? undefined : sourcesOf(schema, tested);
  for (const transform of withoutCasts(schema)) {
    const name = sources ? sources.get(String(transform)) : byBehaviour(schema, transform);
    if (!name) return undefined;
    methods.set(transform, name);
  }
  return methods;
}
