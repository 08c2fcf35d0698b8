// Whether a request holds a value just as the caller was shown it. Only what was shown is compared,
// and never what is stored, so no guess at a hidden value can be tested.
import { identityOf } from '../../model/resolve/identity.js';
import { AS_IT_IS, Refusal } from '../../model/types/reading.js';
import { isList, isObject, isRecord, ownValue } from '../../support/objects.js';
import type { ValueNode } from '../interpret/value-node.js';
import { groupBrackets, listFromText } from '../read/brackets.js';
import { recordFrom } from '../read/containers.js';
import { readScalar } from '../read/scalars.js';

export interface Comparing {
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
    const list = how.coerce && sent !== undefined ? listFromText(sent === '' ? [] : sent) : sent;
    if (!isList(list) || list.length !== shown.length) return false;
    return shown.every((element, index) => isEcho(list[index], element, how));
  }
  const record = how.coerce ? recordFrom(sent) : sent;
  if (!isRecord(record) || record instanceof Refusal) return false;
  const members = how.coerce ? groupBrackets(record, () => true) : record;
  const matches = (key: string): boolean =>
    isEcho(ownValue(members, key), ownValue(shown, key), how);
  if (!Object.keys(members).every(matches)) return false;
  return how.allowsPart === true || Object.keys(shown).every((key) => Object.hasOwn(members, key));
}

/** Whether a single value that has been read means what was shown, as `1.50` means `1.5`. */
export function meansShown({ plan, value, isMistyped }: ValueNode, shown: unknown): boolean {
  if (isMistyped || value === undefined || shown === undefined) return false;
  if (value === null || shown === null) return value === shown;
  if (!plan.leaf) return false;
  const read = readScalar(plan, shown, AS_IT_IS);
  return !(read instanceof Refusal) && identityOf(plan.type, read) === identityOf(plan.type, value);
}
