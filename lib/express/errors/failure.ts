import type { Request, Response } from 'express';
import { Catalogue, catalogueFor } from '../../messages/bundles.js';
import type { Bundle, Messages } from '../../messages/bundles.js';
import { render, translateKey } from '../../messages/render.js';
import { cached } from '../../support/cache.js';
import { isObject } from '../../support/objects.js';
import { warn } from '../../support/warnings.js';
import { plainFinding } from '../../validation/findings.js';
import type { Finding } from '../../validation/findings.js';
import { toViolation } from '../../validation/violation.js';
import type { Source, Violation } from '../../validation/violation.js';
import { negotiate } from './language.js';
import type { Wording } from './language.js';

const LISTED_IN_MESSAGE = 3;

// Each failure carries its `localize` function under this key, so that the problemDetails() of
// another installed copy of the package can answer it.
const LOCALIZE = /* @__PURE__ */ Symbol.for('express-dto-views.account');

function summarise(violations: readonly Violation[]): string {
  const listed = violations
    .slice(0, LISTED_IN_MESSAGE)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  if (violations.length > listed.length) listed.push(`${violations.length - listed.length} more`);
  return listed.join('; ');
}

/** A failure is made for each request, so a mistake is warned of once, and never thrown. */
function warnOfIgnored(options: unknown, extra: readonly unknown[]): void {
  const fits = ([name, value]: [string, unknown]): boolean =>
    value === undefined ||
    (name === 'status' && Number.isInteger(value)) ||
    (name === 'truncated' && typeof value === 'boolean');
  if (extra.length === 0 && isObject(options) && Object.entries(options).every(fits)) return;
  warn(
    ValidationFailure,
    'UnknownOption',
    'new ValidationFailure(): what follows the violations is ignored or misread, unless it is ' +
      '{ status, truncated } with a number and a boolean. Correct it, or remove it.',
  );
}

/** A request that was refused. `problemDetails()` turns it into a response. */
export class ValidationFailure extends Error {
  override readonly name = 'ValidationFailure';
  /** 400, or else 413 or 415 for a body that could not be read. */
  readonly status: number;
  /** There were more violations than `maxErrors`. */
  readonly truncated: boolean;

  constructor(
    readonly violations: Violation[],
    options: { status?: number; truncated?: boolean } = {},
    ...extra: []
  ) {
    super(summarise(violations));
    warnOfIgnored(options, extra);
    this.status = options.status ?? 400;
    this.truncated = options.truncated ?? false;
    Object.defineProperty(this, LOCALIZE, { value: localize });
  }
}

/** Why a request is refused, before a language is chosen. */
export interface FailureCause extends Wording {
  readonly findings: readonly Finding[];
  readonly source: Source;
  readonly status?: number;
  readonly truncated?: boolean;
}

/** What a failure was made from. An error handler may have edited its violations since. */
interface Origin {
  readonly cause: FailureCause;
  /** For each finding, the violation that was made of it and the message that it had. */
  readonly made: readonly (readonly [Violation, string])[];
}

// Not stored on the error, because errors get logged and a finding holds the submitted value.
const origins = /* @__PURE__ */ new WeakMap<ValidationFailure, Origin>();

export function toFailure(cause: FailureCause, bundles: readonly Bundle[]): ValidationFailure {
  const { findings, source, status, truncated } = cause;
  const violations = findings.map((each) => ({ ...toViolation(each, bundles), in: source }));
  const failure = new ValidationFailure(violations, { status, truncated });
  origins.set(failure, { cause, made: violations.map((each) => [each, each.message]) });
  return failure;
}

/** Renders the messages of a failure again. A message that the application has edited is kept. */
function reworded(
  { violations }: ValidationFailure,
  origin: Origin | undefined,
  bundles: readonly Bundle[],
): Violation[] {
  // A copy of a violation is recognised by its message.
  const findings = new Map<Violation | string, Finding | undefined>();
  origin?.made.forEach(([violation, message], index) => {
    findings.set(message, origin.cause.findings[index]);
    if (violation.message === message) findings.set(violation, origin.cause.findings[index]);
  });
  return violations.map((violation) => {
    const finding = findings.get(violation) ?? findings.get(violation.message);
    // A message that the application wrote may be a key of its bundles.
    const message = finding
      ? render(finding.template, bundles, finding.value)
      : translateKey(violation.message, violation.params, bundles);
    return { ...violation, message };
  });
}

/** A refusal in the client's language. */
interface LocalizedFailure {
  readonly language: string;
  readonly detail: string;
  readonly failure: ValidationFailure;
  readonly errors: Pick<Violation, 'in' | 'path' | 'pointer' | 'code' | 'message'>[];
}

const mergedCatalogues = /* @__PURE__ */ new WeakMap<Messages, WeakMap<Catalogue, Catalogue>>();

function catalogueOf(ofRoute: Messages | undefined, ofApp: Messages | undefined): Catalogue {
  const shared = catalogueFor('problemDetails()', ofApp);
  if (!ofRoute) return shared;
  const byApp = cached(mergedCatalogues, ofRoute, () => new WeakMap<Catalogue, Catalogue>());
  return cached(byApp, shared, () => new Catalogue(ofRoute, ofApp));
}

/** Renders the messages again, because problemDetails() may have `messages` of its own. */
export function localize(
  reason: ValidationFailure | FailureCause,
  req: Request,
  res: Response,
  messages: Messages | undefined,
  languages?: readonly string[],
): LocalizedFailure {
  const origin = reason instanceof ValidationFailure ? origins.get(reason) : undefined;
  const catalogue = catalogueOf(origin?.cause.messages, messages);
  const offered = origin?.cause.languages ?? languages;
  const { language, bundles } = negotiate(req, res, catalogue, offered);
  const given = reason instanceof ValidationFailure ? reason : toFailure(reason, bundles);
  const { status, truncated } = given;
  const violations = reworded(given, origins.get(given), bundles);
  // A failure that the application made may be of its own class, which `format` needs to see.
  const failure = origin ? new ValidationFailure(violations, { status, truncated }) : given;
  const { template } = plainFinding('', truncated ? 'Problem.truncated' : 'Problem');
  const errors = violations.map(({ in: source, path, pointer, code, message }) => ({
    in: source,
    path,
    pointer,
    code,
    message,
  }));
  return { language, detail: render(template, bundles), failure, errors };
}

/** The `localize` function of a `ValidationFailure`, or `undefined` for any other error. */
export function localizerOf(error: unknown): typeof localize | undefined {
  return isObject(error) ? (error as { [LOCALIZE]?: typeof localize })[LOCALIZE] : undefined;
}
