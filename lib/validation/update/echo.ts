// An echo is a value that a request holds just as the caller was shown it. A request is compared
// with what was shown, and never with what is stored, so a client cannot test a guess at a secret.
import { identityOf } from '../../model/resolve/identity.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { leafOf } from '../../model/types/leaf.js';
import { AS_IT_IS, Refusal } from '../../model/types/reading.js';
import { isList, isObject, isRecord, ownValue } from '../../support/objects.js';
import { groupBrackets, listFromText } from '../read/brackets.js';
import { recordFrom } from '../read/containers.js';
import { isGiven } from './prior.js';

interface Comparing {
  /** The request holds text, as a form does. */
  readonly coerce: boolean;
  /** An object may lack keys, as one does that was asked for with `?fields=`. */
  readonly allowsPart?: boolean;
}

export function isEcho(sent: unknown, shown: unknown, how: Comparing): boolean {
  if (!isObject(shown)) {
    // JSON has `null` for a number that is not finite.
    const onWire = typeof shown === 'number' && !Number.isFinite(shown) ? null : shown;
    return sent === onWire || (how.coerce && sent === `${(onWire as string | null) ?? ''}`);
  }
  if (isList(shown)) {
    // A form can say that a list or an object is empty only by leaving it out.
    const list = how.coerce ? listFromText(sent === '' || sent === undefined ? [] : sent) : sent;
    if (!isList(list) || list.length !== shown.length) return false;
    return shown.every((element, index) => isEcho(list[index], element, how));
  }
  const record = how.coerce ? recordFrom(sent === undefined ? {} : sent) : sent;
  if (!isRecord(record) || record instanceof Refusal) return false;
  const members = how.coerce ? groupBrackets(record, () => true) : record;
  const matches = (key: string): boolean =>
    isEcho(ownValue(members, key), ownValue(shown, key), how);
  if (!Object.keys(members).every(matches)) return false;
  const isSent = (key: string): boolean => Object.hasOwn(members, key) || matches(key);
  return how.allowsPart === true || Object.keys(shown).every(isSent);
}

const NO_YUP = { typeCheck: undefined, transformation: undefined };

/** What a single value on the wire means. `undefined` for any other value, or any other type. */
export function meaningOf({ shape }: ResolvedType, raw: unknown, mode = AS_IT_IS): unknown {
  const value = isGiven(raw) && !isObject(raw) ? leafOf(shape)?.read(raw, mode, NO_YUP) : undefined;
  return value instanceof Refusal ? undefined : value;
}

/** Whether a single value that has been read means what was shown, as `1.50` means `1.5`. */
export function meansShown(type: ResolvedType, value: unknown, shown: unknown): boolean {
  if (!isGiven(value)) return value === null && shown === null;
  const meant = meaningOf(type, shown);
  return meant !== undefined && identityOf(type, meant) === identityOf(type, value);
}
