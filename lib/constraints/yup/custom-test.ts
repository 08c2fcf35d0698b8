// Runs a yup test that is user code, or that reads a sibling, as a constraint.
import { ValidationError } from 'yup';
import type { CreateErrorOptions, TestConfig, TestContext } from 'yup';
import type {
  ConstraintContext,
  Definition,
  Params,
  Report,
} from '../../model/declare/constraint.js';
import type { YupSchema } from '../../model/resolve/resolved.js';
import { isAsyncFunction, isList, isObject, isThenable } from '../../support/objects.js';
import { isStockMessage } from '../../yup/known.js';

/** What only this package's own rules may add to a report. */
export interface InternalReport extends Report {
  code?: string;
  /** For the message alone: these may hold input, so they stay out of the violation. */
  privateParams?: Params;
}

interface Reference {
  key: string;
  getValue(value: unknown, parent: unknown, context: unknown): unknown;
}

export function isReference(value: unknown): value is Reference {
  return isObject(value) && value.__isYupRef === true;
}

/** A reference shows as the sibling's name, never as its value. */
export function publicParam(value: unknown): unknown {
  if (isList(value)) return value.map(publicParam);
  return isReference(value) ? value.key : value instanceof RegExp ? value.source : value;
}

/** A message that the user gave to yup, as one of our templates. */
export function toTemplate(message: unknown): string | undefined {
  if (typeof message !== 'string' || isStockMessage(message)) return undefined;
  return message.replace(/\$\{\s*(\w+)\s*\}/g, '{$1}');
}

export function resolveReference(item: unknown, value: unknown, ctx: ConstraintContext): unknown {
  return isReference(item) ? item.getValue(value, ctx.parent, ctx.context) : item;
}

const createdErrors = new WeakMap<object, CreateErrorOptions>();

function testContext(
  schema: YupSchema,
  config: TestConfig,
  value: unknown,
  ctx: ConstraintContext,
): TestContext {
  const { path, parent, context } = ctx;
  return {
    path,
    parent,
    schema,
    type: config.name,
    from: [{ schema, value: parent }],
    options: { context },
    originalValue: value,
    resolve: (item: unknown) => resolveReference(item, value, ctx),
    createError(overrides: CreateErrorOptions = {}) {
      const error = new ValidationError('', undefined, overrides.path, overrides.type, true);
      createdErrors.set(error, overrides);
      return error;
    },
  } as TestContext;
}

/** yup's paths start at the root; ours start at the value. A path elsewhere stays on the value. */
function relativePath(path: string | undefined, base: string, schema: YupSchema): string {
  if (path === undefined || path === base) return '';
  if (path.startsWith(`${base}.`)) return path.slice(base.length + 1);
  if (path.startsWith(`${base}[`)) return path.slice(base.length);
  return schema.type === 'object' ? path : '';
}

export function customTest(schema: YupSchema, config: TestConfig, fallback: string): Definition {
  const report = (value: unknown, ctx: ConstraintContext, found: CreateErrorOptions): void => {
    const { label } = schema.spec;
    const message = found.message ?? config.message;
    const params = { ...found.params, value, originalValue: value, label };
    const privateParams = { ...params, path: label ?? ctx.path };
    const made: InternalReport = {
      path: relativePath(found.path, ctx.path, schema),
      privateParams,
    };
    if (found.type) made.code = found.type;
    if (typeof message === 'function') {
      const text: unknown = message({ ...ctx.params, ...privateParams });
      Object.assign(made, { message: '{text}', privateParams: { text } });
    } else if (found.message !== undefined) made.message = toTemplate(message);
    ctx.report(made);
  };

  const conclude = (value: unknown, ctx: ConstraintContext, result: unknown): boolean => {
    if (result instanceof ValidationError) {
      for (const error of result.inner.length > 0 ? result.inner : [result]) {
        // An error from elsewhere has a finished message, which may quote the input.
        const isOwnWords = error.params === undefined;
        const { type, path } = error;
        const message = isOwnWords ? (): string => error.message : undefined;
        report(value, ctx, createdErrors.get(error) ?? { type, path, message });
      }
    } else if (!result) report(value, ctx, {});
    return true;
  };

  return {
    name: config.name ?? 'test',
    message: fallback,
    async: isAsyncFunction(config.test),
    validate(value, ctx) {
      const recover = (error: unknown): boolean => {
        if (error instanceof ValidationError) return conclude(value, ctx, error);
        throw error;
      };
      const context = testContext(schema, config, value, ctx);
      let result: unknown;
      try {
        result = config.test.call(context, value, context);
      } catch (error) {
        return recover(error);
      }
      if (!isThenable(result)) return conclude(value, ctx, result);
      return result.then((outcome) => conclude(value, ctx, outcome), recover);
    },
  };
}
