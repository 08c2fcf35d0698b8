import type { Bundle, Messages } from '../../messages/bundles.js';
import type { Finding } from '../../validation/findings.js';
import { toViolation } from '../../validation/violation.js';
import type { Source, Violation } from '../../validation/violation.js';

const LISTED_IN_MESSAGE = 3;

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
  /** 400; 413 or 415 for a body that was not read. */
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
  }
}

/** Why a request is refused, before a language is chosen. */
export interface Grounds {
  readonly findings: readonly Finding[];
  readonly source: Source;
  readonly status?: number;
  readonly truncated?: boolean;
  /** The bundles that the route added. */
  readonly messages?: Messages | undefined;
}

// Kept apart from the error, which gets logged: a finding holds the value for `{value}`.
const groundsByFailure = new WeakMap<ValidationFailure, Grounds>();

export function toFailure(grounds: Grounds, bundles: readonly Bundle[]): ValidationFailure {
  const { findings, source, status, truncated } = grounds;
  const violations = findings.map((each) => ({ ...toViolation(each, bundles), in: source }));
  const failure = new ValidationFailure(violations, { status, truncated });
  groundsByFailure.set(failure, grounds);
  return failure;
}

export function groundsOf(failure: ValidationFailure): Grounds | undefined {
  return groundsByFailure.get(failure);
}
