// What `merge`, `shownBy` and `KeyedBy` change in the schema of one value.
import type { JsonSchema } from '../model/declare/constraint.js';
import type { ShownField, ShownObject } from '../model/resolve/shown.js';
import { cached } from '../support/cache.js';
import { listKeyOf } from '../validation/plan/list-key.js';
import type { ListKey } from '../validation/plan/list-key.js';
import type { ValuePlan } from '../validation/plan/value-plan.js';
import type { Settings } from '../validation/settings.js';

export interface UpdatePlace {
  /** The value is a patch that is merged, so its maps and their entries are patches too. */
  readonly isPatch: boolean;
  /** Under `shownBy`: the ways in which the view may send the value's objects. */
  readonly shown: readonly ShownObject[] | undefined;
  /** For an element of a `KeyedBy` list: its key, where that differs from an ordinary field. */
  readonly key?: ListKey | undefined;
}

export function rootPlace({ merge, partial, viewer }: Settings): UpdatePlace {
  return { isPatch: merge && partial, shown: viewer?.outline() };
}

export function elementPlace(list: ValuePlan, place: UpdatePlace, settings: Settings): UpdatePlace {
  const key = listKeyOf(list);
  if (!key) return { isPatch: false, shown: place.shown };
  const hasStored = settings.merge || settings.hasCurrent === true;
  const matters = key.isWritable ? key.isPartial && !hasStored : key.isPartial || hasStored;
  return { ...place, key: matters ? key : undefined };
}

/** How each object in `shown` shows a field. An object that hides the field adds nothing. */
export function shownFields({ shown = [] }: UpdatePlace, wireName: string): ShownField[] {
  return shown.flatMap(({ fields }) => fields.get(wireName) ?? []);
}

export function fieldPlace(place: UpdatePlace, wireName: string): UpdatePlace {
  const objects = shownFields(place, wireName).flatMap((field) => field.objects);
  return { isPatch: place.isPatch, shown: place.shown && [...new Set(objects)] };
}

/** A field that a caller may not see is not demanded of that caller. */
export function mayBeHidden(place: UpdatePlace, wireName: string): boolean {
  const always = shownFields(place, wireName).filter(({ isAlways }) => isAlways);
  return place.shown !== undefined && always.length < Math.max(1, place.shown.length);
}

/** A read-only schema for each shown property. The caller replaces those that may be written. */
export function sentBack({ shown = [] }: UpdatePlace): [string, JsonSchema][] {
  const description = 'It may be sent back as it was shown, and cannot be changed.';
  const names = new Set(shown.flatMap(({ fields }) => [...fields.keys()]));
  return [...names].map((name) => [name, { readOnly: true, description }]);
}

const ids = /* @__PURE__ */ new WeakMap<ShownObject, number>();
let lastId = 0;

/** Tells apart the schemas that one plan has in different places. */
export function placeId({ isPatch, shown, key }: UpdatePlace): string {
  const objects = shown?.map((object) => cached(ids, object, () => ++lastId)).sort();
  return JSON.stringify([isPatch, objects, key?.field.key]);
}

export const NO_UPDATE: UpdatePlace = { isPatch: false, shown: undefined };
