import { checkYupSchemas } from '../constraints/yup/mistakes.js';
import { catalogueFor } from '../messages/bundles.js';
import type { Bundle, Messages } from '../messages/bundles.js';
import { render } from '../messages/render.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import { warnOfInputUse } from '../model/resolve/use-warnings.js';
import { isList, isObject } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { warn } from '../support/warnings.js';
import { Checker } from './checker.js';
import { segmentsIn } from './findings.js';
import type { Environment } from './interpret/rule-context.js';
import type { Accepted, Outcome, Rejected } from './outcome.js';
import { settingsFrom, VALIDATOR_OPTIONS } from './settings.js';
import type { ValidatorOptions } from './settings.js';
import { toViolation } from './violation.js';
import type { Violation } from './violation.js';

/** What one call of `check()` or `checkAsync()` may be given. */
export interface CheckOptions extends Omit<Environment, 'request'> {
  /** A language tag. Default: `'en'`. */
  readonly locale?: string | undefined;
  readonly messages?: Messages | undefined;
}

/** The clean value and the paths that were stripped, or the violations. `ok` says which. */
export type CheckResult<Value> =
  Accepted<Value> | { ok: false; violations: Violation[]; truncated: boolean };

type StandardResult<Value> =
  | { readonly value: Value; readonly issues?: undefined }
  | { readonly issues: readonly { message: string; path: readonly (string | number)[] }[] };

/** The ways to run a `Checker`. */
export interface Checks<Value> {
  /** Throws a `DefinitionError` if a lookup is active. */
  readonly check: (input: unknown, options?: CheckOptions) => CheckResult<Value>;
  readonly checkAsync: (input: unknown, options?: CheckOptions) => Promise<CheckResult<Value>>;
  /** Standard Schema, version 1. It gives a promise only if a lookup is active. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      input: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
    ) => StandardResult<Value> | Promise<StandardResult<Value>>;
  };
}

const NO_OPTIONS: CheckOptions = /* @__PURE__ */ Object.freeze({});

const CHECK_OPTIONS = ['context', 'current', 'signal', 'locale', 'messages'];

function warnOfOptions(checker: Checker, where: string, options: unknown): void {
  // `inputs.map(check)` passes an index.
  if (options === NO_OPTIONS || typeof options === 'number') return;
  const ignore = (what: string): void =>
    warn(
      checker,
      'UnknownOption',
      `${where}: ${what} is ignored. A call takes only { ${CHECK_OPTIONS.join(', ')} }. ` +
        'Give "groups" and the other options to validator(), or remove it.',
    );
  if (!isObject(options) || isList(options) || 'lineage' in options)
    return ignore('the second argument');
  for (const name in options) if (!CHECK_OPTIONS.includes(name)) ignore(`the option "${name}"`);
}

function bundlesOf({ locale, messages }: CheckOptions): readonly Bundle[] {
  return catalogueFor('check()', messages).bundlesFor(locale ?? 'en');
}

function toFailure({ findings, truncated }: Rejected, options: CheckOptions): CheckResult<never> {
  const bundles = bundlesOf(options);
  return { ok: false, violations: findings.map((each) => toViolation(each, bundles)), truncated };
}

function toStandardResult(outcome: Outcome, options: CheckOptions): StandardResult<unknown> {
  if (outcome.ok) return { value: outcome.value };
  const bundles = bundlesOf(options);
  const issues = outcome.findings.map((finding) => ({
    message: render(finding.template, bundles, finding.value),
    path: segmentsIn(finding),
  }));
  return { issues };
}

export function checkerFor(where: string, target: unknown, options: ValidatorOptions): Checker {
  checkOptions(where, options, VALIDATOR_OPTIONS);
  const type = resolveTarget(where, target);
  warnOfInputUse(type);
  checkYupSchemas(type);
  return new Checker(type, options.groups ?? [], settingsFrom(options));
}

export function toValidator(checker: Checker): Checks<unknown> {
  return {
    check(input, options = NO_OPTIONS) {
      warnOfOptions(checker, 'check()', options);
      const outcome = checker.check(input, options);
      return outcome.ok ? outcome : toFailure(outcome, options);
    },
    async checkAsync(input, options = NO_OPTIONS) {
      warnOfOptions(checker, 'checkAsync()', options);
      const outcome = await checker.checkAsync(input, options);
      return outcome.ok ? outcome : toFailure(outcome, options);
    },
    '~standard': {
      version: 1,
      vendor: 'express-dto-views',
      validate(input, { libraryOptions: options = NO_OPTIONS } = {}) {
        warnOfOptions(checker, '"libraryOptions"', options);
        const outcome = checker.run(input, options);
        if ('ok' in outcome) return toStandardResult(outcome, options);
        return outcome.then((done) => toStandardResult(done, options));
      },
    },
  };
}
