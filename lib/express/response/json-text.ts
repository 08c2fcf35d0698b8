// Tells JSON from other content, by its declared type and by its first characters.
import type { Response } from 'express';
import { ProjectionError } from '../../projection/projection-error.js';

const JSON_TYPE = /^[^;]*(?:[/+-](?:nd)?json(?:l|lines|-seq)?)\s*(?:;|$)/i;
const OPENS_JSON = /^\s*[[{]/;
const OPENS_JSON_RECORD = /^[\s[]*\{\s*"/;
const SNIFFED_BYTES = 1024;
// JSON's white space, and the bytes of a byte-order mark.
const BLANK_BYTES = new Set([0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf]);

export function declaresJson(res: Response): boolean {
  return JSON_TYPE.test(String(res.getHeader('Content-Type') ?? ''));
}

function bytesOf(chunk: ArrayBufferView): Uint8Array {
  return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

/** A chunk as `write` or `end` would send it; `undefined` for what is neither text nor bytes. */
export function contentOf(chunk: unknown, encoding: unknown): string | ArrayBufferView | undefined {
  if (ArrayBuffer.isView(chunk)) return chunk;
  if (typeof chunk !== 'string') return undefined;
  return typeof encoding === 'string' ? Buffer.from(chunk, encoding as BufferEncoding) : chunk;
}

/** Enough of the content to see how it opens. Of bytes, the leading white space is left out. */
export function startOf(content: string | ArrayBufferView): string {
  if (typeof content === 'string') return content;
  const bytes = bytesOf(content);
  const first = bytes.findIndex((byte) => !BLANK_BYTES.has(byte));
  return first < 0 ? '' : new TextDecoder().decode(bytes.subarray(first, first + SNIFFED_BYTES));
}

/** Whether the first chunk of a stream begins JSON. A stream that declares another type does not. */
export function beginsJsonStream(res: Response, content: string | ArrayBufferView): boolean {
  return declaresJson(res) || (!res.hasHeader('Content-Type') && OPENS_JSON.test(startOf(content)));
}

/** The data in a whole body, whatever type it declares; `undefined` for other content. */
export function parseWhole(
  res: Response,
  content: string | ArrayBufferView,
): { data: unknown } | undefined {
  const start = startOf(content);
  const isDeclared = declaresJson(res);
  if (start === '' || (!isDeclared && !OPENS_JSON.test(start))) return undefined;
  const text = typeof content === 'string' ? content : new TextDecoder().decode(bytesOf(content));
  try {
    return { data: JSON.parse(text.trimStart()) };
  } catch {
    const looksLikeRecords = !res.hasHeader('Content-Type') && OPENS_JSON_RECORD.test(start);
    if (!isDeclared && !looksLikeRecords) return undefined;
    throw new ProjectionError('it is not one JSON text, so it cannot be filtered. Use res.json().');
  }
}
