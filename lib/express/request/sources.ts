// What a client sent in each part of a request, or why it cannot be read.
import type { Request } from 'express';
import { isPlainObject, isRecord } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import type { Finding } from '../../validation/findings.js';
import { objectsOf } from '../../validation/plan/plan.js';
import type { ValuePlan } from '../../validation/plan/plan.js';

export interface Unreadable {
  readonly findings: Finding[];
  readonly status: number;
}

function unreadable(status: number, ...finding: Parameters<typeof plainFinding>): Unreadable {
  return { status, findings: [plainFinding(...finding)] };
}

const FORM_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;
const MEDIA_TYPE = /^[\w.+-]{1,64}\/[\w.+-]{1,96}/;

export function isForm(req: Request): boolean {
  return FORM_TYPE.test(req.headers['content-type'] ?? '');
}

function isEmptyObject(value: unknown): boolean {
  if (!isRecord(value)) return false;
  for (const key in value) if (Object.hasOwn(value, key)) return false;
  return isPlainObject(value);
}

/** Express 4 puts `{}` where there was no body or no parser for it, so `{}` proves nothing. */
export function bodyProblem(req: Request, body: unknown): Unreadable | undefined {
  if (body !== undefined && !isEmptyObject(body)) return undefined;
  const { headers } = req;
  const wasChunked = headers['transfer-encoding'] !== undefined;
  const hasBytes = wasChunked
    ? !req.readableEnded || req.readableDidRead
    : Number(headers['content-length']) > 0;
  if (!hasBytes) return unreadable(400, 'Missing', 'Missing');
  // A compressed body can be parsed before the request's end is announced.
  if (body !== undefined && (req.readableEnded || req.readableDidRead)) return undefined;
  const contentType = MEDIA_TYPE.exec(headers['content-type'] ?? '')?.[0];
  return contentType === undefined
    ? unreadable(415, 'ContentType', 'ContentType.none')
    : unreadable(415, 'ContentType', 'ContentType', { contentType });
}

// Both of Express's query parsers drop what comes after this many, without a word.
const MOST_PARAMETERS = 1000;
const NON_ASCII_ESCAPES = /(?:%[89a-f][\da-f])+/gi;

function isUtf8(escapes: string): boolean {
  try {
    decodeURIComponent(escapes);
    return true;
  } catch {
    return false;
  }
}

export function queryProblem(req: Request, refusesDamagedText: boolean): Unreadable | undefined {
  const start = req.url.indexOf('?');
  if (start < 0 || typeof req.app.get('query parser') === 'function') return undefined;
  const text = req.url.slice(start + 1);
  if (text.length > MOST_PARAMETERS && text.split('&').length > MOST_PARAMETERS) {
    return unreadable(400, 'TooManyParameters', 'TooManyParameters');
  }
  // The extended parser leaves such escapes in the text as they are.
  const isDamaged = refusesDamagedText && text.match(NON_ASCII_ESCAPES)?.every(isUtf8) === false;
  return isDamaged ? unreadable(400, 'Encoding', 'Encoding') : undefined;
}

/** The declared headers, under the model's spelling of their names. */
export function declaredHeaders(req: Request, plan: ValuePlan): Dictionary {
  const result: Dictionary = {};
  for (const { wireName, value } of objectsOf(plan).flatMap((object) => object.fields)) {
    const name = wireName.toLowerCase();
    if (!Object.hasOwn(req.headers, name)) continue;
    const joined = req.headers[name];
    if (value.shape.kind === 'list') {
      const members = [joined ?? []].flat().flatMap((line) => line.split(','));
      result[wireName] = members.map((member) => member.trim()).filter((member) => member !== '');
    } else {
      // Node joins or drops repeated lines; cookies are the one header that may be split.
      const lines = name === 'cookie' ? undefined : req.headersDistinct[name];
      result[wireName] = lines && lines.length > 1 ? lines : joined;
    }
  }
  return result;
}
