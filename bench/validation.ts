import { parse } from 'node:querystring';
import { Ajv } from 'ajv';
import { type } from 'arktype';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import type { ValidationError as ClassError } from 'class-validator';
import { validator } from 'express-dto-views';
import type { Validator } from 'express-dto-views';
import type { ValidationError } from 'yup';
import { interpreted, invalidOrder, order, parsed } from './data.js';
import { race, sink } from './measure.js';
import type { Contestants } from './measure.js';
import { ClassOrder } from './models/class-peers.js';
import { arkModel, inputFor, jsonModel, ourModel } from './models/generated.js';
import { Order, OrdinaryOrder, Search } from './models/ours.js';
import {
  arkOrder,
  arkStripping,
  jsonOrder,
  jsonSearch,
  yupOrder,
  yupSearch,
  zodOrder,
  zodSearch,
} from './models/schema-peers.js';
import { printTimes, US } from './report.js';

const ours = validator(Order);
const ajv = new Ajv({ allErrors: true }).compile(jsonOrder);

function countClassErrors(errors: ClassError[]): number {
  const own = (error: ClassError): number => Object.keys(error.constraints ?? {}).length;
  return errors.reduce(
    (sum, error) => sum + own(error) + countClassErrors(error.children ?? []),
    0,
  );
}

function countArkErrors(result: unknown): number {
  return result instanceof type.errors ? result.issues.map((issue) => issue.message).length : 0;
}

function countViolations(result: ReturnType<Validator<unknown>['check']>): number {
  return result.ok ? 0 : result.violations.length;
}

/** Each gives the number of violations, with their messages made. */
const counting: Contestants = {
  [US]: (input) => countViolations(ours.check(input)),
  Ajv: (input) => (ajv(input) ? 0 : ajv.errors?.length),
  ArkType: (input) => countArkErrors(arkOrder(input)),
  'ArkType, stripping unknown keys': (input) => countArkErrors(arkStripping(input)),
  zod: (input) => zodOrder.safeParse(input).error?.issues.length ?? 0,
  yup: (input) => {
    try {
      yupOrder.validateSync(input, { abortEarly: false, disableStackTrace: true });
      return 0;
    } catch (error) {
      return (error as ValidationError).errors.length;
    }
  },
  'class-validator': (input: object) =>
    countClassErrors(validateSync(plainToInstance(ClassOrder, input))),
};

export function validInput(): void {
  printTimes(
    'Validate one valid order',
    race(counting, parsed(order), () => 0),
    ['Ajv', 'ArkType'],
  );
}

export function invalidInput(): void {
  printTimes(
    'Validate an order with three violations',
    race(counting, parsed(invalidOrder), () => 3),
    ['zod'],
  );
}

export function ordinaryModels(): void {
  const ordinary = validator(OrdinaryOrder);
  const check = (each: Validator<unknown>) => (input: object) => countViolations(each.check(input));
  printTimes('Other orders, for us alone', {
    ...race(
      { 'A class with yup rules, trim, a default and a custom constraint': check(ordinary) },
      parsed(order),
      () => 0,
    ),
    ...race(
      { 'An unknown key to strip': check(ours) },
      parsed((seed) => ({ ...order(seed), stray: 1 })),
      () => 0,
    ),
    ...race(
      { 'The valid order, interpreted': check(ours) },
      parsed((seed) => interpreted(order(seed))),
      () => 0,
    ),
  });
}

export function queryString(): void {
  const search = validator(Search, { coerce: true });
  const coercing = new Ajv({ coerceTypes: 'array' }).compile(jsonSearch);
  const text = (page: number): string =>
    `q=kettle&page=${page}&limit=20&archived=false&sort=price&tag=a&tag=b`;
  const texts = Array.from({ length: 64 }, (_, at) => text(at + 1));
  const expected = (at: number): object => ({
    q: 'kettle',
    page: at + 1,
    limit: 20,
    archived: false,
    sort: 'price',
    tag: ['a', 'b'],
  });
  // Ajv converts in place, so it gets a copy, as it would need to keep the original.
  const contestants: Contestants = {
    [US]: (query) => {
      const result = search.check(query);
      return result.ok && result.value;
    },
    Ajv: (query: object) => {
      const copy = { ...query };
      return coercing(copy) && copy;
    },
    zod: (query) => zodSearch.parse(query),
    yup: (query: object) => yupSearch.validateSync({ ...query }),
  };
  printTimes(
    'Read a parsed query string of six keys',
    race(
      contestants,
      texts.map((each) => parse(each)),
      expected,
    ),
    ['Ajv', 'zod'],
  );
}

export function amongOtherModels(): void {
  const compiler = new Ajv({ allErrors: true });
  for (let id = 0; id < 50; id++) {
    const input = inputFor(id);
    for (const check of [
      validator(ourModel(id)).check,
      compiler.compile(jsonModel(id)),
      arkModel(id),
    ]) {
      for (let call = 0; call < 20_000; call++) sink[0] = check(input);
    }
  }
  const fastest = Object.entries(counting).filter(([name]) =>
    [US, 'Ajv', 'ArkType'].includes(name),
  );
  const times = race(Object.fromEntries(fastest), parsed(order), () => 0);
  printTimes('Validate one valid order, with 50 other models warm', times, ['Ajv', 'ArkType']);
}
