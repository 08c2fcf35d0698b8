// A chooser picks the view of one record, but nested records of other models inherit that view.
// This file finds where that shows more of them than may be meant.
import type { JsonViewInfo } from '../express/middleware-info.js';
import type { View } from '../model/declare/views.js';
import type { ResolvedField } from '../model/resolve/resolved.js';
import { shows } from '../projection/limits.js';
import { elementsOf, objectsIn, outputsBelow } from '../projection/output-plan.js';
import type { ObjectOutput, OutputPlan } from '../projection/output-plan.js';
import { planChosen, planOutput } from '../projection/plan.js';
import { reachable } from '../support/cache.js';

/** The nested records that inherit their view and have no `LimitView`. */
function inheriting(plan: OutputPlan): ObjectOutput[] {
  if (plan.type.nestedView) return [];
  const elements = elementsOf(plan);
  if (elements.length > 0) return elements.flatMap(inheriting);
  return objectsIn(plan).filter(({ model }) => model.limits.length === 0);
}

/** The keys that this record's view shows, but that another of the chooser's views hides. */
function extraKeys({ model, view }: ObjectOutput, views: readonly View[]): string[] {
  const isExtra = (field: ResolvedField): boolean =>
    shows(view, model, field) && !views.every((other) => shows(other, model, field));
  return model.fields.filter(isExtra).map(({ key }) => key);
}

/** A message for each field whose nested record shows extra keys under an inherited view. */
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
