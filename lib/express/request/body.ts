import type { Request } from 'express';
import { isPlainObject, isRecord } from '../../support/objects.js';
import { isForm } from '../is-form.js';
import { unreadable } from './part.js';
import type { Part, Unreadable } from './part.js';
import { keepTakenFiles, withUploads } from './uploads.js';
import { record } from './validated.js';

const MEDIA_TYPE = /^[\w.+-]{1,64}\/[\w.+-]{1,96}/;
const JSON_DIALECT = /^(?!application\/json$).*[/+-]json$/i;

function isEmptyObject(value: unknown): boolean {
  if (!isRecord(value)) return false;
  for (const key in value) if (Object.hasOwn(value, key)) return false;
  return isPlainObject(value);
}

/** Express 4 puts `{}` where there was no body or no parser for it, so `{}` proves nothing. */
function faultIn(req: Request, body: unknown): Unreadable | undefined {
  if (body !== undefined && !isEmptyObject(body)) return undefined;
  const { headers } = req;
  const wasChunked = headers['transfer-encoding'] !== undefined;
  const hasBytes = wasChunked
    ? !req.readableEnded || req.readableDidRead
    : Number(headers['content-length']) > 0;
  // A browser sends no bytes for a form whose checkboxes are all unticked.
  if (!hasBytes) return isForm(req) ? undefined : unreadable(400, 'Missing', 'Missing');
  // A compressed body can be parsed before the request's end is announced.
  if (body !== undefined && (req.readableEnded || req.readableDidRead)) return undefined;
  const contentType = MEDIA_TYPE.exec(headers['content-type'] ?? '')?.[0];
  if (contentType === undefined) return unreadable(415, 'ContentType', 'ContentType.none');
  const messageKey = JSON_DIALECT.test(contentType) ? 'ContentType.json' : 'ContentType';
  return unreadable(415, 'ContentType', messageKey, { contentType });
}

/** Where the model declares no file, uploads are the application's own business. */
export function bodyPart(hasFiles: boolean): Part {
  return {
    faultIn,
    read({ req, sent = {} }) {
      return hasFiles ? withUploads(req, sent) : sent;
    },
    keep(visit, outcome) {
      visit.req.body = record(visit, 'body', outcome);
      if (hasFiles) keepTakenFiles(visit.req);
    },
  };
}
