import { groupOrSequenceList } from '../model/declare/groups.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { viewerOf } from '../model/resolve/shown.js';
import type { Viewer } from '../model/resolve/shown.js';
import { AS_IT_IS } from '../model/types/reading.js';
import type { ReadMode } from '../model/types/reading.js';
import { DefinitionError } from '../support/definition-error.js';
import { aBoolean, imported, mustBe } from '../support/options.js';
import type { OptionCheck, OptionTable } from '../support/options.js';

/** The options that `validator` and `validate` share. */
export interface InputOptions<IsPartial extends boolean = boolean> {
  /** What happens to a key that the groups may not write. Default: `'strip'`. */
  unknown?: 'strip' | 'reject';
  /** For PATCH: absent fields are skipped and get no defaults. */
  partial?: IsPartial;
  /** Makes the value safe to assign to `current`: what it holds of nested values is merged and whole. */
  merge?: boolean;
  /** Reads text as the declared type. */
  coerce?: boolean;
  /** Reads empty text as `null`, for strings too, so that a blanked input clears a value. */
  emptyAsNull?: boolean;
  /** Refuses NUL and half of a surrogate pair, on which databases throw, in any text that is kept. */
  storableText?: boolean;
  /** Deep-freezes the value. */
  freeze?: boolean;
  /** The most violations, and the most ignored paths, to list. Default: 100. */
  maxErrors?: number;
  /** How many objects and lists may be inside each other. Default: 64. */
  maxDepth?: number;
}

/** The options of `validator()`. */
export interface ValidatorOptions<
  Groups extends readonly GroupOrSequence[] = readonly GroupOrSequence[],
  IsPartial extends boolean = boolean,
  Shown = true extends IsPartial ? AnyProjector | undefined : undefined,
> extends InputOptions<IsPartial> {
  /** Default: `[Default]`. */
  groups?: Groups;
  /** The projector through which the caller gets the record. What it shows can be sent back. */
  shownBy?: Shown;
}

export interface AnyProjector {
  readonly stringify: (data: never) => string;
}

/** Under `shownBy` a handler gets only what changed, so its type is that of a patch. */
export type AsPatch<IsPartial extends boolean, Shown> = [Shown] extends [undefined]
  ? IsPartial
  : true;

export function shownThrough(madeBy: Viewer['madeBy']): OptionCheck {
  const check = mustBe(`what ${madeBy} gave`, (value) => viewerOf(value)?.madeBy === madeBy);
  return imported(
    check,
    'what a caller sends back may be refused, or may overwrite what they did not see',
  );
}

// Input is walked recursively, and this depth fits the default stack several times over.
const DEEPEST = 500;

const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 1;

export const VALIDATOR_OPTIONS: OptionTable<ValidatorOptions> = {
  groups: groupOrSequenceList,
  unknown: /* @__PURE__ */ mustBe(
    "'strip' or 'reject'",
    (value) => value === 'strip' || value === 'reject',
  ),
  partial: aBoolean,
  merge: aBoolean,
  shownBy: /* @__PURE__ */ shownThrough('projector()'),
  coerce: aBoolean,
  emptyAsNull: aBoolean,
  storableText: aBoolean,
  freeze: aBoolean,
  maxErrors: /* @__PURE__ */ mustBe(
    'a whole number from 1',
    (value) => isCount(value) || value === Infinity,
  ),
  maxDepth: /* @__PURE__ */ mustBe(
    `a whole number from 1 to ${DEEPEST}`,
    (value) => isCount(value) && value <= DEEPEST,
  ),
};

export interface Settings extends Readonly<Required<InputOptions>>, ReadMode {
  /** What `shownBy` shows. */
  readonly viewer: Viewer | undefined;
  /** Whether `current` is given; `undefined` where each call decides that. */
  readonly hasCurrent: boolean | undefined;
}

/** Fills in the defaults of options that have been checked. */
export function settingsFrom(options: InputOptions & { shownBy?: unknown }): Settings {
  const viewer = viewerOf(options.shownBy);
  const { merge = viewer !== undefined } = options;
  if (viewer && !merge)
    throw new DefinitionError('"shownBy" always merges. Remove "merge: false".');
  const { unknown = 'strip', partial = false, coerce = false, freeze = false } = options;
  const { emptyAsNull = false, storableText = false, maxErrors = 100, maxDepth = 64 } = options;
  const mode = { ...AS_IT_IS, coerce, emptyAsNull, storableText };
  return {
    unknown,
    partial,
    merge,
    viewer,
    hasCurrent: undefined,
    freeze,
    maxErrors,
    maxDepth,
    ...mode,
  };
}
