import type { Response } from 'express';
import type { Target } from '../../model/declare/field-types.js';
import { assertView } from '../../model/declare/views.js';
import type { View } from '../../model/declare/views.js';
import { resolveTarget } from '../../model/resolve/resolve-model.js';
import { planOutput } from '../../projection/plan.js';
import { selectionOf } from '../../projection/selection.js';
import type { Selection } from '../../projection/selection.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import { filterOf } from './intercept-writes.js';
import { routeNameOf } from './require-view.js';
import { ProjectionRule } from './view-rule.js';

const WHERE = 'selection()';

/**
 * Says what a query must load for a view: the fields that it shows, and what its limits and
 * functions read. With `res`, that is the route's view, narrowed by this request's `fields`.
 *
 * ```ts
 * selection(Book, Public).paths; // ['author.name', 'id', 'title']
 * app.get('/books', jsonView([Book], Public), async (req, res) => res.json(await load(selection(res))));
 * ```
 */
export function selection(model: Target, view: View): Selection;
export function selection(res: Pick<Response, 'req' | 'statusCode'>): Selection;
export function selection(source: unknown, view?: View, ...extra: unknown[]): Selection {
  if (extra.length > 0)
    throw new DefinitionError(`${WHERE} takes a model and a view, or res alone.`);
  if (view !== undefined || !isObject(source) || !('statusCode' in source)) {
    const type = resolveTarget(WHERE, source);
    assertView(WHERE, view);
    return selectionOf(planOutput(type, view), []);
  }
  const res = source as unknown as Response;
  const rule = filterOf(res)?.rule;
  if (rule instanceof ProjectionRule) return rule.selection();
  throw new DefinitionError(
    `${WHERE} needs a view, and ${routeNameOf(res.req)} has none for status ${res.statusCode}. ` +
      'Put jsonView() on the route, before the handler.',
  );
}
