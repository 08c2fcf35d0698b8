// Reads a leaf as its declared type. Nothing is guessed, and a refusal names its cause.
import type { MessageKey } from '../../messages/locales/en.js';
import { isDate, isList, isObject, isPlainObject } from '../../support/objects.js';
import type { ValuePlan } from '../plan/plan.js';

/** Stands in for a value that cannot be read. */
export class Refusal {
  constructor(
    readonly messageKey: MessageKey,
    readonly code = 'Type',
  ) {}
}

export interface ReadMode {
  /** Text is read as the declared type. */
  readonly coerce: boolean;
  /** U+FFFD is refused, as the trace of bytes that a parser could not decode. */
  readonly refusesDamagedText: boolean;
}

export const REPLACEMENT_CHARACTER = '\uFFFD';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NONZERO_MANTISSA = /^[+-]?[0.]*[1-9]/;
const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:(Z)|([+ -])(\d\d)(?::?(\d\d))?)?)?$/i;
const BOOLEAN_WORDS = new Map([
  ...['true', '1', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', '0', 'off', 'no'].map((word) => [word, false] as const),
]);

function isPastSafeRange(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

function numberFromText(text: string): number | Refusal {
  const trimmed = text.trim();
  if (!DECIMAL.test(trimmed)) return new Refusal('Type.decimal');
  const value = Number(trimmed);
  const vanished = value === 0 && NONZERO_MANTISSA.test(trimmed);
  return vanished || isPastSafeRange(value) ? new Refusal('Type.range') : value;
}

function dateFromText(text: string, plusMayBeSpace: boolean): Date | Refusal {
  const match = ISO_DATE.exec(text);
  if (!match) return new Refusal('Type.date');
  const [, , , , time, , , fraction = '', utc, sign] = match;
  if (sign === ' ' && !plusMayBeSpace) return new Refusal('Type.date');
  if (time !== undefined && !utc && !sign) return new Refusal('Type.offset');

  const part = (index: number): number => Number(match[index] ?? 0);
  const date = new Date(0);
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  date.setUTCFullYear(part(1), part(2) - 1, part(3));
  const dayExists = date.getUTCMonth() === part(2) - 1 && date.getUTCDate() === part(3);
  const timeExists = part(4) < 24 && part(5) < 60 && part(6) < 60 && part(10) < 24 && part(11) < 60;
  if (!dayExists || !timeExists) return new Refusal('Type.calendar');

  const offset = (sign === '-' ? -1 : 1) * (part(10) * 60 + part(11));
  date.setUTCHours(part(4), part(5) - offset, part(6), Number(fraction.slice(0, 3).padEnd(3, '0')));
  return date;
}

export function readText(text: string, mode: ReadMode): string | Refusal {
  const isDamaged = mode.refusesDamagedText && text.includes(REPLACEMENT_CHARACTER);
  return isDamaged ? new Refusal('Encoding', 'Encoding') : text;
}

function readNumber(value: number, isInteger: boolean): number | Refusal {
  if (Number.isNaN(value)) return new Refusal('Type.number');
  const isInexact = !Number.isFinite(value) || (isInteger && isPastSafeRange(value));
  return isInexact ? new Refusal('Type.range') : value;
}

/** A string, a finite number or a boolean. */
export function readPrimitive(raw: unknown, mode: ReadMode, otherwise: MessageKey): unknown {
  if (typeof raw === 'string') return readText(raw, mode);
  if (typeof raw === 'number') return readNumber(raw, false);
  return typeof raw === 'boolean' ? raw : new Refusal(otherwise);
}

function readMixed(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  const { typeCheck, transformation } = plan;
  // A JSON object would carry undeclared keys in; an instance, such as a File, is not from JSON.
  const isInstance = isObject(raw) && !isPlainObject(raw) && !isList(raw);
  const value = isInstance && typeCheck ? raw : readPrimitive(raw, mode, 'Type.mixed');
  if (value instanceof Refusal || !typeCheck || transformation) return value;
  return typeCheck(value) ? value : new Refusal('Type.mixed');
}

/** The value, or a `Refusal`. */
export function readScalar(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  if (mode.coerce && isList(raw)) return new Refusal('Type.repeated');
  const isText = typeof raw === 'string';
  switch (plan.shape.kind) {
    case 'string':
      return isText ? readText(raw, mode) : new Refusal('Type.string');
    case 'number':
      if (typeof raw === 'number') return readNumber(raw, plan.isInteger);
      return isText && mode.coerce ? numberFromText(raw) : new Refusal('Type.number');
    case 'boolean': {
      const value = isText && mode.coerce ? BOOLEAN_WORDS.get(raw.toLowerCase()) : raw;
      return typeof value === 'boolean' ? value : new Refusal('Type.boolean');
    }
    case 'date':
      if (isText) return dateFromText(raw, mode.coerce);
      return isDate(raw) && !Number.isNaN(+raw) ? new Date(+raw) : new Refusal('Type.date');
    default:
      return readMixed(plan, raw, mode);
  }
}

/** The value of a leaf that plainly passes, and so needs no node; `undefined` for any other. */
export function settleLeaf(plan: ValuePlan, raw: unknown, mode: ReadMode): unknown {
  if (raw === undefined || !plan.isPlainLeaf) return undefined;
  const value = readScalar(plan, raw, mode);
  if (value instanceof Refusal) return undefined;
  for (const { validate, builtInContext } of plan.rules) {
    if (!builtInContext || !validate(value, builtInContext)) return undefined;
  }
  return value;
}

const AS_IT_IS: ReadMode = { coerce: false, refusesDamagedText: false };

/** Runs a leaf's transforms. They may give `null` or `undefined`, but not another type. */
export function transformScalar(plan: ValuePlan, value: unknown): unknown {
  const result = plan.transformation ? plan.transformation.apply(value) : value;
  if (result === undefined || result === null) return result;
  if (plan.shape.kind !== 'mixed') return readScalar(plan, result, AS_IT_IS);
  return plan.typeCheck?.(result) === false ? new Refusal('Type.mixed') : result;
}

/** Whether empty text in a form or query means "not given" here. */
export function emptyTextIsAbsent({ shape }: ValuePlan): boolean {
  return shape.kind === 'list' ? emptyTextIsAbsent(shape.element) : shape.kind !== 'string';
}
