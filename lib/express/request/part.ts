// What `validate` needs to know about one part of a request.
import type { Request, Response } from 'express';
import { plainFinding } from '../../validation/findings.js';
import type { Finding } from '../../validation/findings.js';
import type { Accepted } from '../../validation/outcome.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import type { Settings } from '../../validation/settings.js';

/** The reason why a part of the request cannot be checked at all. */
export class Unreadable {
  constructor(
    readonly findings: readonly Finding[],
    readonly status = 400,
  ) {}
}

export function unreadable(
  status: number,
  ...finding: Parameters<typeof plainFinding>
): Unreadable {
  return new Unreadable([plainFinding(...finding)], status);
}

/** One run of a `validate` middleware on one request. */
export interface ValidateCall {
  readonly req: Request;
  readonly res: Response;
  /** The part as the client sent it, even if an earlier `validate` has replaced it. */
  readonly raw: unknown;
  readonly plan: ValuePlan;
  readonly settings: Settings;
}

export interface RequestPart {
  /** Finds faults that need no model. It runs before the route's callbacks, which a fault skips. */
  readonly precheck?: (req: Request, raw: unknown) => Unreadable | undefined;
  /** Returns the input to check, or an `Unreadable`. */
  readonly read: (call: ValidateCall) => unknown;
  /** Puts the result where handlers look for it. */
  readonly store: (call: ValidateCall, outcome: Accepted) => void;
}
