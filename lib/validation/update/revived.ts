import { elementTypesOf } from '../../model/resolve/resolved.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import type { Codec } from '../../model/types/define-type.js';
import { leafOf } from '../../model/types/leaf.js';
import { isList, isObject, isPlainObject } from '../../support/objects.js';
import { meaningOf } from './echo.js';
import { isGiven, modelFor } from './prior.js';

/**
 * Parsed JSON text with its dates, bigints and bytes as a check gives them, so that a rule can compare
 * a stored value with a new one. A value that would not be written back just as it is stays as it is.
 */
export function revived(codec: Codec, type: ResolvedType | undefined, stored: unknown): unknown {
  if (!type || !isGiven(stored)) return stored;
  const leaf = leafOf(type.shape);
  if (leaf) {
    const value = meaningOf(type, isObject(stored) ? leaf.send?.convert?.(stored) : stored);
    return codec.read?.(value) === codec.read?.(stored) ? value : stored;
  }
  const elements = elementTypesOf(type);
  if (isList(stored)) {
    return stored.map((element, at) => revived(codec, elements[at] ?? elements[0], element));
  }
  if (!isPlainObject(stored)) return stored;
  const fields = modelFor(type, stored)?.fields;
  const entries = Object.entries(stored).map(([key, member]) => {
    const inner = fields ? fields.find((field) => field.key === key)?.type : elements[0];
    return [key, revived(codec, inner, member)];
  });
  return Object.fromEntries(entries);
}
