import { groupOrSequenceList } from '../model/declare/groups.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { AS_IT_IS } from '../model/types/reading.js';
import type { ReadMode } from '../model/types/reading.js';
import { mustBe } from '../support/options.js';
import type { OptionTable } from '../support/options.js';

/** The options that `validator` and `validate` share. */
export interface InputOptions<IsPartial extends boolean = boolean> {
  /** What happens to a key that the groups may not write. Default: `'strip'`. */
  unknown?: 'strip' | 'reject';
  /** For PATCH: absent fields are skipped and get no defaults. */
  partial?: IsPartial;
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
> extends InputOptions<IsPartial> {
  /** Default: `[Default]`. */
  groups?: Groups;
}

// Input is walked recursively, and this depth fits the default stack several times over.
const DEEPEST = 500;

const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 1;
const aBoolean = /* @__PURE__ */ mustBe('true or false', (value) => typeof value === 'boolean');

export const VALIDATOR_OPTIONS: OptionTable<ValidatorOptions> = {
  groups: groupOrSequenceList,
  unknown: /* @__PURE__ */ mustBe(
    "'strip' or 'reject'",
    (value) => value === 'strip' || value === 'reject',
  ),
  partial: aBoolean,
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

export type Settings = Readonly<Required<InputOptions>> & ReadMode;

/** Fills in the defaults of options that have been checked. */
export function settingsFrom(options: InputOptions): Settings {
  const { unknown = 'strip', partial = false, coerce = false, freeze = false } = options;
  const { emptyAsNull = false, storableText = false, maxErrors = 100, maxDepth = 64 } = options;
  const mode = { ...AS_IT_IS, coerce, emptyAsNull, storableText };
  return { unknown, partial, freeze, maxErrors, maxDepth, ...mode };
}
