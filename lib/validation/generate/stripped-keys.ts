// What generated code calls when an object has keys besides its writable fields.
import type { Dictionary } from '../../support/objects.js';
import type { Segment } from '../../support/path.js';
import type { ObjectPlan } from '../plan/plan.js';
import type { Settings } from '../settings.js';

/** The path of each stripped key, in the order in which the interpreter lists them. */
export type StrippedKeys = Segment[][];

/** Lists the `unread` keys of the object at `path`. False if only the interpreter can judge them. */
export type Stripper = (
  input: Dictionary,
  unread: number,
  path: Segment[],
  stripped: StrippedKeys,
) => boolean;

export function stripperFor(
  { writableNames }: ObjectPlan,
  { coerce, maxErrors }: Pick<Settings, 'coerce' | 'maxErrors'>,
): Stripper {
  return (input, unread, path, stripped) => {
    const strays = Object.keys(input).filter((key) => !writableNames.has(key));
    // They differ where a field was inherited, or is present as `undefined`.
    if (strays.length !== unread) return false;
    for (const key of strays) {
      // `ids[0]` may belong to the field `ids`.
      if (coerce && key.endsWith(']')) return false;
      if (input[key] !== undefined && stripped.length < maxErrors) stripped.push([...path, key]);
    }
    return true;
  };
}

/** A shared function lists paths from its own object; its caller knows where that object is. */
export function placeBelow(path: Segment[], stripped: StrippedKeys, first: number): void {
  for (const segments of stripped.slice(first)) segments.unshift(...path);
}
