// Runs a yup test that is user code, or that reads a sibling, as a constraint.
import { ValidationError } from 'yup';
import type { CreateErrorOptions, TestConfig, TestContext } from 'yup';
import type { ConstraintContext, Definition, Params } from '../../model/declare/constraint.js';
import { isAsyncFunction, isObject, isThenable } from '../../support/objects.js';
import { notPromise } from '../../support/synchronous.js';
import { isReference, isYupError } from '../../yup/schema.js';
import type { Reference, YupError, YupSchema } from '../../yup/schema.js';
import { messageReport, shownParams, toTemplate } from './messages.js';
import type { InternalReport } from './messages.js';

/** The context that rules really receive. Only `ConstraintContext` is public. */
export interface FullContext extends ConstraintContext {
  /** The objects around the value, nearest first. */
  readonly ancestors: readonly unknown[];
  /** What the client sent, where the value holds stored data too. */
  readonly sent: unknown;
}

/** A message may quote what the client sent, but not the stored data that was merged into it. */
export function quotable(value: unknown, ctx: ConstraintContext): unknown {
  return (ctx as FullContext).sent ?? value;
}

const createdErrors = /* @__PURE__ */ new WeakMap<object, CreateErrorOptions>();

function createError(overrides: CreateErrorOptions = {}): ValidationError {
  const error = new ValidationError('', undefined, overrides.path, overrides.type, true);
  createdErrors.set(error, overrides);
  return error;
}

function valueOf(ref: Reference, value: unknown, parent: unknown, context: unknown): unknown {
  const found = ref.getValue(value, parent, context);
  return ref.map ? notPromise('The "map" of a ref()', found) : found;
}

// A class, because V8 is slow to create an object literal with a getter, and each call needs one.
class YupTestContext {
  readonly #ctx: ConstraintContext;
  readonly path: string;
  readonly parent: unknown;
  readonly options: { context: unknown; parent: unknown };
  readonly resolve: (item: unknown) => unknown;
  readonly createError = createError;

  constructor(
    readonly schema: YupSchema,
    readonly type: string | undefined,
    readonly originalValue: unknown,
    ctx: ConstraintContext,
  ) {
    const { path, parent, context } = (this.#ctx = ctx);
    this.path = path;
    this.parent = parent;
    this.options = { context, parent };
    this.resolve = (item) =>
      isReference(item) ? valueOf(item, originalValue, parent, context) : item;
  }

  get from(): { schema: YupSchema; value: unknown }[] {
    const { schema, originalValue } = this;
    const { ancestors } = this.#ctx as FullContext;
    const objects = schema.type === 'object' ? [originalValue, ...ancestors] : ancestors;
    return objects.map((value) => ({ schema, value }));
  }
}

/** yup's paths start at the root. The test of an object may also name a member by its key alone. */
function placeOf(path: string | undefined, base: string, schema: YupSchema): InternalReport {
  if (!path || path === base) return {};
  if (path.startsWith(`${base}.`)) return { path: path.slice(base.length + 1) };
  if (path.startsWith(`${base}[`)) return { path: path.slice(base.length) };
  return { path: schema.type === 'object' ? path : '', outerPath: path };
}

function optionsOf(error: YupError): CreateErrorOptions {
  // An error from another schema has a rendered message, which may quote the input. It is not used.
  const message = error.params === undefined ? (): string => error.message : undefined;
  return createdErrors.get(error) ?? { type: error.type, path: error.path, message };
}

/** `params` are the test's parameters, in the form that its message shows. */
export function testRule(
  schema: YupSchema,
  config: TestConfig,
  params: Params,
  fallback: string,
): Definition {
  const report = (value: unknown, ctx: ConstraintContext, found: CreateErrorOptions): void => {
    const message = found.message || config.message;
    const all = { ...params, ...shownParams(found.params ?? {}) };
    const made = messageReport(schema, message, all, quotable(value, ctx), ctx.path);
    Object.assign(made, placeOf(found.path, ctx.path, schema));
    if (found.message) made.message ??= toTemplate(found.message);
    if (found.type) made.code = found.type;
    ctx.report(made);
  };

  const conclude = (value: unknown, ctx: ConstraintContext, result: unknown): boolean => {
    if (isYupError(result)) {
      const errors = result.inner.length > 0 ? result.inner : [result];
      for (const error of errors) report(value, ctx, optionsOf(error));
    } else if (!result || (isObject(result) && result.name === 'ValidationError')) {
      report(value, ctx, {});
    }
    return true;
  };

  return {
    yupSchema: schema,
    name: config.name ?? 'test',
    message: fallback,
    async: isAsyncFunction(config.test),
    validate(value, ctx) {
      const recover = (error: unknown): boolean => {
        if (isYupError(error)) return conclude(value, ctx, error);
        throw error;
      };
      const context = new YupTestContext(schema, config.name, value, ctx) as TestContext;
      let result: unknown;
      try {
        result = config.test.call(context, value, context);
      } catch (error) {
        return recover(error);
      }
      if (!isThenable(result)) return conclude(value, ctx, result);
      return Promise.resolve(result).then((outcome) => conclude(value, ctx, outcome), recover);
    },
  };
}
