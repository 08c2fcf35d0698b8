// Connects a projection to the response filter, and gives it each request's chooser and context.
import type { Request } from 'express';
import type { Viewer } from '../../model/resolve/shown.js';
import type { FieldChoice } from '../../projection/field-choice.js';
import type { Call } from '../../projection/interpret/state.js';
import { ProjectionError } from '../../projection/projection-error.js';
import type { Projection } from '../../projection/projection.js';
import { selectionOf } from '../../projection/selection.js';
import type { Selection } from '../../projection/selection.js';
import { viewerFor } from '../../projection/viewer.js';
import { traceResponse } from '../debug.js';
import type { Caller } from './caller.js';
import type { RecordWriter, ViewRule } from './filter/policy.js';

type Replacer = Parameters<typeof JSON.stringify>[1];

/** Some apps replace `Date.prototype.toJSON`, and a stream must write dates as `res.json` does. */
function hasOwnDateFormat(): boolean {
  const epoch = new Date(0);
  return epoch.toJSON() !== epoch.toISOString();
}

export class ProjectionRule implements ViewRule {
  readonly kind = 'view';
  readonly isPersonal: boolean;

  constructor(
    private readonly projection: Projection,
    readonly root: string | undefined,
    private readonly caller: Caller,
    private readonly fields?: FieldChoice,
  ) {
    this.isPersonal = caller.chooser !== undefined || caller.context !== undefined;
  }

  /** Keeps `Date`s, because a `json replacer` or an app's own `res.json` may format them. */
  project(data: unknown, req: Request): unknown {
    const { root } = this;
    const projected = this.projection.project(data, this.callFor(req, true));
    return root === undefined || projected === undefined ? projected : { [root]: projected };
  }

  recordWriter(req: Request, asList: boolean): RecordWriter {
    const { projection } = this;
    if (!projection.hasItems || (asList && !projection.takesList)) {
      throw new ProjectionError(
        "streamView() sends a list, and the route's model is not one. Write jsonView([Model], …).",
      );
    }
    const replacer = req.app.get('json replacer') as Replacer;
    // Records with dates stream about a third faster if the projection writes the dates as text.
    const keepsDates = Boolean(replacer) || hasOwnDateFormat();
    const call = this.callFor(req, keepsDates);
    return (record, index) =>
      JSON.stringify(projection.projectItem(record, index, call), replacer) ?? 'null';
  }

  /** What this rule shows, whatever fields a client asks for. */
  viewer(): Viewer {
    return viewerFor('jsonView()', this.projection, (req: Request) => ({
      ...this.callFor(req, false),
      trace: undefined,
    }));
  }

  selection(): Selection {
    return selectionOf(this.projection.plan, this.projection.views, this.fields);
  }

  private callFor(req: Request, keepsDates: boolean): Call {
    const { chooser, context } = this.caller;
    return {
      context: context?.(req),
      choose: chooser && ((record, model) => chooser(req, record, model)),
      keepsDates,
      fields: this.fields,
      trace: this.projection.traces ? traceResponse(req) : undefined,
    };
  }
}
