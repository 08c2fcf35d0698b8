// What `validate` needs to know about one part of a request.
import type { Request, Response } from 'express';
import type { Accepted } from '../../validation/checker.js';
import { plainFinding } from '../../validation/findings.js';
import type { Finding } from '../../validation/findings.js';
import type { ValuePlan } from '../../validation/plan/plan.js';
import type { Settings } from '../../validation/settings.js';

/** Why a part cannot be checked at all. */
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

/** One `validate` at work on one request. */
export interface ValidateCall {
  readonly req: Request;
  readonly res: Response;
  /** The part as the client sent it, whatever an earlier `validate` has made of it. */
  readonly raw: unknown;
  readonly plan: ValuePlan;
  readonly settings: Settings;
}

export interface RequestPart {
  /** A fault that shows without the model. The route's callbacks are then not called. */
  readonly precheck?: (req: Request, raw: unknown) => Unreadable | undefined;
  /** The input for the check, or an `Unreadable`. */
  readonly read: (call: ValidateCall) => unknown;
  /** Puts the result where handlers look for it. */
  readonly store: (call: ValidateCall, outcome: Accepted) => void;
}
