// Each contestant strips unknown keys and finds all violations. It gives the clean value, or the
// number of violations once it has read their messages.
import { Ajv } from 'ajv';
import type { Options } from 'ajv';
import { type } from 'arktype';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import type { ValidationError as ClassError } from 'class-validator';
import type { ValidationError } from 'yup';
import type { ZodType } from 'zod';
import { byEachBuild } from '../builds.js';
import type { Contestants } from '../measure.js';
import { ClassOrder } from './class-peers.js';
import type { Check } from './our-jobs.js';
import { arkStripping, jsonOrder, yupOrder } from './schema-peers.js';
import { typiaOrder } from './typia-peer.js';
import { zodOrder } from './zod-peer.js';

export const ARK_STRIPPING = 'ArkType, stripping unknown keys';

/** We count the code points of a text only near a bound. Ajv is spared counting them at all. */
export const AJV_OPTIONS: Options = {
  allErrors: true,
  removeAdditional: 'all',
  unicode: false,
  logger: false,
};

// Each has its own loop: one that all shared would meet too many shapes to stay fast.

export function byArk(schema: Check): Check {
  return (input) => {
    const result = schema(input);
    if (!(result instanceof type.errors)) return result;
    return result.issues.reduce((count, { message }) => count + (message ? 1 : 0), 0);
  };
}

export function byZod(schema: ZodType): Check {
  return (input) => {
    const result = schema.safeParse(input);
    if (result.success) return result.data;
    return result.error.issues.reduce((count, { message }) => count + (message ? 1 : 0), 0);
  };
}

export function byAjv(options: Options = {}): Check {
  const check = new Ajv({ ...AJV_OPTIONS, ...options }).compile(jsonOrder);
  return (input) =>
    check(input)
      ? input
      : check.errors?.reduce((count, { message }) => count + (message ? 1 : 0), 0);
}

/** typia has no messages; what it expected stands in for one. */
function byTypia(): Check {
  const check = typiaOrder();
  return (input) => {
    const result = check(input);
    if (result.success) return result.data;
    return result.errors.reduce((count, { expected }) => count + (expected ? 1 : 0), 0);
  };
}

function byYup(input: unknown): unknown {
  try {
    const options = { abortEarly: false, stripUnknown: true, disableStackTrace: true };
    return yupOrder.validateSync(input, options);
  } catch (error) {
    return (error as ValidationError).errors.length;
  }
}

function countClassErrors(errors: ClassError[] = []): number {
  const own = (error: ClassError): number => Object.keys(error.constraints ?? {}).length;
  return errors.reduce((sum, error) => sum + own(error) + countClassErrors(error.children), 0);
}

function byClassValidator(input: unknown): unknown {
  const value = plainToInstance(ClassOrder, input, { excludeExtraneousValues: true });
  return countClassErrors(validateSync(value)) || value;
}

let fastest: Contestants | undefined;

/** The same functions for every job, as one route meets every kind of input. */
export function fastContestants(): Contestants {
  return (fastest ??= {
    ...byEachBuild((jobs) => jobs.checkOrder()),
    Ajv: byAjv(),
    [ARK_STRIPPING]: byArk(arkStripping),
    typia: byTypia(),
  });
}

export function slowContestants(): Contestants {
  return { zod: byZod(zodOrder), yup: byYup, 'class-validator': byClassValidator };
}
