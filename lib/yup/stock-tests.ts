// Recognises yup's stock tests, such as min(). yup does not mark them, and a user's test may have
// the same name. A test counts as stock if its options have the same keys in the same order as
// yup's, and it gives yup's answers to some sample values. Other tests are never called here.
import type { StringSchema, TestConfig } from 'yup';
import { cached, lazy } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { abandon, isThenable } from '../support/objects.js';
import { testsOf } from './schema.js';
import type { YupSchema } from './schema.js';

export type StockTest =
  | `string.${'required' | 'matches' | 'trim' | 'lowercase' | 'uppercase'}`
  | `${'string' | 'array'}.length`
  | `${'string' | 'array' | 'number' | 'date'}.${'min' | 'max'}`
  | `number.${'moreThan' | 'lessThan' | 'integer'}`
  | `boolean.${'isTrue' | 'isFalse'}`
  | `object.${'closed' | 'open'}`;

/** Sample values, and the test that each pattern of answers identifies: `+` passes, `-` fails. */
type Probe = readonly [values: readonly unknown[], answers: Readonly<Record<string, StockTest>>];

const BOUNDED = 'message,name,exclusive,params,skipAbsent,test';

/** Keyed by the schema's type and the test's name, parameters and option keys. Each bound is 2. */
const probes = /* @__PURE__ */ lazy((): Readonly<Record<string, Probe>> => {
  const numbers = [1, 2, 3];
  const lengths = numbers.map((length) => ({ length }));
  const unknownKeys: Probe = [[{}, { a: 1 }], { '+-': 'object.closed', '++': 'object.open' }];
  return {
    'string required  message,name,skipAbsent,test': [
      [{ length: 0 }, { length: 1 }],
      { '-+': 'string.required' },
    ],
    [`string length length ${BOUNDED}`]: [lengths, { '-+-': 'string.length' }],
    [`string min min ${BOUNDED}`]: [lengths, { '-++': 'string.min' }],
    'string max max name,exclusive,message,params,skipAbsent,test': [
      lengths,
      { '++-': 'string.max' },
    ],
    'string * regex name,message,params,skipAbsent,test': [
      [{ search: () => -1 }, { search: () => 0 }],
      { '-+': 'string.matches' },
    ],
    'string string_case  message,name,exclusive,skipAbsent,test': [
      ['a', 'A', '1'],
      { '+-+': 'string.lowercase', '-++': 'string.uppercase' },
    ],
    [`number min min ${BOUNDED}`]: [numbers, { '-++': 'number.min' }],
    [`number max max ${BOUNDED}`]: [numbers, { '++-': 'number.max' }],
    [`number min more ${BOUNDED}`]: [numbers, { '--+': 'number.moreThan' }],
    [`number max less ${BOUNDED}`]: [numbers, { '+--': 'number.lessThan' }],
    'number integer  name,message,skipAbsent,test': [
      [-1, 0, 2 ** 60, 0.5, '1'],
      { '+++--': 'number.integer' },
    ],
    'boolean is-value value message,name,exclusive,params,test': [
      [true, false],
      { '+-': 'boolean.isTrue', '-+': 'boolean.isFalse' },
    ],
    [`date min min ${BOUNDED}`]: [numbers, { '-++': 'date.min' }],
    [`date max max ${BOUNDED}`]: [numbers, { '++-': 'date.max' }],
    [`array length length ${BOUNDED}`]: [lengths, { '-+-': 'array.length' }],
    [`array min min ${BOUNDED}`]: [lengths, { '-++': 'array.min' }],
    [`array max max ${BOUNDED}`]: [lengths, { '++-': 'array.max' }],
    'object exact  name,exclusive,message,test': unknownKeys,
    'object noUnknown  name,exclusive,message,test': unknownKeys,
  };
});

function answersOf({ test }: TestConfig, values: readonly unknown[]): string {
  const context = { resolve: () => 2, schema: { fields: {} }, createError: () => false };
  const answer = (value: unknown): string => {
    const result = (test as (value: unknown) => unknown).call(context, value);
    if (isThenable(result)) abandon(result);
    return result === true ? '+' : result === false ? '-' : '?';
  };
  try {
    return values.map(answer).join('');
  } catch {
    return '?';
  }
}

/** Every `trim()` of one copy of yup has the same function as its test. */
function isTrim(schema: YupSchema, { name, test }: TestConfig): boolean {
  if (name !== 'trim' || schema.type !== 'string' || !('trim' in schema)) return false;
  const sample = (schema as unknown as StringSchema).trim() as unknown as YupSchema;
  return testsOf(sample).at(-1)?.test === test;
}

function identify(schema: YupSchema, config: TestConfig): StockTest | undefined {
  if (isTrim(schema, config)) return 'string.trim';
  const params = Object.keys(config.params ?? {}).join();
  // matches() takes any name.
  const name = params === 'regex' ? '*' : config.name;
  const probe = probes()[`${schema.type} ${name} ${params} ${Object.keys(config).join()}`];
  return probe?.[1][answersOf(config, probe[0])];
}

const identities = /* @__PURE__ */ new WeakMap<TestConfig, StockTest | null>();

export function stockTest(schema: YupSchema, config: TestConfig): StockTest | undefined {
  return cached(identities, config, () => identify(schema, config) ?? null) ?? undefined;
}

/** Finds one of these stock tests. All must be of one schema type, and have no parameters. */
export function findStockTest(schema: YupSchema, ...ids: StockTest[]): TestConfig | undefined {
  if (schema.tests.length === 0 || !ids[0]?.startsWith(schema.type)) return undefined;
  const isSought = (config: TestConfig): boolean =>
    !config.params && ids.includes(stockTest(schema, config) as StockTest);
  return testsOf(schema).find(isSought);
}

/**
 * Runs a stock test, which uses only `resolve` from its context. A throw counts as a failure, since
 * a client can cause one: with a sibling that cannot be compared, or text too long for `url()`.
 */
export function stockCheck(
  config: TestConfig,
  resolve: (item: unknown) => unknown = (item) => item,
): (value: unknown) => boolean {
  const test = config.test as (value: unknown) => boolean;
  const context = { resolve };
  return (value) => {
    try {
      return test.call(context, value);
    } catch (error) {
      if (error instanceof DefinitionError) throw error;
      return false;
    }
  };
}
