// Browsers write the name of a part in UTF-8, and multer reads it as Latin-1 unless told otherwise.
import { isList, isPlainObject } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';

/** `grÃ¶sse` is `grösse`. A name that is not UTF-8 read as Latin-1 stays as it is. */
export function decodeName(name: string): string {
  if (!/[\x80-\xff]/.test(name) || /[\u0100-\uffff]/.test(name)) return name;
  const bytes = Uint8Array.from(name, (character) => character.charCodeAt(0));
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return name;
  }
}

/** A copy of the body with its keys decoded, down to `levels` below it. */
export function withDecodedNames(body: unknown, levels: number): unknown {
  if (levels < 0 || !(isList(body) || isPlainObject(body))) return body;
  const copy = (isList(body) ? [] : Object.create(null)) as Dictionary;
  // Not `map`, which would visit each hole that `ids[999999999]` leaves.
  for (const [key, member] of Object.entries(body)) {
    const name = decodeName(key);
    copy[Object.hasOwn(body, name) ? key : name] = withDecodedNames(member, levels - 1);
  }
  return copy;
}
