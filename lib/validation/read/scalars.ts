// Reads a leaf as its declared type. Nothing is guessed, and a refusal names its cause.
import type { MessageKey } from '../../messages/locales/en.js';
import { isDate, isList, isObject, isPlainObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { ValuePlan } from '../plan/plan.js';
import { dateFromText, readLocalDate, readLocalDateTime, readLocalTime } from './dates.js';
import { readFile, Upload } from './files.js';
import { numberFromText, readBigInt, readDecimal, readNumber } from './numbers.js';
import { Refusal, wrongType } from './refusal.js';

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

const TRUE_WORD = /^\s*(?:true|1|on|yes)\s*$/i;
const FALSE_WORD = /^\s*(?:false|0|off|no)\s*$/i;

function booleanFromText(raw: unknown): boolean | undefined {
  if (typeof raw !== 'string') return undefined;
  return TRUE_WORD.test(raw) || (FALSE_WORD.test(raw) ? false : undefined);
}

/** Forms often put a hidden `false` before a checkbox, so a ticked box sends both values. */
function isTickedPair(list: readonly unknown[]): boolean {
  if (list.length !== 2) return false;
  const first = booleanFromText(list[0]);
  return first !== undefined && booleanFromText(list[1]) === !first;
}

function refuseUnstorable(value: unknown, mode: ReadMode): Refusal | undefined {
  const isRefused = mode.storableText && typeof value === 'string' && UNSTORABLE.test(value);
  return isRefused ? new Refusal('Storable', 'Storable') : undefined;
}

export function readText(text: string, mode: ReadMode): string | Refusal {
  const isDamaged = mode.refusesDamagedText && text.includes(REPLACEMENT_CHARACTER);
  if (isDamaged) return new Refusal('Encoding.replacement', 'Encoding');
  return refuseUnstorable(text, mode) ?? text;
}

/** A string, a finite number or a boolean. */
export function readPrimitive(raw: unknown, mode: ReadMode, otherwise: MessageKey): unknown {
  if (typeof raw === 'string') return readText(raw, mode);
  if (typeof raw === 'number') return readNumber(raw, false);
  return typeof raw === 'boolean' ? raw : new Refusal(otherwise);
}

function readMixed(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  const { typeCheck, transformation } = plan;
  // Only a file() takes an upload.
  if (raw instanceof Upload) return new Refusal('Type.mixed');
  // A JSON object would carry undeclared keys in; an instance, such as a File, is not from JSON.
  const isInstance = isObject(raw) && !isPlainObject(raw) && !isList(raw);
  const value = isInstance && typeCheck ? raw : readPrimitive(raw, mode, 'Type.mixed');
  if (value instanceof Refusal || !typeCheck || transformation) return value;
  return typeCheck(value) ? value : new Refusal('Type.mixed');
}

/** The value, or a `Refusal`. */
export function readScalar(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  const { shape } = plan;
  if (mode.coerce && isList(raw)) {
    const isTicked = mode.isForm && shape.kind === 'boolean' && isTickedPair(raw);
    return isTicked || new Refusal('Type.repeated');
  }
  const isText = typeof raw === 'string';
  switch (shape.kind) {
    case 'string':
      return isText ? readText(raw, mode) : wrongType(plan);
    case 'number':
      if (typeof raw === 'number') return readNumber(raw, plan.isInteger);
      return isText && mode.coerce ? numberFromText(raw, plan.isInteger) : wrongType(plan);
    case 'boolean':
      if (typeof raw === 'boolean') return raw;
      return (mode.coerce ? booleanFromText(raw) : undefined) ?? wrongType(plan);
    case 'date':
      if (isText) return dateFromText(raw, mode.coerce);
      return isDate(raw) && !Number.isNaN(+raw) ? new Date(+raw) : wrongType(plan);
    case 'decimal':
      return readDecimal(raw);
    case 'bigint':
      return readBigInt(raw);
    case 'localDate':
      return readLocalDate(raw);
    case 'localTime':
      return readLocalTime(raw);
    case 'localDateTime':
      return readLocalDateTime(raw);
    case 'file': {
      const file = readFile(raw, shape.types) as Dictionary;
      return refuseUnstorable(file.originalname ?? file.name, mode) ?? file;
    }
    case 'mixed':
      return readMixed(plan, raw, mode);
    default:
      return wrongType(plan);
  }
}

/**
 * The value of a leaf that passes all its rules, or else `undefined`. Such a leaf needs no node,
 * which makes the interpreter 10 to 25% faster.
 */
export function readValidLeaf(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  if (raw === undefined || raw === '' || !plan.isPlainLeaf) return undefined;
  const value = readScalar(plan, raw, mode);
  if (value instanceof Refusal) return undefined;
  for (const { validate, builtInContext } of plan.rules) {
    if (!builtInContext || !validate(value, builtInContext)) return undefined;
  }
  return value;
}

export const AS_IT_IS: ReadMode = {
  coerce: false,
  refusesDamagedText: false,
  emptyAsNull: false,
  isForm: false,
  isJson: false,
  storableText: false,
};

/** A leaf's transforms may give `null` or `undefined`, but not another type. */
export function checkTransformed(plan: ValuePlan, result: unknown, mode: ReadMode): unknown {
  if (result === undefined || result === null) return result;
  const unstorable = refuseUnstorable(result, mode);
  if (unstorable) return unstorable;
  if (plan.shape.kind !== 'mixed') return readScalar(plan, result, AS_IT_IS);
  return plan.typeCheck?.(result) === false ? new Refusal('Type.mixed') : result;
}
