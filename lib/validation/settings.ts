import { DefinitionError, nameOf } from '../support/definition-error.js';
import type { ReadMode } from './read/scalars.js';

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
  /** Deep-freezes the value. */
  freeze?: boolean;
  /** The most violations, and the most ignored paths, to list. Default: 100. */
  maxErrors?: number;
  /** How many objects and lists may be inside each other. Default: 64. */
  maxDepth?: number;
}

export const INPUT_OPTIONS = [
  'groups',
  'unknown',
  'partial',
  'coerce',
  'emptyAsNull',
  'freeze',
  'maxErrors',
  'maxDepth',
];

export type Settings = Readonly<Required<InputOptions>> & ReadMode;

// Walks are recursive; this much fits the default stack several times over.
const DEEPEST = 500;

export function readSettings(where: string, options: InputOptions): Settings {
  const { unknown = 'strip', partial = false, coerce = false, freeze = false } = options;
  const { emptyAsNull = false, maxErrors = 100, maxDepth = 64 } = options;
  const expect = (name: keyof InputOptions, holds: boolean, wanted: string): void => {
    if (holds) return;
    throw new DefinitionError(
      `${where}: "${name}" must be ${wanted}, got ${nameOf(options[name])}.`,
    );
  };
  expect('unknown', ['strip', 'reject'].includes(unknown), "'strip' or 'reject'");
  expect('partial', typeof partial === 'boolean', 'true or false');
  expect('coerce', typeof coerce === 'boolean', 'true or false');
  expect('emptyAsNull', typeof emptyAsNull === 'boolean', 'true or false');
  expect('freeze', typeof freeze === 'boolean', 'true or false');
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  expect('maxErrors', isCount(maxErrors) || maxErrors === Infinity, 'a whole number from 1');
  expect(
    'maxDepth',
    isCount(maxDepth) && maxDepth <= DEEPEST,
    `a whole number from 1 to ${DEEPEST}`,
  );
  const mode = { coerce, emptyAsNull, refusesDamagedText: false, isForm: false };
  return { unknown, partial, freeze, maxErrors, maxDepth, ...mode };
}
