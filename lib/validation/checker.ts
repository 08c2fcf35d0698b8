import type { Constraint } from '../model/declare/constraint.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import type { ResolvedType } from '../model/resolve/resolved.js';
import { DefinitionError } from '../support/definition-error.js';
import { deepFreeze } from '../support/objects.js';
import { Findings } from './findings.js';
import { compileReader } from './generate/compile-reader.js';
import type { GeneratedReader } from './generate/compile-reader.js';
import { Binder } from './interpret/binder.js';
import { runLookups } from './interpret/lookups.js';
import { CheckState } from './interpret/rule-context.js';
import type { Environment } from './interpret/rule-context.js';
import { runRules } from './interpret/rule-runner.js';
import type { Progress } from './interpret/rule-runner.js';
import { ValueNode } from './interpret/value-node.js';
import type { Task } from './interpret/value-node.js';
import type { Accepted, BoundInput, Outcome } from './outcome.js';
import { assertReadableWires } from './plan/codecs.js';
import { listKeysBelow } from './plan/list-key.js';
import { assertNoMassAssignment } from './plan/mass-assignment.js';
import { planInput } from './plan/plan.js';
import { convertsToSequence, dependsOnStored, firstLookup } from './plan/rule-queries.js';
import { select } from './plan/selection.js';
import type { GroupSelection } from './plan/selection.js';
import { assertUpdatable, needForCurrent } from './plan/update-checks.js';
import type { ValuePlan } from './plan/value-plan.js';
import { warnOfPlan } from './plan/warnings.js';
import type { Settings } from './settings.js';
import { Updater } from './update/updater.js';

/** A check that has to wait for lookups before it can go on. */
interface PendingCheck {
  readonly ok: undefined;
  readonly first: Constraint | undefined;
  readonly resume: () => Promise<Outcome>;
}

const leaveToInterpreter: GeneratedReader = () => undefined;

function needsAwait(lookup: Constraint | undefined): DefinitionError {
  return new DefinitionError(
    `${lookup?.code} is a lookup, so this model needs "await checkAsync()", not check().`,
  );
}

/** Throws for a mistake that shows in a plan, and raises its warnings. */
export function checkPlan(plan: ValuePlan, settings: Settings): void {
  assertNoMassAssignment(plan);
  assertReadableWires(plan);
  assertUpdatable(plan, settings);
  warnOfPlan(plan, settings);
}

/** Checks input against one plan: with generated code where it can, else with the interpreter. */
export class Checker {
  readonly plan: ValuePlan;
  private knownLookup: Constraint | false | undefined = undefined;
  /** The code is generated at the first check, so that an app with many models starts quickly. */
  private read: GeneratedReader | undefined;
  /** The groups to step through, if a sequence is involved. */
  private readonly sequenced: GroupSelection | undefined;
  private readonly dependsOnStored: boolean;
  private readonly hasKeyedList: boolean;
  /** Why a check cannot do without `current`, if it cannot. */
  readonly needForCurrent: string | undefined;

  constructor(
    type: ResolvedType,
    groups: readonly GroupOrSequence[],
    readonly settings: Settings,
    generatesCode = true,
  ) {
    const plan = (this.plan = planInput(type, groups, settings.partial));
    checkPlan(plan, settings);
    const hasSequence = groups.some(({ kind }) => kind === 'sequence') || convertsToSequence(plan);
    this.sequenced = hasSequence ? select(groups) : undefined;
    this.read = generatesCode ? undefined : leaveToInterpreter;
    this.hasKeyedList = listKeysBelow(plan).length > 0;
    this.dependsOnStored = this.hasKeyedList || dependsOnStored(plan);
    this.needForCurrent = needForCurrent(plan, settings);
  }

  /** The first rule that is declared as a lookup, or `false`. Finding it plans every field. */
  get lookup(): Constraint | false {
    return (this.knownLookup ??= firstLookup(this.plan) ?? false);
  }

  /** Checks synchronously. A lookup is a `DefinitionError`. */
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

  private begin(input: unknown, environment: Environment): Outcome | PendingCheck {
    if (this.needForCurrent !== undefined && !('current' in environment)) {
      throw new DefinitionError(`check(): ${this.needForCurrent}`);
    }
    const isUpdate =
      this.settings.merge || (this.dependsOnStored && environment.current !== undefined);
    const read = isUpdate ? undefined : (this.read ?? this.compile())(input, environment);
    if (read?.ok) return this.frozenIfAsked(read);
    return this.applyRules(read ?? this.interpret(input, environment, isUpdate));
  }

  private compile(): GeneratedReader {
    const { plan, settings, hasKeyedList } = this;
    const hasSequence = this.sequenced !== undefined;
    const generated = compileReader({ plan, settings, hasSequence, hasKeyedList });
    return (this.read = generated ?? leaveToInterpreter);
  }

  private interpret(input: unknown, environment: Environment, isUpdate: boolean): BoundInput {
    const { plan, settings } = this;
    const findings = new Findings(settings.maxErrors);
    const ignored: string[] = [];
    const Reader = isUpdate || this.hasKeyedList ? Updater : Binder;
    const reader = new Reader(settings, findings, ignored, environment);
    const root = new ValueNode(plan, undefined, '', 0);
    reader.bind(root, input);
    const merged = reader instanceof Updater ? reader.merged : undefined;
    const hasSequence = this.sequenced !== undefined;
    const state = new CheckState(root, environment, findings, hasSequence, merged);
    return { ok: undefined, state, ignored };
  }

  private applyRules(bound: BoundInput): Outcome | PendingCheck {
    const { state } = bound;
    const progress = state.findings.isClosed ? undefined : runRules(state, this.sequenced);
    const step = progress?.next();
    if (!progress || step?.done !== false) return this.end(bound);
    return this.waitFor(step.value, progress, bound);
  }

  private waitFor(tasks: readonly Task[], progress: Progress, bound: BoundInput): PendingCheck {
    const { state } = bound;
    const resume = async (): Promise<Outcome> => {
      let step = progress.next(await runLookups(state, tasks));
      while (!step.done) step = progress.next(await runLookups(state, step.value));
      return this.end(bound);
    };
    return { ok: undefined, first: tasks[0]?.rule, resume };
  }

  private end({ state: { root, findings }, ignored }: BoundInput): Outcome {
    if (!findings.isEmpty) {
      return {
        ok: false,
        findings: findings.inDeclarationOrder(),
        truncated: findings.isTruncated,
      };
    }
    if (findings.heldError) throw findings.heldError.error;
    return this.frozenIfAsked({ ok: true, value: root.value, ignored });
  }

  private frozenIfAsked(accepted: Accepted): Accepted {
    if (this.settings.freeze) deepFreeze(accepted.value);
    return accepted;
  }
}
