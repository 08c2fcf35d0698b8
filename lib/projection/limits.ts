// Which fields a view shows, and which of them a `LimitView` can take away again.
import type { View } from '../model/declare/views.js';
import {
  elementTypesOf,
  modelsBelow,
  modelsOf,
  sideOf,
  viewsOf,
} from '../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../model/resolve/resolved.js';
import { cached } from '../support/cache.js';

export function shows(view: View | undefined, model: ResolvedModel, field: ResolvedField): boolean {
  const views = viewsOf(model, field);
  return views === 'all' || views.some((shown) => view?.lineage.includes(shown));
}

/** The view that ensures least, if all these views show the same fields of a type. */
export function commonViewOf(type: ResolvedType, views: readonly View[]): View | undefined {
  const models = modelsBelow(type);
  const showsAlike = (model: ResolvedModel, field: ResolvedField): boolean =>
    views.every((view) => shows(view, model, field) === shows(views[0], model, field));
  if (!models.every((model) => model.fields.every((field) => showsAlike(model, field))))
    return undefined;
  const promises = ({ ensures }: View): number => ensures?.length ?? -1;
  return views.toSorted((a, b) => promises(a) - promises(b))[0];
}

/** Whether `limit` hides anything that `view` shows of a model, at any depth. */
export function narrows(limit: View, root: ResolvedModel, rootView: View): boolean {
  const visited = new Map<ResolvedModel, Set<View>>();
  const inModel = (model: ResolvedModel, view: View): boolean => {
    const views = cached(visited, model, () => new Set<View>());
    if (views.has(view)) return false;
    views.add(view);
    return model.fields.some(
      (field) =>
        shows(view, model, field) && (!shows(limit, model, field) || inType(field.type, view)),
    );
  };
  const inType = (declared: ResolvedType, outer: View): boolean => {
    const type = sideOf(declared, 'sent');
    const view = type.nestedView ?? outer;
    return (
      elementTypesOf(type).some((element) => inType(element, view)) ||
      modelsOf(type).some((model) => inModel(model, view))
    );
  };
  return inModel(root, rootView);
}
