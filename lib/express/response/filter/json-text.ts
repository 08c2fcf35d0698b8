// Tells JSON from other content, by its declared type and by its first characters.
import type { Response } from 'express';

const JSON_TYPE = /^[^;]*(?:[/+-](?:nd)?json(?:l|lines|-seq)?)\s*(?:;|$)/i;
const OPENS_JSON = /^\s*[[{]/;
const OPENS_JSON_RECORD = /^[\s[]*\{\s*"/;
const MARKUP = /[<>&]/g;
const SNIFFED_BYTES = 1024;
// JSON's white space, and the bytes of a byte-order mark.
const BLANK_BYTES = new Set([0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf]);

export type Content = string | ArrayBufferView;

export function declaresJson(res: Response): boolean {
  return JSON_TYPE.test(String(res.getHeader('Content-Type') ?? ''));
}

function bytesOf(chunk: ArrayBufferView): Uint8Array {
  return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

export function byteLengthOf(content: Content): number {
  return typeof content === 'string' ? Buffer.byteLength(content) : content.byteLength;
}

/** The content that `write` or `end` would send, or `undefined` if it is neither text nor bytes. */
export function contentOf(chunk: unknown, encoding: unknown): Content | undefined {
  if (ArrayBuffer.isView(chunk)) return chunk;
  if (typeof chunk !== 'string') return undefined;
  return typeof encoding === 'string' ? Buffer.from(chunk, encoding as BufferEncoding) : chunk;
}

/** The beginning of the content as text. For bytes, leading white space is skipped. */
export function startOf(content: Content): string {
  if (typeof content === 'string') return content;
  const bytes = bytesOf(content);
  const first = bytes.findIndex((byte) => !BLANK_BYTES.has(byte));
  return first < 0 ? '' : new TextDecoder().decode(bytes.subarray(first, first + SNIFFED_BYTES));
}

/** Whether a stream's first chunk starts JSON. If there is a Content-Type, that decides. */
export function beginsJsonStream(res: Response, content: Content): boolean {
  return declaresJson(res) || (!res.hasHeader('Content-Type') && OPENS_JSON.test(startOf(content)));
}

export interface JsonText {
  readonly text: string;
  /** `undefined` if the body is meant to be JSON but does not parse. */
  readonly data: unknown;
}

/** Parses a whole body if it is JSON, whatever its Content-Type. */
export function parseWhole(res: Response, content: Content): JsonText | undefined {
  const start = startOf(content);
  const isDeclared = declaresJson(res);
  if (start === '' || (!isDeclared && !OPENS_JSON.test(start))) return undefined;
  const text = typeof content === 'string' ? content : new TextDecoder().decode(bytesOf(content));
  try {
    return { text, data: JSON.parse(text.trimStart()) };
  } catch {
    const looksLikeRecords = !res.hasHeader('Content-Type') && OPENS_JSON_RECORD.test(start);
    return isDeclared || looksLikeRecords ? { text, data: undefined } : undefined;
  }
}

/** Escapes markup as Express's `json escape` does, so that no browser reads the text as HTML. */
export function escapeMarkup(json: string): string {
  return json.replace(MARKUP, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`);
}

/** Serialises the filtered data. Markup is escaped, unless the original text left it bare. */
export function rewrite({ text }: JsonText, data: unknown): string {
  if (data === undefined) return '';
  const json = JSON.stringify(data);
  return text.search(MARKUP) < 0 ? escapeMarkup(json) : json;
}
