// One model in one view, or behind one chooser: what `projector`, `jsonView` and `streamView` call.
import type { View } from '../model/declare/views.js';
import { modelsOf, typesBelow } from '../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { DefinitionError } from '../support/definition-error.js';
import { isList } from '../support/objects.js';
import { objectsIn, outputsBelow, planOutput } from './plan.js';
import type { OutputPlan } from './plan.js';
import { linkerFor, projectionOf } from './projector.js';

/** What differs from one call to the next. */
export interface Call {
  readonly context?: unknown;
  /** Gives a record's view, where the projection was made with a list of views. */
  readonly choose?: ((record: unknown) => unknown) | undefined;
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

/** Below a `chosen` record, any model may turn out to be shown. */
function modelsSentBy(plan: OutputPlan): ResolvedModel[] {
  if (plan.kind === 'chosen') return [...typesBelow(plan.type)].flatMap(modelsOf);
  return objectsIn(plan).map((object) => object.model);
}

export class Projection {
  readonly plan: OutputPlan;
  /** Something that it may send is handed the context: a `LimitView`, or a function of `From`. */
  readonly usesContext: boolean;
  /** It is of a model, a union or a list, so `stringifyItem` can send one record after another. */
  readonly hasItems: boolean;
  /** `project` takes a list. */
  readonly takesList: boolean;
  private readonly limited: ResolvedModel | undefined;
  private readonly run: ReturnType<typeof projectionOf>;

  /** `audience` is a view, or the views that the `choose` of each call may give. */
  constructor(
    type: ResolvedType,
    audience: View | readonly View[],
    options: ProjectionOptions = {},
  ) {
    const { shape } = type;
    this.plan = planOutput(type, audience);
    const plans = outputsBelow(this.plan);
    this.limited = plans.flatMap(modelsSentBy).find((model) => model.limits.length > 0);
    this.usesContext = this.limited !== undefined;
    const isRecord =
      shape.kind === 'union' || (shape.kind === 'object' && !shape.model().isWrapper);
    this.hasItems = isRecord || shape.kind === 'list';
    this.takesList = shape.kind === 'list' || (isRecord && !this.plan.isEnsured);
    this.run = projectionOf(
      type,
      isList(audience) ? undefined : audience,
      linkerFor(options.omitNull),
    );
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
    return this.run(data, call.choose);
  }

  /** The same as `JSON.stringify(project(data, call))`, so `undefined` for `undefined`. */
  stringify(data: unknown, call: Call): string | undefined {
    return JSON.stringify(this.project(data, call));
  }

  /** What `project` gives for the record at `index` of a list. */
  projectItem(record: unknown, index: number, call: Call): unknown {
    void index;
    return (this.project([record], call) as unknown[])[0];
  }

  stringifyItem(record: unknown, index: number, call: Call): string {
    return JSON.stringify(this.projectItem(record, index, call));
  }
}
