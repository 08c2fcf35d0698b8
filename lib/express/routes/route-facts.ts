// What each middleware does, for documents that are read from the routes.
import type { GroupOrSequence } from '../../model/declare/groups.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import type { View } from '../../model/declare/views.js';
import type { Settings } from '../../validation/settings.js';
import type { Source } from '../../validation/violation.js';

export interface InputFacts {
  readonly kind: 'validate';
  readonly type: ResolvedType;
  readonly source: Source;
  /** `undefined` where they are chosen per request. */
  readonly groups: readonly GroupOrSequence[] | undefined;
  readonly settings: Settings;
}

export interface OutputFacts {
  readonly kind: 'jsonView';
  readonly type: ResolvedType;
  /** The one view, or all that a chooser may give. */
  readonly views: readonly View[];
  readonly statuses: ReadonlyMap<number, ResolvedType>;
  readonly omitNull: boolean;
}

export type RouteFacts = InputFacts | OutputFacts;

export const routeFacts = new WeakMap<object, RouteFacts>();
