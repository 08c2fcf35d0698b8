// yup does not mark its own tests and transforms, and a user's may have the same name.
// They are told apart by their source text, compared with samples from the installed yup.
import { array, boolean, date, defaultLocale, mixed, number, string } from 'yup';
import type { TestConfig } from 'yup';
import type { YupSchema } from '../model/resolve/resolved.js';

export type Transform = (this: YupSchema, ...args: unknown[]) => unknown;

export function testsOf(schema: { tests: readonly { OPTIONS?: unknown }[] }): TestConfig[] {
  return schema.tests.map((test) => test.OPTIONS as TestConfig);
}

function fingerprint(type: string, { test, params = {} }: TestConfig): string {
  return `${type} ${Object.keys(params).join()} ${String(test)}`;
}

const testSamples = {
  'string.required': string().required(),
  'string.length': string().length(1),
  'string.min': string().min(1),
  'string.max': string().max(1),
  'string.matches': string().matches(/x/),
  'string.trim': string().trim(),
  'string.lowercase': string().lowercase(),
  'string.uppercase': string().uppercase(),
  'number.min': number().min(1),
  'number.max': number().max(1),
  'number.moreThan': number().moreThan(1),
  'number.lessThan': number().lessThan(1),
  'number.integer': number().integer(),
  'boolean.isTrue': boolean().isTrue(),
  'boolean.isFalse': boolean().isFalse(),
  'date.min': date().min(new Date(0)),
  'date.max': date().max(new Date(0)),
  'array.length': array().length(1),
  'array.min': array().min(1),
  'array.max': array().max(1),
};

export type KnownTest = keyof typeof testSamples;

const knownTests = new Map(
  Object.entries(testSamples).flatMap(([id, schema]) =>
    testsOf(schema).map((test) => [fingerprint(schema.type, test), id as KnownTest] as const),
  ),
);

export function knownTest(schema: YupSchema, test: TestConfig): KnownTest | undefined {
  return knownTests.get(fingerprint(schema.type, test));
}

/** The string method that a transform calls, or `cast` for the one that every scalar starts with. */
export type KnownTransform = 'cast' | 'trim' | 'toLowerCase' | 'toUpperCase';

const knownTransforms = new Map<string, KnownTransform>([
  ...[string(), number(), boolean(), date()].map(
    (schema) => [String(schema.transforms[0]), 'cast'] as const,
  ),
  [String(string().trim().transforms[1]), 'trim'],
  [String(string().lowercase().transforms[1]), 'toLowerCase'],
  [String(string().uppercase().transforms[1]), 'toUpperCase'],
]);

export function knownTransform(transform: unknown): KnownTransform | undefined {
  return knownTransforms.get(String(transform));
}

// Read at load, so that what an application later passes to setLocale counts as its own words.
const stockMessages = new Set(
  Object.values(defaultLocale).flatMap((messages: object): unknown[] => Object.values(messages)),
);

export function isStockMessage(message: unknown): boolean {
  return message === undefined || stockMessages.has(message);
}

/** What yup keeps private and `describe()` leaves out or computes by calling user code. */
export interface YupInternals {
  readonly conditions: readonly unknown[];
  readonly internalTests: Readonly<Record<string, { OPTIONS: TestConfig } | undefined>>;
  readonly _whitelist: ReadonlySet<unknown>;
  readonly _blacklist: ReadonlySet<unknown>;
  readonly _typeCheck: unknown;
}

export function internalsOf(schema: object): YupInternals {
  return schema as YupInternals;
}

const acceptsAnything = String(internalsOf(mixed())._typeCheck);

/** Whether this is `mixed(check)`. */
export function hasOwnTypeCheck(schema: YupSchema): boolean {
  return schema.type === 'mixed' && String(internalsOf(schema)._typeCheck) !== acceptsAnything;
}
