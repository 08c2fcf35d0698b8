import type { Codec } from '../../model/types/define-type.js';
import type { Findings } from '../findings.js';
import { lookupInWire } from '../plan/codecs.js';
import { CheckState } from './rule-context.js';
import type { Environment } from './rule-context.js';
import { runRules } from './rule-runner.js';
import type { ValueNode } from './value-node.js';

/** What a codec gave to generated code. The interpreter takes it from here, so `read` runs once. */
export class Decoded {
  constructor(readonly value: unknown) {}
}

/** Runs the rules of a value that has been read as a codec's wire. They see that value as the root. */
export function checkWire(
  node: ValueNode,
  { name }: Codec,
  environment: Environment,
  findings: Findings,
): void {
  const state = new CheckState(node, environment, findings, false);
  state.isInOrder = false;
  if (runRules(state, undefined)) throw lookupInWire(name, 'a test that gives a promise');
}
