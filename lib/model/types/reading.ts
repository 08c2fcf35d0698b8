// What the readers of all types share. Nothing is guessed, and a refusal names its cause.
import type { MessageKey } from '../../messages/locales/en.js';
import type { Params } from '../declare/constraint.js';

/** Stands in for a value that cannot be read. */
export class Refusal {
  constructor(
    readonly messageKey: MessageKey,
    readonly code = 'Type',
    readonly params?: Params,
    /** A message of the user's, which takes the place of `messageKey`. */
    readonly message?: string,
  ) {}
}

export interface ReadMode {
  /** Text is read as the declared type. */
  readonly coerce: boolean;
  /** U+FFFD is refused, as the trace of bytes that a parser could not decode. */
  readonly refusesDamagedText: boolean;
  /** Empty text is `null`, whatever the type. */
  readonly emptyAsNull: boolean;
  /** The input is a form body, where a hidden input may stand beside a checkbox. */
  readonly isForm: boolean;
  /** The input is a JSON body, which has lists of its own, so `Delimited` splits nothing. */
  readonly isJson: boolean;
  /** Text that a database would refuse or change is refused. */
  readonly storableText: boolean;
}

export const REPLACEMENT_CHARACTER = '\uFFFD';

/** With the `u` flag, a whole surrogate pair is one character, which this does not match. */
export const UNSTORABLE = /[\0\ud800-\udfff]/u;

export const AS_IT_IS: ReadMode = {
  coerce: false,
  refusesDamagedText: false,
  emptyAsNull: false,
  isForm: false,
  isJson: false,
  storableText: false,
};

export function refuseUnstorable(value: unknown, mode: ReadMode): Refusal | undefined {
  const isRefused = mode.storableText && typeof value === 'string' && UNSTORABLE.test(value);
  return isRefused ? new Refusal('Storable', 'Storable') : undefined;
}

export function readText(text: string, mode: ReadMode): string | Refusal {
  const isDamaged = mode.refusesDamagedText && text.includes(REPLACEMENT_CHARACTER);
  if (isDamaged) return new Refusal('Encoding.replacement', 'Encoding');
  return refuseUnstorable(text, mode) ?? text;
}
