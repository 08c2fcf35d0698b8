// A chooser decides about one record, and its view goes on to the records of other models inside it.
import type { JsonViewInfo } from '../express/middleware-info.js';
import type { View } from '../model/declare/views.js';
import type { ResolvedModel } from '../model/resolve/resolved.js';
import { shows } from '../projection/limits.js';
import { objectsIn, outputsBelow, planChosen, planOutput } from '../projection/plan.js';
import type { ObjectOutput, OutputPlan } from '../projection/plan.js';
import { reachable } from '../support/cache.js';

/** The records in a value that take their view from the record around it, with no limit. */
function inheriting(plan: OutputPlan): ObjectOutput[] {
  if (plan.type.nestedView) return [];
  if ('element' in plan) return inheriting(plan.element);
  if (plan.kind === 'tuple') return plan.elements.flatMap(inheriting);
  return objectsIn(plan).filter(({ model }) => model.limits.length === 0);
}

/** The keys that this record's view shows and another possible one does not. */
function extraKeys({ model, view }: ObjectOutput, views: readonly View[]): string[] {
  const isExtra = (field: ResolvedModel['fields'][number]): boolean =>
    shows(view, model, field) && !views.every((other) => shows(other, model, field));
  return model.fields.filter(isExtra).map(({ key }) => key);
}

/** A message for each field through which the chooser's view reaches a model that it opens further. */
export function inheritedViews({ type, statuses, views }: JsonViewInfo): string[] {
  const chosen = [type, ...statuses.values()]
    .flatMap((sent) => outputsBelow(planOutput(sent, views)))
    .filter((plan) => plan.kind === 'chosen');
  const records = chosen.flatMap((plan) =>
    views.flatMap((view) => objectsIn(planChosen(plan, view))),
  );
  const below = ({ fields }: ObjectOutput): ObjectOutput[] =>
    fields.flatMap(({ value }) => inheriting(value));

  const messages = new Map<string, string>();
  for (const outer of reachable(records, below)) {
    for (const { key, value } of outer.fields) {
      for (const inner of inheriting(value)) {
        const extra = extraKeys(inner, views);
        const place = `${outer.model.name}.${key}`;
        if (extra.length === 0) continue;
        messages.set(
          `${place} ${inner.model.name}`,
          `${place}: the view that is chosen for the record around it also shows this ` +
            `${inner.model.name}'s ${extra.join(', ')} (in ${inner.view?.name}). Add NestedView() ` +
            `to the field, or LimitView() to ${inner.model.name}.`,
        );
      }
    }
  }
  return [...messages.values()];
}
