// One step along the path of a `From`.
import type { PathStep } from '../model/resolve/record-access.js';
import { isMap, isThenable } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import {
  isEmptyWrapper,
  isStub,
  notLoaded,
  stubHolds,
  unwrap,
  unwrapMember,
} from './orm-wrappers.js';
import { misfit } from './projection-error.js';

/**
 * Reads through wrappers and Maps. At something that is not loaded, the path is refused where the
 * view ensures, and else it ends with nothing.
 */
export function followPath(isEnsured: boolean): PathStep {
  return (holder, key, depth) => {
    if (!isEnsured && (isThenable(holder) || isEmptyWrapper(holder))) return holder[key];
    if (isThenable(holder)) throw misfit('an object along the path of From', holder);
    const bare = unwrap(holder) as Dictionary | null | undefined;
    if (bare === null || bare === undefined) return undefined;
    const isMissing = depth > 0 && isStub(bare) && !stubHolds(bare, key);
    const member = isMissing ? undefined : bare[key];
    if (member !== undefined) return isThenable(member) ? unwrapMember(member, bare, key) : member;
    // A path may also name a member of the wrapper itself, as in `writer.$.name`.
    if (bare !== holder && key in holder) return holder[key];
    // What the stub has of its own under that name is not the record's, and is never passed over.
    if (isMissing && (isEnsured || bare[key] !== undefined)) throw notLoaded(bare);
    return isMap(bare) ? bare.get(key) : undefined;
  };
}
