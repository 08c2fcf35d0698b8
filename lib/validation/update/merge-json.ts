import { isList, isMap, isPlainObject, isSet, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { Copy } from '../interpret/merge.js';
import { isEcho } from './echo.js';
import { findMasks, maskFinder, pairByContent, withEditedInPlace } from './masks.js';
import type { Prior } from './prior.js';

const AS_JSON = { coerce: false };

interface Merging {
  readonly copy: Copy;
  /** Called for a mask that was sent back, and whose stored value cannot be found. */
  readonly refuse: () => void;
}

function entriesOf(stored: unknown): Dictionary {
  if (isMap(stored)) return Object.fromEntries(stored as Map<string, unknown>);
  return isPlainObject(stored) ? stored : {};
}

/** The sent list replaces the stored list, except that each mask gets its stored value back. */
function mergeList(
  sent: readonly unknown[],
  shown: readonly unknown[],
  stored: readonly unknown[],
  how: Merging,
): unknown[] {
  const masks = findMasks(shown, stored);
  const isAligned = shown.length === stored.length;
  const places = withEditedInPlace(pairByContent(sent, shown), shown.length);
  const holdsMask = maskFinder(shown, stored);
  return sent.map((element, index) => {
    const at = places[index];
    if (isAligned && at !== undefined && masks[at])
      return mergeJson(element, { stored: stored[at], shown: shown[at], isPatch: false }, how);
    if (holdsMask(element)) how.refuse();
    return element;
  });
}

/**
 * Merges free-form data. A patch follows RFC 7396, and anything else replaces. Either way, what is
 * sent back as it was shown keeps its stored value, and a key that was not shown stays.
 */
export function mergeJson(
  sent: unknown,
  { stored, shown, isPatch }: Pick<Prior, 'stored' | 'shown' | 'isPatch'>,
  how: Merging,
): unknown {
  if (stored !== undefined && isEcho(sent, shown, AS_JSON)) return how.copy(stored);
  if (isList(sent) && isList(shown) && (isList(stored) || isSet(stored)))
    return mergeList(sent, shown, [...stored], how);
  if (!isPlainObject(sent)) return sent;
  const before = entriesOf(stored);
  const seen = isPlainObject(shown) ? shown : undefined;
  const result: Dictionary = {};
  for (const key of new Set([...Object.keys(before), ...Object.keys(sent)])) {
    const member = ownValue(sent, key);
    const inner = { stored: ownValue(before, key), shown: seen && ownValue(seen, key), isPatch };
    if (key === '__proto__' || (member === null && isPatch && inner.shown !== null)) continue;
    if (member !== undefined) result[key] = mergeJson(member, inner, how);
    else if (isPatch || (seen && inner.shown === undefined)) result[key] = how.copy(inner.stored);
  }
  return result;
}
