// One model in one view, or behind one chooser: what `projector`, `jsonView` and `streamView` call.
import type { View } from '../model/declare/views.js';
import { modelsOf, typesBelow } from '../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { cached, lazy } from '../support/cache.js';
import { DefinitionError } from '../support/definition-error.js';
import { compileObjectCopy } from './generate/copy-object.js';
import { gapElement, isCollection } from './interpret/containers.js';
import type { Journey, Step } from './interpret/journey.js';
import { Linker } from './interpret/linker.js';
import { linkChosen } from './interpret/records.js';
import { expectedOf } from './interpret/scalars.js';
import { unwrap } from './orm-wrappers.js';
import { objectsIn, outputsBelow, planOutput } from './plan.js';
import type { OutputPlan } from './plan.js';
import { below, Misfit, misfit } from './projection-error.js';
import { isStrayWrapper, wrapperFix } from './stray-wrapper.js';

/** What differs from one call to the next. */
export interface Call {
  readonly context?: unknown;
  /** Gives a record's view, where the projection was made with a list of views. */
  readonly choose?: ((record: unknown) => View) | undefined;
  /** `project` gives fresh `Date`s in place of their text, for code that writes them its own way. */
  readonly keepsDates?: boolean;
}

export interface ProjectionOptions {
  readonly omitNull?: boolean | undefined;
  /** The key that the caller will wrap the result in. It only begins the path of an error. */
  readonly root?: string | undefined;
  /** `false` leaves everything to the interpreter. */
  readonly generates?: boolean;
}

interface Steps {
  readonly whole: Step;
  readonly item: Step;
}

// Shared, so that an object is compiled once however many routes send it.
const linkers = /* @__PURE__ */ new Map<boolean, Linker>();

/** Below a `chosen` record, any model may turn out to be shown. */
function modelsSentBy(plan: OutputPlan): ResolvedModel[] {
  if (plan.kind === 'chosen') return [...typesBelow(plan.type)].flatMap(modelsOf);
  return objectsIn(plan).map((object) => object.model);
}

function isOneRecord({ shape }: ResolvedType): boolean {
  return shape.kind === 'union' || (shape.kind === 'object' && !shape.model().isWrapper);
}

/** The plan of each record of a stream; `undefined` for an envelope, a map or a tuple. */
export function itemOf(plan: OutputPlan): OutputPlan | undefined {
  if (plan.kind === 'list') return plan.element;
  return isOneRecord(plan.type) ? plan : undefined;
}

function refuseList(): never {
  throw new Misfit(
    'expected one record, got a list. A view that ensures sends a list only for [Model]: ' +
      'write the model in brackets, or send one record.',
  );
}

function linkRoot(plan: OutputPlan, linker: Linker): Steps {
  const one = linker.link(plan);
  if (!isOneRecord(plan.type)) {
    return { whole: one, item: plan.kind === 'list' ? linker.link(plan.element) : one };
  }
  const unlessEnsured = (record: OutputPlan): Step =>
    record.isEnsured ? refuseList : linker.link(record);
  const step = plan.kind === 'chosen' ? linkChosen(plan, unlessEnsured) : one;
  const many = plan.isEnsured ? refuseList : linker.list({ step });
  return {
    whole: (value, journey) => (isCollection(value) ? many : one)(value, journey),
    item: one,
  };
}

function startJourney({ choose, context }: Call, keepsDates: boolean): Journey {
  return { trail: [], limits: [], choose, context, keepsDates };
}

export class Projection {
  readonly plan: OutputPlan;
  /** It is of a model, a union or a list, so `stringifyItem` can send one record after another. */
  readonly hasItems: boolean;
  /** `project` takes a list. */
  readonly takesList: boolean;
  private readonly limited: ResolvedModel | undefined;
  private readonly root: string | undefined;
  private readonly copying: () => Steps;

  /** `audience` is a view, or the views that the `choose` of each call may give. */
  constructor(
    type: ResolvedType,
    audience: View | readonly View[],
    { omitNull = false, root, generates = true }: ProjectionOptions = {},
  ) {
    const plan = (this.plan = planOutput(type, audience));
    this.limited = outputsBelow(plan)
      .flatMap(modelsSentBy)
      .find((model) => model.limits.length > 0);
    this.hasItems = itemOf(plan) !== undefined;
    this.takesList = plan.kind === 'list' || (isOneRecord(type) && !plan.isEnsured);
    this.root = root;
    const copier = cached(linkers, omitNull, () => new Linker(omitNull, compileObjectCopy));
    this.copying = lazy(() => linkRoot(plan, generates ? copier : new Linker(omitNull)));
  }

  /** For a caller that was given no `context` option. */
  assertNeedsNoContext(where: string, example: string): void {
    if (!this.limited) return;
    throw new DefinitionError(
      `${where}: ${this.limited.name} has a LimitView, which needs to know who is asking. ` +
        `Add the option ${example}.`,
    );
  }

  /** Fresh plain data. */
  project(data: unknown, call: Call): unknown {
    return this.sendWhole(this.copying(), data, startJourney(call, call.keepsDates === true));
  }

  /** The same as `JSON.stringify(project(data, call))`, so `undefined` for `undefined`. */
  stringify(data: unknown, call: Call): string | undefined {
    return JSON.stringify(this.project(data, call));
  }

  /** What `project` gives for the record at `index` of a list. */
  projectItem(record: unknown, index: number, call: Call): unknown {
    const journey = startJourney(call, call.keepsDates === true);
    return this.sendItem(this.copying(), record, index, journey);
  }

  stringifyItem(record: unknown, index: number, call: Call): string {
    return JSON.stringify(this.projectItem(record, index, call));
  }

  private sendWhole({ whole }: Steps, given: unknown, journey: Journey): unknown {
    try {
      const data = unwrap(given);
      if (data !== null && data !== undefined) return whole(data, journey);
      if (!this.plan.isEnsured) return data;
      const fix = 'The view ensures one: where there is none, answer with a status such as 404.';
      throw misfit(expectedOf(this.plan), data, fix);
    } catch (error) {
      if (error instanceof Misfit && isStrayWrapper(given, this.plan, error)) {
        error.fix = wrapperFix(this.root);
      }
      throw this.explain(error);
    }
  }

  private sendItem({ item }: Steps, record: unknown, index: number, journey: Journey): unknown {
    try {
      if (record !== null && record !== undefined) return item(record, journey);
      return gapElement(itemOf(this.plan), record);
    } catch (error) {
      throw this.explain(below(index, error));
    }
  }

  private explain(error: unknown): unknown {
    if (!(error instanceof Misfit)) return error;
    if (this.root !== undefined) below(this.root, error);
    return error.toProjectionError();
  }
}
