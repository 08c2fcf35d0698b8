// Which stored element each element of a list or tuple stands for, where no key says so.
import { contentOf } from '../../model/resolve/orm-records.js';
import { isList, isObject, isSet } from '../../support/objects.js';
import type { ValueNode } from '../interpret/value-node.js';
import { holdsIds } from '../plan/codecs.js';
import { listKeyOf } from '../plan/list-key.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { elementsOf, objectsBelow } from '../plan/walks.js';
import type { Settings } from '../settings.js';
import { isEcho } from './echo.js';
import { findMaskedValues, maskFinder, pairByContent, withEditedInPlace } from './masks.js';
import type { Places } from './masks.js';
import { isGiven, loaded, storedValueOf } from './prior.js';
import type { Prior } from './prior.js';

const isCollection = (value: unknown): value is Iterable<unknown> => isList(value) || isSet(value);

interface Pairing {
  readonly stored: readonly unknown[];
  /** The elements as they were shown, if a client may send them back in that form. */
  readonly shown: readonly unknown[] | undefined;
  readonly places: Places;
  /** Whether an element holds a mask whose stored value cannot be found. */
  readonly isStray?: (at: number | undefined, sent: unknown) => boolean;
}

export function pairElements(
  node: ValueNode,
  list: readonly unknown[],
  prior: Prior | undefined,
  settings: Settings,
): Pairing {
  const { plan } = node;
  const key = listKeyOf(plan);
  // A list that takes ids and shows records must hold only ids, unless it comes back unedited.
  const needsIds = holdsIds(plan) && !isEcho(list, prior?.shown, settings);
  const shown = !needsIds && isList(prior?.shown) ? prior.shown : undefined;
  const isComputed = !key && prior?.shown !== undefined && !prior.isShownAsStored;
  const isByPlace = plan.shape.kind === 'tuple' && prior?.merges === true && !isComputed;
  const isNeeded = key !== undefined || shown !== undefined || isByPlace;
  const content = isComputed
    ? contentOf(prior.stored)
    : isNeeded && loaded(node, prior?.stored, isCollection);
  const stored = isCollection(content) ? [...content] : [];
  if (isByPlace || !shown) return { stored, shown, places: isByPlace ? [...list.keys()] : [] };

  const element = elementsOf(plan)[0] as ValuePlan;
  const masks = isComputed ? findMaskedValues(element.type, shown, stored) : undefined;
  const mayPair = (at: number): boolean =>
    masks ? masks[at] === true : !key || !isGiven(storedValueOf(stored[at], key.field));
  const echoes = pairByContent(list, shown).map((at, index) =>
    at !== undefined && isEcho(list[index], shown[at], settings) ? at : undefined,
  );
  // An edited record counts as new. An edited list or map of single values may still hold masks,
  // so it is paired by its index.
  const isNested = !element.leaf && objectsBelow(element).length === 0;
  const places = isNested && !element.decoding ? withEditedInPlace(echoes, shown.length) : echoes;
  const holdsMask = masks?.includes(true) ? maskFinder(shown, stored) : undefined;
  return {
    stored,
    shown,
    places: places.map((at) => (at !== undefined && mayPair(at) ? at : undefined)),
    isStray: (at, sent) =>
      holdsMask !== undefined &&
      (at === undefined ? isObject(sent) && holdsMask(sent) : shown.length !== stored.length),
  };
}
