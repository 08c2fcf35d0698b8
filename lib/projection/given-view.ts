// What a chooser or a LimitView gives may be a piece of the record, which no error may hold.
import type { View } from '../model/declare/views.js';
import { nameOf } from '../support/definition-error.js';
import { isList, isObject } from '../support/objects.js';

/** A view or a group, and not a record that has a `kind`. */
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
