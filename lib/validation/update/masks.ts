// A mask is a value that is shown in place of the stored value, such as `****1234`. When a client
// sends a mask back in a list, this file finds the stored element, so that the mask is not stored.
import { fingerprintOf, identityOf } from '../../model/resolve/identity.js';
import { sideOf } from '../../model/resolve/resolved.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { cached } from '../../support/cache.js';
import { isRecord } from '../../support/objects.js';
import { meaningOf } from './echo.js';
import { JSON_TOKEN } from './long-numbers.js';
import { isGiven } from './prior.js';

/** For each element that was sent, the index of the shown element that it stands for. */
export type Places = (number | undefined)[];

/** Pairs the elements that come back as they were shown. */
export function pairByContent(sent: readonly unknown[], shown: readonly unknown[]): Places {
  const prints = sent.map((element) => fingerprintOf(element));
  const shownPrints = shown.map((element) => fingerprintOf(element));
  const missing = new Map<string, number>();
  const count = (print: string, by: number): unknown =>
    missing.set(print, (missing.get(print) ?? 0) + by);
  for (const print of shownPrints) count(print, 1);
  for (const print of prints) count(print, -1);
  const places = new Map<string, number[]>();
  for (const [at, print] of [...shownPrints.entries()].reverse()) {
    // Masks may look alike. If fewer come back, a mask whose index now holds another value is gone.
    if ((missing.get(print) ?? 0) > 0 && prints[at] !== print) count(print, -1);
    else cached(places, print, (): number[] => []).push(at);
  }
  return prints.map((print) => places.get(print)?.pop());
}

/** Also pairs each edited element by its index, provided that no element has moved or gone. */
export function withEditedInPlace(places: Places, length: number): Places {
  const isInPlace = places.length >= length && places.every((at, index) => (at ?? index) === index);
  return isInPlace ? places.map((_, index) => (index < length ? index : undefined)) : places;
}

function textsIn(value: unknown): string[] {
  const tokens = fingerprintOf(value).match(JSON_TOKEN) ?? [];
  return tokens.filter((token) => token.endsWith('"'));
}

/** Gives a test for a value that holds a mask: a text that is in `shown` and not in `stored`. */
export function maskFinder(shown: unknown, stored: unknown): (sent: unknown) => boolean {
  const held = new Set(textsIn(stored));
  const masks = new Set(textsIn(shown).filter((text) => !held.has(text)));
  return (sent) => masks.size > 0 && textsIn(sent).some((text) => masks.has(text));
}

/** For each shown element, whether it is a mask: a value that the stored list lacks. */
export function findMasks(shown: readonly unknown[], stored: readonly unknown[]): boolean[] {
  const held = new Set(stored.map((element) => fingerprintOf(element)));
  return shown.map((element) => !held.has(fingerprintOf(element)));
}

/** Like `findMasks`, for single values. A name that is shown for a stored record is no mask. */
export function findMaskedValues(
  type: ResolvedType,
  shown: readonly unknown[],
  stored: readonly unknown[],
): boolean[] {
  const sent = sideOf(type, 'sent');
  const isOfType = (value: unknown): boolean =>
    type.shape.kind === 'codec' ||
    type.shape.kind === 'json' ||
    !isGiven(value) ||
    shown.some(
      (each) => typeof (meaningOf(type, each) ?? each) === typeof value && !isRecord(value),
    );
  if (!stored.every(isOfType)) return [];
  try {
    return findMasks(
      shown.map((value) => identityOf(sent, value)),
      stored.map((value) => identityOf(type, value)),
    );
  } catch {
    // The type's `write` cannot take these elements, so they are not its values.
    return [];
  }
}

/**
 * Replaces each mask in `sent` with the stored element at the index where the mask was shown. Gives
 * `undefined` if a mask was sent and `shown` and `stored` differ in length, so the index is no guide.
 */
export function unmask(
  sent: readonly unknown[],
  shown: readonly unknown[],
  stored: readonly unknown[],
): unknown[] | undefined {
  // A name that is shown for a stored record is no mask.
  const kinds = new Set(stored.map((element) => typeof element));
  const masks = findMasks(shown, stored).map((isMask, at) => isMask && kinds.has(typeof shown[at]));
  const places = pairByContent(sent, shown).map((at) =>
    at !== undefined && masks[at] ? at : undefined,
  );
  if (shown.length !== stored.length && places.some((at) => at !== undefined)) return undefined;
  return places.map((at, index) => (at === undefined ? sent[index] : stored[at]));
}
