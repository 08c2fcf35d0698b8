// Tells validation which parts of a record the caller may see. Projection makes these descriptions
// and validation reads them, so neither imports the other.
import { isObject } from '../../support/objects.js';
import type { ResolvedField, ResolvedType } from './resolved.js';

/** The path of the record that a field stands for; `undefined` where a function gives its value. */
export type Origin = string | undefined;

export function originOf({ key, from, isGetter }: ResolvedField): Origin {
  return isGetter || typeof from === 'function' ? undefined : (from ?? key);
}

/** What one caller is sent of one record. */
export interface Shown {
  readonly data: unknown;
  /** The wire names that the caller may see in an object of `data`, with those that have no value. */
  readonly fieldsOf: (object: object) => ReadonlyMap<string, Origin> | undefined;
}

/** One way in which a view may send an object. */
export interface ShownObject {
  /** The value of the tag, in a union. */
  readonly variant: string | undefined;
  /** By wire name. */
  readonly fields: ReadonlyMap<string, ShownField>;
}

export interface ShownField {
  readonly origin: Origin;
  /** No limit can hide it from a caller who sees the object. */
  readonly isAlways: boolean;
  /** The objects that the value is, or holds as elements. */
  readonly objects: readonly ShownObject[];
}

export interface Viewer {
  readonly madeBy: 'jsonView()' | 'projector()';
  readonly type: ResolvedType;
  /** All that any caller may be sent, for the checks at start-up and for schemas. */
  readonly outline: () => readonly ShownObject[];
  readonly show: (record: unknown, request: unknown) => Shown;
}

const VIEWER = /* @__PURE__ */ Symbol('viewer');

export function attachViewer(target: object, viewer: () => Viewer): void {
  (target as { [VIEWER]?: () => Viewer })[VIEWER] = viewer;
}

export function viewerOf(value: unknown): Viewer | undefined {
  if (typeof value !== 'function' && !isObject(value)) return undefined;
  return (value as { [VIEWER]?: () => Viewer })[VIEWER]?.();
}
