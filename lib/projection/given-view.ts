// A faulty chooser or LimitView may return a piece of the record, so errors must not quote it.
import type { View } from '../model/declare/views.js';
import { nameOf } from '../support/definition-error.js';
import { isList, isObject } from '../support/objects.js';

/** A record may have a `kind` too, but only views and groups have a `lineage`. */
function isDeclared(given: unknown): given is { readonly kind: unknown } {
  return isObject(given) && isList(given.lineage);
}

export function isView(given: unknown): given is View {
  return isDeclared(given) && given.kind === 'view';
}

export function describeGiven(given: unknown): string {
  if (given === undefined || given === null || isDeclared(given)) return nameOf(given);
  return isObject(given) ? 'an object' : `a ${typeof given}`;
}
