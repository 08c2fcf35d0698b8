// Tells a check what a projection shows, for the option `shownBy`.
import type { View } from '../model/declare/views.js';
import { variantOf } from '../model/resolve/resolved.js';
import { originOf } from '../model/resolve/shown.js';
import type { Origin, ShownField, ShownObject, Viewer } from '../model/resolve/shown.js';
import { cached, lazy } from '../support/cache.js';
import { CopierBuilder } from './interpret/copier-builder.js';
import type { ObjectCompiler } from './interpret/copier-builder.js';
import { interpretObject } from './interpret/fields.js';
import { isHidden } from './interpret/records.js';
import type { Call } from './interpret/state.js';
import { elementsOf, haveSameMembers, objectsIn } from './output-plan.js';
import type { ObjectOutput, OutputPlan } from './output-plan.js';
import { planChosen } from './plan.js';
import type { Projection } from './projection.js';

const visibleFields = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<string, Origin>>();

/** Notes the visible fields, since a copy does not say whether a missing field is hidden or empty. */
const notingCopier: ObjectCompiler = (fields) => {
  const copy = interpretObject(fields);
  const all = new Map(fields.map(({ wireName, declared }) => [wireName, originOf(declared)]));
  return (value, state) => {
    const sent = copy(value, state) as object;
    const hidden = fields.filter(({ hiddenBy }) => isHidden(hiddenBy, state));
    const visible = hidden.length === 0 ? all : new Map(all);
    for (const { wireName } of hidden) visible.delete(wireName);
    visibleFields.set(sent, visible);
    return sent;
  };
};

const noting = /* @__PURE__ */ new CopierBuilder(notingCopier);

/** `views` are those that a chooser may give. */
function outlineOf(root: OutputPlan, views: readonly View[]): ShownObject[] {
  const known = new Map<ObjectOutput, [View[], ShownObject][]>();

  /** `outer` are the views that a limit above may have given without hiding this object. */
  function outlineObject(plan: ObjectOutput, outer: readonly View[]): ShownObject {
    const limits = [...new Set([...outer, ...plan.ownLimits.flatMap((limit) => limit.views)])];
    const made = cached(known, plan, (): [View[], ShownObject][] => []);
    const found = made.find(([others]) => haveSameMembers(others, limits));
    if (found) return found[1];
    const fields = new Map<string, ShownField>();
    const outline = { variant: variantOf(plan.model), fields };
    made.push([limits, outline]);
    for (const { declared, wireName, hiddenBy, value } of plan.fields) {
      const showing = limits.filter((limit) => !hiddenBy.includes(limit));
      const isAlways = showing.length === limits.length;
      fields.set(wireName, {
        origin: originOf(declared),
        isAlways,
        objects: outlineValue(value, showing),
      });
    }
    return outline;
  }

  function outlineValue(plan: OutputPlan, limits: readonly View[]): ShownObject[] {
    const inner =
      plan.kind === 'chosen' ? views.map((view) => planChosen(plan, view)) : elementsOf(plan);
    if (inner.length > 0) return inner.flatMap((each) => outlineValue(each, limits));
    return objectsIn(plan).map((object) => outlineObject(object, limits));
  }

  return outlineValue(root, []);
}

export function viewerFor(
  madeBy: Viewer['madeBy'],
  projection: Projection,
  callFor: (request: never) => Call,
): Viewer {
  const { plan, views } = projection;
  const copier = lazy(() => noting.build(plan));
  return {
    madeBy,
    type: plan.type,
    outline: lazy(() => outlineOf(plan, views)),
    show: (record, request) => ({
      data: projection.project(record, callFor(request as never), copier()),
      fieldsOf: (object) => visibleFields.get(object),
    }),
  };
}
