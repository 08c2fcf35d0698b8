// Reads one key of a `From` path.
import { isEmptyWrapper, isStub, readMember, stubHolds } from '../model/resolve/orm-records.js';
import type { MemberReader } from '../model/resolve/record-access.js';
import { isMap, isThenable } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { notLoaded, unwrap, unwrapMember } from './orm-wrappers.js';
import { mismatch } from './projection-error.js';

/**
 * Reads through ORM wrappers and Maps. A relation that is not loaded is an error under a view that
 * ensures. Under any other view the field is left out.
 */
export function followPath(isEnsured: boolean): MemberReader {
  return (holder, key, depth) => {
    if (!isEnsured && (isThenable(holder) || isEmptyWrapper(holder))) return holder[key];
    if (isThenable(holder)) throw mismatch('an object along the path of From', holder);
    const bare = unwrap(holder) as Dictionary | null | undefined;
    if (bare === null || bare === undefined) return undefined;
    const isMissing = depth > 0 && isStub(bare) && !stubHolds(bare, key);
    const member = isMissing ? undefined : readMember(bare, key);
    if (member !== undefined) return isThenable(member) ? unwrapMember(member, bare, key) : member;
    // A path may also name a member of the wrapper itself, as in `writer.$.name`.
    if (bare !== holder && key in holder) return holder[key];
    // An ObjectId's own `id` is not the record's, so asking for it is an error under every view.
    if (isMissing && (isEnsured || bare[key] !== undefined)) throw notLoaded(bare);
    return isMap(bare) ? bare.get(key) : undefined;
  };
}
