import { compileAcceptor, needsJournal } from './generate/accept-input.js';
import type { Acceptor } from './generate/accept-input.js';
import type { StrippedKeys } from './generate/stripped-keys.js';
import type { Constraint } from '../model/declare/constraint.js';
import { DefinitionError } from '../support/definition-error.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';
import { deepFreeze } from '../support/objects.js';
import { formatPath } from '../support/path.js';
import { Binder } from './interpret/binder.js';
import { Findings } from './findings.js';
import type { Finding } from './findings.js';
import { assertNoMassAssignment } from './plan/mass-assignment.js';
import { Journal } from './interpret/journal.js';
import { runLookups } from './interpret/lookups.js';
import { outline } from './interpret/outline.js';
import { dependsOnStored } from './interpret/patched.js';
import { planInput } from './plan/plan.js';
import type { ValuePlan } from './plan/plan.js';
import { Scope } from './interpret/rule-context.js';
import type { Environment } from './interpret/rule-context.js';
import { RuleRunner } from './interpret/rule-runner.js';
import { flatten, select } from './plan/selection.js';
import type { Selection } from './plan/selection.js';
import type { Settings } from './settings.js';
import { convertsToSequence, firstLookup, hasLateRules } from './plan/traits.js';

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

/** A value that is built and waits for its rules. */
interface Bound {
  readonly runner: RuleRunner;
  readonly ignored: string[];
}

const acceptors = new WeakMap<ValuePlan, Map<string, Acceptor | false>>();

function acceptorFor(
  plan: ValuePlan,
  { coerce, refusesDamagedText, unknown, maxErrors }: Settings,
): Acceptor | undefined {
  const byMode = cached(acceptors, plan, () => new Map<string, Acceptor | false>());
  const compile = (): Acceptor | false =>
    compileAcceptor(plan, { coerce, refusesDamagedText, unknown, maxErrors }) ?? false;
  return (
    cached(byMode, [coerce, refusesDamagedText, unknown, maxErrors].join(), compile) || undefined
  );
}

/** Checks input against one plan: with generated code where it can, else with the interpreter. */
export class Checker {
  readonly plan: ValuePlan;
  /** The first async rule, if there is one. */
  readonly lookup: Constraint | undefined;
  readonly accept: Acceptor | undefined;
  private readonly staging: Selection | undefined;
  private readonly hasLateRules: boolean;
  private readonly needsJournal: boolean;
  private readonly dependsOnStored: boolean;

  constructor(
    type: ResolvedType,
    groups: readonly GroupOrSequence[],
    private readonly settings: Settings,
    generatesCode = true,
  ) {
    const selection = select(groups);
    const plan = (this.plan = planInput(type, flatten(selection), settings.partial));
    assertNoMassAssignment(plan);
    this.lookup = firstLookup(plan);
    this.accept = generatesCode && !settings.emptyAsNull ? acceptorFor(plan, settings) : undefined;
    const isStaged = selection.sequences.length > 0 || convertsToSequence(plan);
    this.staging = isStaged ? selection : undefined;
    this.hasLateRules = hasLateRules(plan);
    this.dependsOnStored = dependsOnStored(plan);
    this.needsJournal = needsJournal(plan);
  }

  check(input: unknown, environment: Environment): Outcome {
    if (this.lookup) {
      throw new DefinitionError(
        `${this.lookup.code} is a lookup, so this model needs "await checkAsync()", not check().`,
      );
    }
    const begun = this.begin(input, environment);
    if ('ok' in begun) return begun;
    if (!begun.runner.findings.isClosed) begun.runner.run(this.staging).next();
    return this.end(begun);
  }

  async checkAsync(input: unknown, environment: Environment): Promise<Outcome> {
    const begun = this.begin(input, environment);
    if ('ok' in begun) return begun;
    if (!begun.runner.findings.isClosed) {
      const progress = begun.runner.run(this.staging);
      let step = progress.next();
      while (!step.done) step = progress.next(await runLookups(begun.runner, step.value));
    }
    return this.end(begun);
  }

  private begin(input: unknown, environment: Environment): Accepted | Bound {
    if (this.dependsOnStored && environment.current !== undefined) {
      return this.interpret(input, undefined, environment);
    }
    const journal = this.needsJournal ? new Journal() : undefined;
    const stripped: StrippedKeys = [];
    const value = this.accept?.(input, this.settings.maxDepth, stripped, journal);
    if (value === undefined) return this.interpret(input, journal, environment);
    const ignored = stripped.length > 0 ? stripped.map(formatPath) : [];
    if (!this.hasLateRules) return this.accepted(value, ignored);
    const scope = new Scope(outline(this.plan, value), environment);
    return { runner: new RuleRunner(scope, new Findings(this.settings.maxErrors), true), ignored };
  }

  private interpret(input: unknown, journal: Journal | undefined, environment: Environment): Bound {
    const findings = new Findings(this.settings.maxErrors);
    const ignored: string[] = [];
    const binder = new Binder(this.settings, findings, ignored, environment, journal);
    const scope = new Scope(binder.bind(this.plan, input), environment);
    return { runner: new RuleRunner(scope, findings, false), ignored };
  }

  private end({ runner: { findings, scope }, ignored }: Bound): Outcome {
    if (findings.isEmpty && findings.tripped) throw findings.tripped.error;
    if (findings.isEmpty) return this.accepted(scope.root.value, ignored);
    return { ok: false, findings: findings.inDeclarationOrder(), truncated: findings.isTruncated };
  }

  private accepted(value: unknown, ignored: string[]): Accepted {
    return { ok: true, value: this.settings.freeze ? deepFreeze(value) : value, ignored };
  }
}
