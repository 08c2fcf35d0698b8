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

/** A chunk as `write` or `end` would send it; `undefined` for what is neither text nor bytes. */
export function contentOf(chunk: unknown, encoding: unknown): Content | undefined {
  if (ArrayBuffer.isView(chunk)) return chunk;
  if (typeof chunk !== 'string') return undefined;
  return typeof encoding === 'string' ? Buffer.from(chunk, encoding as BufferEncoding) : chunk;
}

/** Enough of the content to see how it opens. Of bytes, the leading white space is left out. */
export function startOf(content: Content): string {
  if (typeof content === 'string') return content;
  const bytes = bytesOf(content);
  const first = bytes.findIndex((byte) => !BLANK_BYTES.has(byte));
  return first < 0 ? '' : new TextDecoder().decode(bytes.subarray(first, first + SNIFFED_BYTES));
}

/** Whether the first chunk of a stream begins JSON. A stream that declares another type does not. */
export function beginsJsonStream(res: Response, content: Content): boolean {
  return declaresJson(res) || (!res.hasHeader('Content-Type') && OPENS_JSON.test(startOf(content)));
}

export interface JsonText {
  readonly text: string;
  /** `undefined` for what is meant as JSON but is not one JSON text. */
  readonly data: unknown;
}

/** The JSON in a whole body, whatever type it declares; `undefined` for other content. */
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

/** What Express's `json escape` does, so that no browser takes the text for markup. */
export function escapeMarkup(json: string): string {
  return json.replace(MARKUP, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`);
}

/** The text of `data`, with markup escaped unless the text that it replaces had it bare. */
export function rewrite({ text }: JsonText, data: unknown): string {
  if (data === undefined) return '';
  const json = JSON.stringify(data);
  return text.search(MARKUP) < 0 ? escapeMarkup(json) : json;
}
