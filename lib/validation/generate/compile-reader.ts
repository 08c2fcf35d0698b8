// The entry point of generated validation. A browser bundle replaces this file.
import { cached } from '../../support/cache.js';
import { code, literal } from '../../support/source-builder.js';
import type { Environment } from '../interpret/rule-context.js';
import type { Accepted, BoundInput } from '../outcome.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { Generator } from './generator.js';
import { Run } from './run.js';
import { CLOSED } from './sparse-tree.js';
import type { Setup } from './sparse-tree.js';

/** Gives `undefined`, before any user code has run, if the interpreter must read the whole input. */
export type GeneratedReader = (
  input: unknown,
  environment: Environment,
) => Accepted | BoundInput | undefined;

function compile(setup: Setup): GeneratedReader | undefined {
  const generator = new Generator(setup.plan, setup.settings);
  const { source, objects } = generator;
  const body = generator.root('value');
  // A field's name on Object.prototype would be read as if it had been sent.
  const inherited = [...objects.trustedKeys].map((key) => `${literal(key)} in Object.prototype`);
  return source.compile<GeneratedReader>(code`
    ${objects.functions}
    return function read(value, environment) {
      ${inherited.length > 0 && `if (${inherited.join(' || ')}) return undefined;`}
      const run = new ${source.constant(Run)}(${source.constant(setup, 'setup')}, environment);
      try {
        ${body}
      } catch (error) {
        if (error !== ${source.constant(CLOSED, 'closed')}) throw error;
      }
      return run.finish(value);
    };`);
}

const readers = /* @__PURE__ */ new WeakMap<ValuePlan, Map<string, GeneratedReader | false>>();

/** `undefined` where generating code is forbidden. */
export function compileReader(setup: Omit<Setup, 'stripped'>): GeneratedReader | undefined {
  const bySetup = cached(readers, setup.plan, () => new Map<string, GeneratedReader | false>());
  const key = [Object.entries(setup.settings), setup.hasSequence].join();
  return cached(bySetup, key, () => compile({ ...setup, stripped: [] }) ?? false) || undefined;
}
