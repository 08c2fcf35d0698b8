// What an update knows of one value before it reads the request's.
import { contentOf, isPending, isStub } from '../../model/resolve/orm-records.js';
import { readStored } from '../../model/resolve/record-access.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../../model/resolve/resolved.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { parsePath } from '../../support/path.js';
import { pathOf } from '../interpret/value-node.js';
import type { ValueNode } from '../interpret/value-node.js';

export interface Prior {
  /** `undefined` or `null` if the value is new. */
  readonly stored: unknown;
  /** What the caller is sent of the value; `undefined` if it is hidden, or without `shownBy`. */
  readonly shown: unknown;
  /** No function stands between `stored` and `shown`, so their lists have the same elements. */
  readonly isShownAsStored: boolean;
  /** What the request leaves out stays. */
  readonly isPatch: boolean;
  /** The handler gets the value whole. Otherwise it gets the patch, and only rules see the merge. */
  readonly merges: boolean;
  /** The value lies in a list that is replaced, and that the caller has seen. */
  readonly isRebuilt?: boolean | undefined;
  /** The key that found this element. It is neither checked nor written. */
  readonly key?: ResolvedField | undefined;
}

/** For a value that is known to replace nothing. */
export const NOTHING_STORED: Prior = {
  stored: undefined,
  shown: undefined,
  isShownAsStored: false,
  isPatch: false,
  merges: false,
};

export const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

/** The model of a stored record, or of its variant. */
export function modelFor({ shape }: ResolvedType, record: Dictionary): ResolvedModel | undefined {
  if (isStub(record)) return undefined;
  if (shape.kind === 'union') return shape.variants().get(readStored(record, shape.tag) as string);
  return shape.kind === 'object' ? shape.model() : undefined;
}

/** The stored value of a field. For a `From` path, that is what the path leads to. */
export function storedValueOf(record: unknown, { key, from }: ResolvedField): unknown {
  return (typeof from === 'string' ? parsePath(from) : [key]).reduce((holder, step) => {
    if (isPending(holder)) return holder;
    const content = contentOf(holder);
    return isObject(content) ? readStored(content, step) : undefined;
  }, record);
}

/**
 * The content of a stored value, or `undefined` if there is none. Throws if the value is not loaded
 * or does not fit, because a merge that took it as empty would erase it.
 */
export function loaded<Content>(
  node: ValueNode,
  stored: unknown,
  fits: (content: unknown) => content is Content,
): Content | undefined {
  const content = contentOf(stored);
  if (!isGiven(content)) return undefined;
  const isMissing = isPending(content) || isStub(content);
  if (!isMissing && fits(content)) return content;
  const place = node.parent
    ? `"${pathOf(node).replace(/\[\d+\]/g, '[]')}" of "current"`
    : '"current"';
  throw new DefinitionError(
    isMissing
      ? `${place} is not loaded, so the request cannot be merged with it. Load it in the query.`
      : `${place} is not of its declared type, so the request cannot be merged with it. Load a ` +
          'relation in the query, and declare a column of JSON text with jsonText().',
  );
}
