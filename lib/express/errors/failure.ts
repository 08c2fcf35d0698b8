import type { Request, Response } from 'express';
import { Catalogue, catalogueFor } from '../../messages/bundles.js';
import type { Bundle, Messages } from '../../messages/bundles.js';
import { render, translateKey } from '../../messages/render.js';
import { cached } from '../../support/cache.js';
import { isObject } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import type { Finding } from '../../validation/findings.js';
import { toViolation } from '../../validation/violation.js';
import type { Source, Violation } from '../../validation/violation.js';
import { negotiate } from './language.js';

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
  ) {
    super(summarise(violations));
    this.status = options.status ?? 400;
    this.truncated = options.truncated ?? false;
    Object.defineProperty(this, LOCALIZE, { value: localize });
  }
}

/** Why a request is refused, before a language is chosen. */
export interface FailureCause {
  readonly findings: readonly Finding[];
  readonly source: Source;
  readonly status?: number;
  readonly truncated?: boolean;
  /** The route's `messages` option. */
  readonly messages?: Messages | undefined;
}

// Not stored on the error, because errors get logged and a finding holds the submitted value.
const causes = /* @__PURE__ */ new WeakMap<ValidationFailure, FailureCause>();

export function toFailure(cause: FailureCause, bundles: readonly Bundle[]): ValidationFailure {
  const { findings, source, status, truncated } = cause;
  const violations = findings.map((each) => ({ ...toViolation(each, bundles), in: source }));
  const failure = new ValidationFailure(violations, { status, truncated });
  causes.set(failure, cause);
  return failure;
}

/** A refusal in the client's language. */
export interface LocalizedFailure {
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
): LocalizedFailure {
  const cause = reason instanceof ValidationFailure ? causes.get(reason) : reason;
  const { language, bundles } = negotiate(req, res, catalogueOf(cause?.messages, messages));
  const failure = cause ? toFailure(cause, bundles) : (reason as ValidationFailure);
  const { template } = plainFinding('', failure.truncated ? 'Problem.truncated' : 'Problem');
  const errors = failure.violations.map(({ in: source, path, pointer, code, message, params }) => ({
    in: source,
    path,
    pointer,
    code,
    // A failure that the application built itself has no cause, and may use keys as messages.
    message: cause ? message : translateKey(message, params, bundles),
  }));
  return { language, detail: render(template, bundles), failure, errors };
}

/** The `localize` function of a `ValidationFailure`, or `undefined` for any other error. */
export function localizerOf(error: unknown): typeof localize | undefined {
  return isObject(error) ? (error as { [LOCALIZE]?: typeof localize })[LOCALIZE] : undefined;
}
