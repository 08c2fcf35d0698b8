// The types that yup lacks: exact numbers, calendar values and uploaded files.
import { isTimeZone } from '../../support/calendar.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isList } from '../../support/objects.js';
import { checkOptions, imported, mustBe, runFactory } from '../../support/options.js';
import type { OptionCheck } from '../../support/options.js';
import type { ValueType } from './field-types.js';

/** A file as multer has read it. Which of `buffer` and `path` it has depends on multer's storage. */
export interface UploadedFile {
  fieldname: string;
  originalname: string;
  encoding: string;
  /** The media type that the client declared. */
  mimetype: string;
  /** In bytes. */
  size: number;
  /** A `Buffer`, in a project that has Node's types. */
  buffer: typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer Bytes } }
    ? Bytes
    : Uint8Array;
  destination: string;
  filename: string;
  path: string;
}

function valueType<const Shape extends ValueType['shape']>(shape: Shape): ValueType<Shape['kind']> {
  return Object.freeze({ kind: 'value', shape });
}

function assertNoOptions(where: string, args: readonly unknown[], fix: string): void {
  if (args.length > 0) throw new DefinitionError(`${where} takes no options. ${fix}`);
}

/** An exact decimal number, such as money. It is text on the wire and in the handler: `"12.50"`. */
export function decimal(...none: []): ValueType<'decimal'> {
  assertNoOptions('decimal()', none, 'Bound its digits with Digits({ integer, fraction }).');
  return valueType({ kind: 'decimal' });
}

/** A whole number of any size: text on the wire, and a `bigint` in the handler. */
export function bigInt(...none: []): ValueType<'bigint'> {
  assertNoOptions('bigInt()', none, 'Bound it with Min() and Max().');
  return valueType({ kind: 'bigint' });
}

const aTimeZone = /* @__PURE__ */ mustBe("a zone such as 'Europe/Oslo'", isTimeZone);

function zonedType<Kind extends 'localDate' | 'localDateTime'>(
  kind: Kind,
  options: { timeZone?: string },
  extra: [],
): ValueType<Kind> {
  checkOptions(`${kind}()`, options, { timeZone: aTimeZone });
  return runFactory(`${kind}()`, extra, () => valueType({ kind, timeZone: options.timeZone }));
}

/** A calendar day as text, `2031-04-05`. `timeZone` says which day is today; the default is UTC. */
export function localDate(
  options: { timeZone?: string } = {},
  ...extra: []
): ValueType<'localDate'> {
  return zonedType('localDate', options, extra);
}

/** A time of day as text, `09:30`, with or without seconds. */
export function localTime(...none: []): ValueType<'localTime'> {
  assertNoOptions('localTime()', none, 'A time of day is in no zone: see localDateTime().');
  return valueType({ kind: 'localTime' });
}

/** A day and a time as text, `2031-04-05T09:30`. `Past` and `Future` read it in `timeZone`. */
export function localDateTime(
  options: { timeZone?: string } = {},
  ...extra: []
): ValueType<'localDateTime'> {
  return zonedType('localDateTime', options, extra);
}

const MEDIA_RANGE = /^[\w!#$&^.+-]+\/(?:\*|[\w!#$&^.+-]+)$|^\*\/\*$/;

const mediaRanges: OptionCheck = (types, name, where) => {
  const isRange = (type: unknown): boolean => typeof type === 'string' && MEDIA_RANGE.test(type);
  if (isList(types) && types.length > 0 && types.every(isRange)) return;
  throw new DefinitionError(
    `${where}: "${name}" must list media types, as in ['image/*', 'application/pdf'].`,
  );
};

/** An upload that multer has read. `types` lists the allowed media types, such as `image/*`. */
export function file(options: { types?: readonly string[] } = {}, ...extra: []): ValueType<'file'> {
  return runFactory('file()', extra, () => {
    checkOptions('file()', options, {
      types: imported(mediaRanges, 'a file of any type is accepted'),
    });
    return valueType({ kind: 'file', types: options.types?.map((type) => type.toLowerCase()) });
  });
}
