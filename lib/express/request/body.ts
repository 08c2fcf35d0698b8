import type { Request } from 'express';
import type { MessageKey } from '../../messages/locales/en.js';
import { namesOf } from '../../model/resolve/resolved.js';
import { isPlainObject } from '../../support/objects.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import { objectsOf, plansUnder } from '../../validation/plan/walks.js';
import { keysOf } from '../../validation/read/brackets.js';
import { isForm, isMultipart } from '../is-form.js';
import { withDecodedNames } from '../multipart-names.js';
import { unreadable } from './part.js';
import type { RequestPart, Unreadable } from './part.js';
import { keepTakenFiles, withUploads } from './uploads.js';
import type { Locator } from './uploads.js';
import { saveResult } from './validated.js';

const MEDIA_TYPE = /^[\w.+-]{1,64}\/[\w.+-]{1,96}/;
const JSON_DIALECT = /^(?!application\/json$).*[/+-]json$/i;
const MULTIPART = /^multipart\/form-data$/i;
// Windows' cmd passes single quotes on to curl, and takes the double ones out.
const OPENS_JSON = /^[\s'[]*\{\s*(?:["}]|\w+:)/;

/** A form parser makes keys of any bytes, and those would be stripped as if nothing was sent. */
function misreadForm(body: unknown): Unreadable | undefined {
  const [firstKey = ''] = isPlainObject(body) ? Object.keys(body) : [];
  // `curl -d` declares a form, whatever it sends.
  if (OPENS_JSON.test(firstKey)) return unreadable(415, 'ContentType', 'ContentType.form');
  // UTF-16 text has a zero byte beside each ASCII character.
  return firstKey.slice(0, 4).includes('\0') ? unreadable(400, 'Encoding', 'Encoding') : undefined;
}

function adviceFor(contentType: string): MessageKey {
  if (JSON_DIALECT.test(contentType)) return 'ContentType.json';
  return MULTIPART.test(contentType) ? 'ContentType.multipart' : 'ContentType';
}

/**
 * Refuses a body that is missing or that no parser has read. Express 4 sets `req.body` to `{}` in
 * both cases, so the headers have to tell them from a real `{}`.
 */
function precheck(req: Request, body: unknown): Unreadable | undefined {
  const isEmpty = body === undefined || (isPlainObject(body) && Object.keys(body).length === 0);
  if (!isEmpty) return isForm(req) ? misreadForm(body) : undefined;
  const { headers } = req;
  const wasChunked = headers['transfer-encoding'] !== undefined;
  const hasBytes = wasChunked
    ? !req.readableEnded || req.readableDidRead
    : Number(headers['content-length']) > 0;
  // A browser sends no bytes for a form whose checkboxes are all unticked.
  if (!hasBytes) return isForm(req) ? undefined : unreadable(400, 'Missing', 'Missing');
  // A parser has read the stream. With a compressed body, it may finish before the stream ends.
  if (body !== undefined && (req.readableEnded || req.readableDidRead)) return undefined;
  const contentType = MEDIA_TYPE.exec(headers['content-type'] ?? '')?.[0];
  if (contentType === undefined) return unreadable(415, 'ContentType', 'ContentType.none');
  return unreadable(415, 'ContentType', adviceFor(contentType), { contentType });
}

/** A file's path in the body. Clients often leave out the root: `avatar` beside `user[bio]`. */
function pathOf(name: string, plan: ValuePlan, root: string | undefined): string[] {
  const keys = keysOf(name);
  if (root === undefined || keys[0] === root) return keys;
  const isField = objectsOf(plan).some(({ model }) =>
    model.fields.some((field) => namesOf(field).includes(keys[0] as string)),
  );
  return isField ? [root, ...keys] : keys;
}

function locator(plan: ValuePlan, root: string | undefined): Locator {
  return (name) => {
    const keys = pathOf(name, plan, root);
    if (root === undefined) return { keys, plans: plansUnder(plan, keys) };
    return { keys, plans: keys[0] === root ? plansUnder(plan, keys.slice(1)) : [] };
  };
}

/** Files are left alone unless the model declares a `file()`. */
export function bodyPart(hasFiles: boolean, root: string | undefined): RequestPart {
  return {
    precheck,
    read({ req, plan, settings, raw = {} }) {
      const hasParts = isMultipart(req);
      if (!hasParts && !hasFiles) return raw;
      const body = hasParts ? withDecodedNames(raw, settings.maxDepth) : raw;
      return withUploads(req, body, hasFiles, locator(plan, root));
    },
    store(call, outcome) {
      call.req.body = saveResult(call, 'body', outcome);
      if (hasFiles) keepTakenFiles(call.req);
    },
  };
}
