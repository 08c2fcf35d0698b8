// The one way into generated validation.
import { cached } from '../../support/cache.js';
import { code, literal } from '../../support/source-builder.js';
import type { Accepted, Bound } from '../checker.js';
import type { Environment } from '../interpret/rule-context.js';
import type { ValuePlan } from '../plan/plan.js';
import type { Settings } from '../settings.js';
import { Generator } from './generator.js';
import { ROOT } from './position.js';
import { Run } from './run.js';
import { CLOSED } from './sparse-tree.js';
import type { Setup } from './sparse-tree.js';

/** Gives nothing, and has run no user code, if the whole input is for the interpreter. */
export type Reader = (input: unknown, environment: Environment) => Accepted | Bound | undefined;

function compile(setup: Setup): Reader | undefined {
  const generator = new Generator(setup.plan, setup.settings);
  const { source, objects } = generator;
  const body = generator.root(setup.plan, 'value', ROOT);
  // V8 settles these when it optimises the function, so that a check pays nothing for them.
  const inherited = [...objects.trustedKeys].map((key) => `${literal(key)} in Object.prototype`);
  // In parentheses, the function is compiled at once; else V8 would parse it twice.
  return source.compile<Reader>(code`
    ${objects.functions}
    return (function read(value, environment) {
      ${inherited.length > 0 && `if (${inherited.join(' || ')}) return undefined;`}
      const run = new ${source.constant(Run)}(${source.constant(setup, 'setup')}, environment);
      try {
        ${body}
      } catch (error) {
        if (error !== ${source.constant(CLOSED, 'closed')}) throw error;
      }
      return run.finish(value);
    });`);
}

const readers = /* @__PURE__ */ new WeakMap<ValuePlan, Map<string, Reader | false>>();

/** `undefined` where generating code is forbidden. */
export function compileReader(
  plan: ValuePlan,
  settings: Settings,
  isStaged: boolean,
): Reader | undefined {
  const setup = { plan, settings, isStaged, stripped: [] };
  const bySetup = cached(readers, plan, () => new Map<string, Reader | false>());
  const key = [Object.entries(settings), isStaged].join();
  return cached(bySetup, key, () => compile(setup) ?? false) || undefined;
}
