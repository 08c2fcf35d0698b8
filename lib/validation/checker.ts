import type { Constraint } from '../model/declare/constraint.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { DefinitionError } from '../support/definition-error.js';
import { deepFreeze } from '../support/objects.js';
import { Findings } from './findings.js';
import type { Finding } from './findings.js';
import { compileReader } from './generate/compile-reader.js';
import type { Reader } from './generate/compile-reader.js';
import { Binder } from './interpret/binder.js';
import { runLookups } from './interpret/lookups.js';
import { dependsOnStored } from './interpret/patched.js';
import type { Task } from './interpret/rule-calls.js';
import { Scope } from './interpret/rule-context.js';
import type { Environment } from './interpret/rule-context.js';
import { runRules } from './interpret/rule-runner.js';
import type { Progress } from './interpret/rule-runner.js';
import { assertNoMassAssignment } from './plan/mass-assignment.js';
import { planInput } from './plan/plan.js';
import type { ValuePlan } from './plan/plan.js';
import { flatten, select } from './plan/selection.js';
import type { Selection } from './plan/selection.js';
import { convertsToSequence, firstLookup } from './plan/traits.js';
import type { Settings } from './settings.js';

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
export interface Bound {
  readonly ok: undefined;
  readonly scope: Scope;
  readonly ignored: string[];
}

/** A check that has come to its first lookups. */
interface Waiting {
  readonly ok: undefined;
  readonly first: Constraint | undefined;
  readonly resume: () => Promise<Outcome>;
}

function needsAwait(lookup: Constraint | undefined): DefinitionError {
  return new DefinitionError(
    `${lookup?.code} is a lookup, so this model needs "await checkAsync()", not check().`,
  );
}

/** Checks input against one plan: with generated code where it can, else with the interpreter. */
export class Checker {
  readonly plan: ValuePlan;
  /** The first rule that is declared as a lookup, if there is one. */
  readonly lookup: Constraint | undefined;
  private readonly read: Reader | undefined;
  private readonly staging: Selection | undefined;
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
    const isStaged = selection.sequences.length > 0 || convertsToSequence(plan);
    this.staging = isStaged ? selection : undefined;
    this.read = generatesCode ? compileReader(plan, settings, isStaged) : undefined;
    this.dependsOnStored = dependsOnStored(plan);
  }

  /** For a caller that cannot wait. */
  check(input: unknown, environment: Environment): Outcome {
    if (this.lookup) throw needsAwait(this.lookup);
    const begun = this.begin(input, environment);
    if (begun.ok === undefined) throw needsAwait(begun.first);
    return begun;
  }

  /** Gives a promise if the plan has a lookup, or if one of yup's tests turns out to be one. */
  run(input: unknown, environment: Environment): Outcome | Promise<Outcome> {
    if (this.lookup) return this.checkAsync(input, environment);
    const begun = this.begin(input, environment);
    return begun.ok === undefined ? begun.resume() : begun;
  }

  async checkAsync(input: unknown, environment: Environment): Promise<Outcome> {
    const begun = this.begin(input, environment);
    return begun.ok === undefined ? begun.resume() : begun;
  }

  private begin(input: unknown, environment: Environment): Outcome | Waiting {
    const needsRecord = this.dependsOnStored && environment.current !== undefined;
    const read = needsRecord ? undefined : this.read?.(input, environment);
    if (read?.ok) return this.sealed(read);
    return this.judge(read ?? this.interpret(input, environment));
  }

  private interpret(input: unknown, environment: Environment): Bound {
    const findings = new Findings(this.settings.maxErrors);
    const ignored: string[] = [];
    const root = new Binder(this.settings, findings, ignored, environment).bind(this.plan, input);
    const scope = new Scope(root, environment, findings, this.staging !== undefined);
    return { ok: undefined, scope, ignored };
  }

  private judge(bound: Bound): Outcome | Waiting {
    const { scope } = bound;
    const progress = scope.findings.isClosed ? undefined : runRules(scope, this.staging);
    const step = progress?.next();
    if (!progress || step?.done !== false) return this.end(bound);
    return this.waitFor(step.value, progress, bound);
  }

  private waitFor(tasks: readonly Task[], progress: Progress, bound: Bound): Waiting {
    const { scope } = bound;
    const resume = async (): Promise<Outcome> => {
      let step = progress.next(await runLookups(scope, tasks));
      while (!step.done) step = progress.next(await runLookups(scope, step.value));
      return this.end(bound);
    };
    return { ok: undefined, first: tasks[0]?.rule, resume };
  }

  private end({ scope: { root, findings }, ignored }: Bound): Outcome {
    if (!findings.isEmpty) {
      return {
        ok: false,
        findings: findings.inDeclarationOrder(),
        truncated: findings.isTruncated,
      };
    }
    if (findings.tripped) throw findings.tripped.error;
    return this.sealed({ ok: true, value: root.value, ignored });
  }

  private sealed(accepted: Accepted): Accepted {
    if (this.settings.freeze) deepFreeze(accepted.value);
    return accepted;
  }
}
