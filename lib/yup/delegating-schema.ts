// A yup schema that hands validation to our validator. It has to be a subclass, because a yup test
// cannot replace the value and a transform cannot be async.
import { MixedSchema, ValidationError } from 'yup';
import type { ValidateOptions } from 'yup';
import { DefinitionError } from '../support/definition-error.js';
import { isList, isObject, isPlainObject } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { parsePath } from '../support/path.js';
import { assertNotAsync, notPromise } from '../support/synchronous.js';
import { insidesOf } from './schema.js';
import type { YupSchema } from './schema.js';
import { assertKnownYup } from './self-check.js';

interface DelegateViolation {
  readonly path: string;
  readonly code: string;
  readonly message: string;
  readonly params?: Dictionary;
}

type DelegateResult =
  | { readonly ok: true; readonly value: unknown }
  | { readonly ok: false; readonly violations: readonly DelegateViolation[] };

interface Delegate {
  readonly check: (input: unknown, context: unknown) => DelegateResult;
  readonly checkAsync: (input: unknown, context: unknown) => Promise<DelegateResult>;
  /** The converted value. Returns the input unchanged if it is invalid or needs an async check. */
  readonly clean: (input: unknown, context: unknown) => unknown;
}

interface RunOptions extends ValidateOptions {
  assert?: boolean;
  sync?: boolean;
  path?: string;
  parent?: Dictionary;
  key?: string;
  index?: number;
  __validating?: boolean;
}

function toError({ path, code, message, params }: DelegateViolation, base = ''): ValidationError {
  const whole = base && path && !path.startsWith('[') ? `${base}.${path}` : base + path;
  return Object.assign(new ValidationError(message, undefined, whole, code), { params });
}

function valueAt(path: string, result: DelegateResult, input: unknown): unknown {
  const isBelow = (other: DelegateViolation): boolean =>
    other.path.startsWith(path) && /^(?:$|[.[])/.test(other.path.slice(path.length));
  const errors = result.ok ? [] : result.violations.filter(isBelow).map((each) => toError(each));
  if (errors.length > 0) {
    throw errors.length === 1 ? (errors[0] as Error) : new ValidationError(errors);
  }
  const whole = result.ok ? result.value : input;
  return parsePath(path).reduce((value, key) => (value as Dictionary | undefined)?.[key], whole);
}

function copyOf(value: unknown): unknown {
  return isList(value) ? [...value] : isPlainObject(value) ? { ...value } : value;
}

export function delegatingSchema({ check, checkAsync, clean }: Delegate): MixedSchema {
  // An enclosing yup schema casts its members before it validates them. This maps each cast value
  // back to its input, so that the model checks what was really sent.
  const inputs = new WeakMap<object, unknown>();

  class DelegatingSchema extends MixedSchema {
    override transform(transform: (...args: never[]) => unknown): this {
      assertNotAsync('toYup(): a transform', transform);
      return super.transform(transform as never);
    }

    /** Runs the transforms and the default that were chained onto this schema. */
    private castChained(raw: unknown, run: RunOptions): unknown {
      const input: unknown = super._cast(raw, run);
      return input === raw ? input : notPromise('toYup(): a transform or a default', input);
    }

    protected override _cast(raw: unknown, run: RunOptions): unknown {
      const input = this.castChained(raw, run);
      if (!isObject(input)) return input;
      // Returning a copy makes the enclosing schema build a new object. _validate can then write
      // the converted value there without changing the caller's input.
      const value = run.__validating ? copyOf(input) : clean(input, run.context);
      if (run.assert === false && value !== input) inputs.set(value as object, input);
      return value;
    }

    /** Whether a chained `nullable()` or `required()` decides on this missing value. */
    private decides(value: unknown): boolean {
      const { optionality, nullable } = insidesOf(this).internalTests;
      if (value === undefined) return optionality !== undefined;
      return value === null && nullable !== insidesOf(root).internalTests.nullable;
    }

    protected override _validate(
      given: unknown,
      run: RunOptions = {},
      fail: (error: Error, value: unknown) => void,
      next: (errors: ValidationError[], value: unknown) => void,
    ): void {
      const wasCast = run.parent !== undefined && inputs.has(given as object);
      const isStrict = run.strict ?? this.spec.strict;
      const input: unknown = wasCast
        ? inputs.get(given as object)
        : isStrict
          ? given
          : this.castChained(given, run);
      // Tests that were chained onto this schema come after the model's own.
      const runChained = (value: unknown): void =>
        super._validate(value, { ...run, strict: true }, fail, next);
      const finish = (result: DelegateResult): void => {
        if (result.ok) {
          if (wasCast && run.parent) run.parent[run.key ?? (run.index as number)] = result.value;
          return runChained(result.value);
        }
        const errors = result.violations.map((violation) => toError(violation, run.path));
        if (run.abortEarly ?? this.spec.abortEarly) fail(errors[0] as Error, input);
        else next(errors, input);
      };
      if (this.decides(input)) return runChained(input);
      if (run.sync) return finish(check(input, run.context));
      checkAsync(input, run.context)
        .then(finish)
        .catch((error: Error) => fail(error, input));
    }

    override async validateAt(path: string, input: unknown, run?: RunOptions): Promise<unknown> {
      return valueAt(path, await checkAsync(input, run?.context), input);
    }

    override validateSyncAt(path: string, input: unknown, run?: RunOptions): unknown {
      return valueAt(path, check(input, run?.context), input);
    }

    // yup's concat() returns a schema of the argument's class, which would lose the model.
    override concat(other: MixedSchema): never {
      if (other === this || !other) return this as never;
      if (other.type !== 'mixed' || 'decides' in other) {
        throw new DefinitionError(
          'toYup(): concat() takes only a mixed() with further tests. ' +
            'To add fields, extend the model.',
        );
      }
      return Object.setPrototypeOf(super.concat(other), DelegatingSchema.prototype) as never;
    }
  }
  const root = new DelegatingSchema();
  assertKnownYup('toYup()', new MixedSchema() as YupSchema);
  return root;
}
