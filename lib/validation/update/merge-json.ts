import { isPlainObject, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { Copy } from '../interpret/merge.js';
import { isEcho } from './echo.js';
import type { Prior } from './prior.js';

const AS_JSON = { coerce: false };

/**
 * Merges free-form data. A patch follows RFC 7396, and anything else replaces. Either way, what is
 * sent back as it was shown keeps its stored value, and a key that was not shown stays.
 */
export function mergeJson(
  sent: unknown,
  { stored, shown, isPatch }: Pick<Prior, 'stored' | 'shown' | 'isPatch'>,
  copy: Copy,
): unknown {
  if (stored !== undefined && isEcho(sent, shown, AS_JSON)) return copy(stored);
  if (!isPlainObject(sent)) return sent;
  const before = isPlainObject(stored) ? stored : {};
  const seen = isPlainObject(shown) ? shown : undefined;
  const result: Dictionary = {};
  for (const key of new Set([...Object.keys(before), ...Object.keys(sent)])) {
    const member = ownValue(sent, key);
    const inner = { stored: ownValue(before, key), shown: seen && ownValue(seen, key), isPatch };
    if (key === '__proto__' || (member === null && isPatch && inner.shown !== null)) continue;
    if (member !== undefined) result[key] = mergeJson(member, inner, copy);
    else if (isPatch || (seen && inner.shown === undefined)) result[key] = copy(inner.stored);
  }
  return result;
}
