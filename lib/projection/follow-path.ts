// One step along the path of a `From`.
import { isMap, isThenable } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { isStub, notLoaded, stubHolds, unwrap, unwrapMember } from './orm-wrappers.js';
import { misfit } from './projection-error.js';

/** Reads through wrappers and Maps. A path never ends quietly at something that is not loaded. */
export function followPath(holder: Dictionary, key: string, depth: number): unknown {
  if (isThenable(holder)) throw misfit('an object along the path of From', holder);
  const bare = unwrap(holder) as Dictionary | null | undefined;
  if (bare === null || bare === undefined) return undefined;
  const isMissing = depth > 0 && isStub(bare) && !stubHolds(bare, key);
  const member = isMissing ? undefined : bare[key];
  if (member !== undefined) return isThenable(member) ? unwrapMember(member, bare, key) : member;
  // A path may also name a member of the wrapper itself, as in `writer.$.name`.
  if (bare !== holder && key in holder) return holder[key];
  if (isMissing) throw notLoaded(bare);
  return isMap(bare) ? bare.get(key) : undefined;
}
