import { hasTag, isList, isObject } from '../../support/objects.js';
import { assertNoOptions } from '../../support/options.js';
import type { CustomType, DeclaredField } from '../declare/field-types.js';
import type { Scalar } from '../infer/values.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';
import { valueType } from './value-type.js';

const ONE_ALPHABET = /^(?:[A-Za-z\d+/]*|[\w-]*)={0,2}$/;
// `String.fromCharCode` takes only so many arguments.
const CHUNK = 0x2000;

/** The last character's unused bits must be zero, or two texts would stand for the same bytes. */
function pattern(alphabet: string, optional: '?' | ''): string {
  const ends = `${alphabet}[AQgw](?:==)${optional}|${alphabet}{2}[AEIMQUYcgkosw048]=${optional}`;
  return `^(?:${alphabet}{4})*(?:${ends})?$`;
}

const END = /* @__PURE__ */ new RegExp(/* @__PURE__ */ pattern('[\\w+/-]', '?'));

function decode(text: string): Uint8Array | undefined {
  if (!ONE_ALPHABET.test(text)) return undefined;
  // `END` repeats a group, which overflows the stack on a long text, so it is given only the end.
  const end = text.slice(Math.max(0, text.length - (text.length % 4) - 4));
  if (!END.test(end)) return undefined;
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const decoded = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) decoded[at] = binary.charCodeAt(at);
  return decoded;
}

function encode(data: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < data.length; at += CHUNK) {
    const chunk = data.subarray(at, at + CHUNK);
    binary += Reflect.apply(String.fromCharCode, undefined, chunk) as string;
  }
  return btoa(binary);
}

function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && hasTag(value, '[object Uint8Array]');
}

/** Also takes BSON's `Binary`, and the form that JSON gives a `Buffer`. */
function bytesIn(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  if (hasTag(value, '[object ArrayBuffer]')) return new Uint8Array(value as ArrayBuffer);
  if (!isObject(value)) return undefined;
  const { _bsontype, buffer, position, type, data } = value;
  if (_bsontype === 'Binary' && isBytes(buffer)) return buffer.subarray(0, position as number);
  const isByte = (item: unknown): item is number =>
    typeof item === 'number' && item === (item & 0xff);
  return type === 'Buffer' && isList(data) && data.every(isByte)
    ? Uint8Array.from(data)
    : undefined;
}

function bytesType(): Leaf {
  const base64 = { type: 'string', contentEncoding: 'base64' };
  return {
    kind: 'custom',
    name: 'bytes',
    read(raw) {
      if (isBytes(raw)) return new Uint8Array(raw);
      return (typeof raw === 'string' && decode(raw)) || new Refusal('Type.bytes');
    },
    mistyped: 'Type.bytes',
    notBlank: { minLength: 1 },
    schema: {
      ...base64,
      pattern: `${pattern('[A-Za-z0-9+/]', '?')}|${pattern('[A-Za-z0-9_-]', '?')}`,
    },
    send: {
      expected: 'a Uint8Array, a Buffer or an ArrayBuffer',
      convert(value) {
        const data = bytesIn(value);
        return data && encode(data);
      },
      fix: 'Fix the data, or declare string() if it is text already.',
      schema: { ...base64, pattern: pattern('[A-Za-z0-9+/]', '') },
    },
    clientType: 'string',
    describe: () =>
      'is.Custom<is.Scalar<string>, is.Scalar<string>, Uint8Array, Uint8Array | ArrayBuffer>',
    byteLength: ({ length }: Uint8Array) => length,
  };
}

type Bytes = CustomType<Scalar<string>, Scalar<string>, Uint8Array, Uint8Array | ArrayBuffer>;

/** Binary data: base64 or base64url on the wire, and a `Uint8Array` in the handler. */
export function bytes(
  ...none: []
): Bytes & { default(value: Uint8Array): DeclaredField<Bytes, { defaulted: true }> } {
  assertNoOptions('bytes()', none, 'Bound its length with Size({ max }).');
  return valueType(bytesType());
}
