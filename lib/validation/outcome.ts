import type { Finding } from './findings.js';
import type { CheckState } from './interpret/rule-context.js';

export interface Accepted<Value = unknown> {
  ok: true;
  value: Value;
  /** The paths of the keys that were stripped. */
  ignored: string[];
}

export interface Rejected {
  ok: false;
  findings: Finding[];
  truncated: boolean;
}

export type Outcome = Accepted | Rejected;

/** Input that has been converted, and whose rules have not run yet. */
export interface BoundInput {
  readonly ok: undefined;
  readonly state: CheckState;
  readonly ignored: string[];
}
