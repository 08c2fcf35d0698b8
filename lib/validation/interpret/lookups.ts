// Runs the async rules, after the other rules of their pass.
import { cached } from '../../support/cache.js';
import { elementsOf } from '../plan/walks.js';
import { knownOutcome, recordResult, recover, remember } from './rule-calls.js';
import { RuleContext } from './rule-context.js';
import type { CheckState } from './rule-context.js';
import { pathEntriesOf } from './value-node.js';
import type { Task, ValueNode } from './value-node.js';

const MOST_AT_ONCE = 8;

function isCollection({ plan }: ValueNode): boolean {
  return elementsOf(plan).length > 0;
}

/** A lookup is skipped if its value, or a list around the value, has already failed a rule. */
function shouldRun(node: ValueNode): boolean {
  for (let around = node.parent; around; around = around.parent) {
    if (around.failed && isCollection(around)) return false;
  }
  return !node.hasViolation;
}

/**
 * Lookups run in waves, so that a failure spares the later ones: first those of lists from the
 * outside in, then those of single values, then those of models from the inside out.
 */
function waveOf(node: ValueNode): number {
  if (!isCollection(node) && !node.object) return 0;
  const distance = 1 / (1 + pathEntriesOf(node).length);
  return node.object ? distance : -distance;
}

/** The tasks of each value, in waves. */
function arrange(tasks: readonly Task[]): Task[][][] {
  const waves = new Map<number, Map<ValueNode, Task[]>>();
  for (const task of tasks) {
    const wave = cached(waves, waveOf(task.node), () => new Map<ValueNode, Task[]>());
    cached(wave, task.node, (): Task[] => []).push(task);
  }
  return [...waves].sort(([a], [b]) => a - b).map(([, wave]) => [...wave.values()]);
}

/** Resolves to whether all that ran passed. Rejects with what a lookup threw, or on abort. */
export async function runLookups(state: CheckState, tasks: readonly Task[]): Promise<boolean> {
  const { findings } = state;
  let allPassed = true;
  let hasThrown = false;

  const ask = async (task: Task): Promise<boolean> => {
    const { node, rule, started } = task;
    const known = knownOutcome(node, rule);
    if (typeof known === 'boolean') return known;
    if (!started && !shouldRun(node)) return true;
    state.environment.signal?.throwIfAborted();
    const ctx = started?.ctx ?? new RuleContext(rule.params, { node, state });
    try {
      const result = await (started?.result ?? rule.validate(state.patched(node.value), ctx));
      const passed = recordResult(state, task, result, ctx);
      remember(node, rule, passed);
      return passed;
    } catch (error) {
      if (findings.isEmpty) throw error;
      return recover({ node, state }, rule, error);
    }
  };

  // The workers share one iterator, so each takes the next value that nobody has.
  const work = async (queue: IterableIterator<Task[]>): Promise<void> => {
    for (const ofOneValue of queue) {
      for (const task of ofOneValue) {
        if (hasThrown || findings.isClosed) return;
        if (!(await ask(task))) allPassed = false;
      }
    }
  };

  try {
    for (const wave of arrange(tasks)) {
      const queue = wave.values();
      await Promise.all(wave.slice(0, MOST_AT_ONCE).map(() => work(queue)));
    }
  } catch (error) {
    hasThrown = true;
    throw error;
  }
  // A lookup that was aborted may have returned true without checking anything.
  state.environment.signal?.throwIfAborted();
  return allPassed;
}
