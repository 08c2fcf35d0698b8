// One model in one view, or behind one chooser: what `projector`, `jsonView` and `streamView` call.
import type { View } from '../model/declare/views.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { modelsSent, warnOfOutputUse } from '../model/resolve/use-warnings.js';
import { cached, lazy, reachable } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { isList } from '../support/objects.js';
import { compileObjectCopy } from './generate/copy-object.js';
import { copyElement, copyList, isCollection } from './interpret/containers.js';
import type { Elements } from './interpret/containers.js';
import { CopierBuilder } from './interpret/copier-builder.js';
import { chosenCopier } from './interpret/records.js';
import { expectedOf } from './interpret/scalars.js';
import type { Call, Copier, ProjectionState } from './interpret/state.js';
import { tracingCopier } from './interpret/tracing.js';
import { unwrap } from './orm-wrappers.js';
import { containersIn, objectsIn, outputsBelow } from './output-plan.js';
import type { ObjectOutput, OutputPlan, OutputSettings } from './output-plan.js';
import { planChosen, planOutput } from './plan.js';
import { atPath, blameWrapper, explain, Mismatch, mismatch } from './projection-error.js';
import { warnOfOutput } from './warnings.js';

export interface ProjectionOptions extends OutputSettings {
  /** The key that the caller will wrap the result in. The path of an error starts with it. */
  readonly root?: string | undefined;
  /** `false` leaves everything to the interpreter. */
  readonly generates?: boolean;
  /** Copies more slowly, and tells each call's `trace` what is left out. */
  readonly traces?: boolean;
}

// Shared, so that an object is compiled once however many routes send it.
const generating = /* @__PURE__ */ new CopierBuilder(compileObjectCopy);

/** Every object that may be sent, whichever of `views` a chooser gives. */
function objectsSentBy(root: OutputPlan, views: readonly View[]): ObjectOutput[] {
  const choices = new Map<ResolvedType, OutputPlan[]>();
  const next = (plan: OutputPlan): readonly OutputPlan[] =>
    plan.kind === 'chosen'
      ? cached(choices, plan.type, () => views.map((view) => planChosen(plan, view)))
      : containersIn(plan);
  return [...new Set([...reachable([root], next)].flatMap(objectsIn))];
}

/** A chooser with no `views` may give any view, so every model below its records counts. */
function limitedBelowChooser(root: OutputPlan): ResolvedModel | undefined {
  return outputsBelow(root)
    .filter((plan) => plan.kind === 'chosen' && !plan.scope.settings.ownRecord)
    .flatMap(({ type }) => modelsSent(type))
    .find(({ limits }) => limits.length > 0);
}

export function isOneRecord({ shape }: ResolvedType): boolean {
  return shape.kind === 'union' || (shape.kind === 'object' && !shape.model().isWrapper);
}

/** The plan of each record of a stream; `undefined` for an envelope, a map or a tuple. */
export function itemOf(plan: OutputPlan): OutputPlan | undefined {
  if (plan.kind === 'list') return plan.element;
  return isOneRecord(plan.type) ? plan : undefined;
}

function refuseList(): never {
  throw new Mismatch(
    'expected one record, got a list. A view that ensures sends a list only for [Model]: ' +
      'write the model in brackets, or send one record.',
  );
}

/** A view that only filters takes a list where one record is declared. One that ensures does not. */
function bodyCopier(plan: OutputPlan, builder: CopierBuilder, settings: OutputSettings): Copier {
  const one = builder.build(plan);
  if (settings.ownRecord || !isOneRecord(plan.type)) return one;
  const unlessEnsured = (record: OutputPlan): Copier =>
    record.isEnsured ? refuseList : builder.build(record);
  const elements = { copy: plan.kind === 'chosen' ? chosenCopier(plan, unlessEnsured) : one };
  const many: Copier = plan.isEnsured
    ? refuseList
    : (list, state) => copyList(list, elements, state);
  return (value, state) => (isCollection(value) ? many : one)(value, state);
}

function newState({ choose, context, keepsDates = false, fields, trace }: Call): ProjectionState {
  return { ancestors: [], limits: [], choose, context, keepsDates, fields, trace };
}

export class Projection {
  readonly plan: OutputPlan;
  /** The views that a chooser may give; none for a fixed view. */
  readonly views: readonly View[];
  /** The body is a record or a list of them, so it can be streamed. */
  readonly hasItems: boolean;
  readonly takesList: boolean;
  /** A limit or a function may read the context. */
  readonly usesContext: boolean;
  readonly traces: boolean;
  private readonly limited: ResolvedModel | undefined;
  private readonly root: string | undefined;
  private readonly body: () => Copier;
  private readonly item: () => Elements;

  /** `audience` is a view, or the views that the `choose` of each call may give. */
  constructor(
    type: ResolvedType,
    audience: View | readonly View[],
    { root, generates = true, traces = false, ...settings }: ProjectionOptions = {},
  ) {
    const plan = (this.plan = planOutput(type, audience, settings));
    this.views = isList(audience) ? audience : [];
    const objects = objectsSentBy(plan, this.views);
    warnOfOutputUse(type);
    warnOfOutput(objects);
    this.limited =
      objects.find(({ ownLimits }) => ownLimits.length > 0)?.model ?? limitedBelowChooser(plan);
    const hasFunction = ({ model }: ObjectOutput): boolean =>
      model.fields.some(({ from }) => typeof from === 'function');
    this.usesContext = isList(audience) || this.limited !== undefined || objects.some(hasFunction);
    this.hasItems = itemOf(plan) !== undefined && !settings.ownRecord;
    this.takesList =
      plan.kind === 'list' || (isOneRecord(type) && !plan.isEnsured && !settings.ownRecord);
    this.root = root;
    this.traces = traces;
    const builder = traces
      ? new CopierBuilder(tracingCopier)
      : generates
        ? generating
        : new CopierBuilder();
    this.body = lazy(() => bodyCopier(plan, builder, settings));
    this.item = lazy(() => builder.elements(itemOf(plan) ?? plan));
  }

  /** Called when the `context` option is missing, which is a mistake if any model has a limit. */
  assertNeedsNoContext(where: string, example: string): void {
    if (!this.limited) return;
    throw new DefinitionError(
      `${where}: ${this.limited.name} has a LimitView, which needs to know who is asking. ` +
        `Add the option ${example}.`,
    );
  }

  /** `copy` takes the place of the projection's own copier. */
  project(given: unknown, call: Call, copy?: Copier): unknown {
    try {
      const data = unwrap(given);
      if (data !== null && data !== undefined) return (copy ?? this.body())(data, newState(call));
      if (!this.plan.isEnsured) return data;
      const fix = 'The view ensures one: where there is none, answer with a status such as 404.';
      throw mismatch(expectedOf(this.plan), data, fix);
    } catch (error) {
      blameWrapper(error, given, this.plan, this.root);
      throw this.explain(error);
    }
  }

  /** What `project` gives for the record at `index` of a list. */
  projectItem(record: unknown, index: number, call: Call): unknown {
    try {
      return copyElement(this.item(), record, index, newState(call));
    } catch (error) {
      throw this.explain(error);
    }
  }

  private explain(error: unknown): unknown {
    return explain(this.root === undefined ? error : atPath(this.root, error));
  }
}
