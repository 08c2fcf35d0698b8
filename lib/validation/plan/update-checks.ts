// What `merge`, `shownBy` and `KeyedBy` need of a route, checked at start-up.
import { kindOf, modelsOf, variantOf } from '../../model/resolve/resolved.js';
import type { ResolvedField, ResolvedType } from '../../model/resolve/resolved.js';
import { originOf } from '../../model/resolve/shown.js';
import type { ShownObject, Viewer } from '../../model/resolve/shown.js';
import { cached } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import type { Settings } from '../settings.js';
import { isSentAsRead } from './codecs.js';
import { listKeyOf, listKeysBelow } from './list-key.js';
import { assertNoMassAssignment } from './mass-assignment.js';
import { storedVariantsOf } from './plan.js';
import type { ObjectPlan, ValuePlan } from './value-plan.js';
import { elementsOf } from './walks.js';

/** Why a check cannot do without the stored record; `undefined` if it can. */
export function needForCurrent(root: ValuePlan, { merge, viewer }: Settings): string | undefined {
  if (merge) return `"${viewer ? 'shownBy' : 'merge'}" needs "current", the stored record.`;
  const key = listKeysBelow(root).find(({ isPartial, isWritable }) => isPartial && !isWritable);
  return (
    key &&
    `${key.modelName}.${key.field.key} is the key of a list and may not be written, so it can only ` +
      'find a stored element. Give "current", the stored record, or make the key Writable().'
  );
}

/** The ways in which the view may send an object of this plan. */
export function shownAs({ model }: ObjectPlan, all: readonly ShownObject[]): ShownObject[] {
  const own = variantOf(model);
  return all.filter(({ variant }) => own === undefined || variant === undefined || variant === own);
}

/** Where a value lies, as the walk over a plan and its view finds it. */
interface Place {
  /** The field that holds the value, such as `Order.lines`. */
  readonly name: string;
  /** The list around the value that is replaced, if there is one. */
  readonly replaced: string | undefined;
  /** A function made what is shown, here or further out. */
  readonly isComputed: boolean;
}

function refuseLoss(list: string, what: string): never {
  throw new DefinitionError(
    `${list}: under "shownBy", an edit would replace this list and lose ${what}. Give the list ` +
      "KeyedBy('id'), with a key that the view shows, or make it ReadOnly().",
  );
}

function showsAsStored({ fields }: ShownObject, field: ResolvedField): boolean {
  const shown = fields.get(field.wireName);
  return shown?.isAlways === true && shown.origin !== undefined && shown.origin === originOf(field);
}

function assertNothingLost(list: string, object: ObjectPlan, shown: ShownObject): void {
  const { model, fields } = object;
  for (const field of model.fields) {
    const name = `${model.name}.${field.key}`;
    const isWritten = fields.some(({ key, value }) => key === field.key && !value.dropsNull);
    if (!isWritten && !field.from && !field.isGetter)
      refuseLoss(list, `${name}, which may not be written`);
    if (isWritten && !showsAsStored(shown, field))
      refuseLoss(list, `${name}, which a caller may not see`);
  }
  for (const [name, { origin }] of shown.fields) {
    if (origin === undefined || model.fields.some(({ wireName }) => wireName === name)) continue;
    refuseLoss(list, `"${name}", which is shown and is no field of ${model.name}`);
  }
}

function assertKeyShown(list: ValuePlan, shown: readonly ShownObject[], place: Place): void {
  const key = listKeyOf(list);
  if (!key) return;
  const where = `${place.name}: under "shownBy", KeyedBy('${key.field.key}')`;
  if (place.isComputed) {
    throw new DefinitionError(
      `${where} needs the list as it is stored, and a function gives what is shown. Remove From.`,
    );
  }
  if (shown.every((object) => showsAsStored(object, key.field))) return;
  throw new DefinitionError(
    `${where} needs a key that every caller who sees the list sees too. Add the view, and those ` +
      `of its limits, to the JsonView of ${key.modelName}.${key.field.key}.`,
  );
}

function assertLossless(root: ValuePlan, viewer: Viewer): void {
  const visited = new Map<ObjectPlan, Map<ShownObject, Set<string>>>();

  function visitObject(object: ObjectPlan, shown: ShownObject, place: Place): void {
    const byShown = cached(visited, object, () => new Map<ShownObject, Set<string>>());
    const places = cached(byShown, shown, () => new Set<string>());
    const kind = `${place.replaced !== undefined} ${place.isComputed}`;
    if (places.has(kind)) return;
    places.add(kind);
    if (place.replaced !== undefined && place.isComputed) {
      throw new DefinitionError(
        `${place.replaced}: under "shownBy", an edit would store the records that a function gives ` +
          'for this list, masks included. Move From to the fields of its records, or make it ReadOnly().',
      );
    }
    if (place.replaced !== undefined) assertNothingLost(place.replaced, object, shown);
    for (const { key, wireName, declared, value } of object.fields) {
      const field = shown.fields.get(wireName);
      if (!field || value.dropsNull) continue;
      const own = originOf(declared);
      const isComputed = place.isComputed || own === undefined || field.origin !== own;
      visit(value, field.objects, { ...place, name: `${object.model.name}.${key}`, isComputed });
    }
  }

  function visit(plan: ValuePlan, shown: readonly ShownObject[], place: Place): void {
    if (plan.decoding) {
      if (isSentAsRead(plan)) visit(plan.decoding.wire, shown, place);
      return;
    }
    assertKeyShown(plan, shown, place);
    const { kind } = plan.shape;
    const isReplaced =
      kind === 'tuple' ? place.isComputed : kind === 'list' && plan.type.keyedBy === undefined;
    const inside = isReplaced ? { ...place, replaced: place.replaced ?? place.name } : place;
    for (const element of elementsOf(plan)) visit(element, shown, inside);
    for (const object of storedVariantsOf(plan)) {
      // A variant that no client may pick is still edited where it is the stored one.
      if (plan.shape.kind === 'union' && plan.shape.refusedTags.size > 0) {
        assertNoMassAssignment({ ...plan, shape: { kind: 'object', object } });
      }
      for (const each of shownAs(object, shown)) visitObject(object, each, place);
    }
  }

  visit(root, viewer.outline(), { name: 'The body', replaced: undefined, isComputed: false });
}

function describeBody(type: ResolvedType): string {
  const kind = kindOf(type.shape);
  if (kind !== 'object') return `a ${kind}`;
  const isEnvelope = modelsOf(type).some(({ isWrapper, declared }) => isWrapper && declared);
  return isEnvelope ? 'an envelope' : 'one record';
}

export function assertUpdatable(root: ValuePlan, settings: Settings): void {
  const { viewer, hasCurrent } = settings;
  const need = hasCurrent === false ? needForCurrent(root, settings) : undefined;
  if (need) throw new DefinitionError(`validate(): ${need}`);
  if (!viewer) return;
  const [sent, taken] = [viewer.type, root.type].map(describeBody);
  if (sent !== taken) {
    throw new DefinitionError(
      `"shownBy" sends ${sent}, and the check takes ${taken}. Pass the ${viewer.madeBy} through ` +
        'which callers get what they send back.',
    );
  }
  assertLossless(root, viewer);
}
