// Generated clients send an object in a multipart form as a Blob of JSON, which multer takes for a file.
import type { UploadedFile } from '../../model/declare/value-types.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import { fromJsonText, takesJsonText } from '../../validation/read/containers.js';
import { unreadable } from './part.js';

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json$/i;
// multer's own limit for a text field. Its limit for a file is often far higher, or not set.
const MOST_BYTES = 1024 * 1024;

const isFreeForm = ({ shape }: ValuePlan): boolean => shape.kind === 'json';

/** `plans` are those that may read the part. */
export function isJsonPart({ mimetype }: UploadedFile, plans: readonly ValuePlan[]): boolean {
  const takesJson = (plan: ValuePlan): boolean => takesJsonText(plan) || isFreeForm(plan);
  return JSON_TYPE.test(mimetype) && plans.length > 0 && plans.every(takesJson);
}

/** `undefined` for a storage other than memory or disk. */
function bytesOf({ buffer, path }: UploadedFile): Uint8Array | undefined {
  if (buffer || path === undefined) return buffer;
  try {
    // Not an import, because a browser's bundle of the package must not ask for a module of Node.
    return process.getBuiltinModule('node:fs').readFileSync(path);
  } catch {
    return undefined;
  }
}

/** What the part adds to the form at `keys`, or an `Unreadable`. */
export function readJsonPart(
  file: UploadedFile,
  keys: readonly string[],
  plans: readonly ValuePlan[],
): unknown {
  if (file.size > MOST_BYTES) return unreadable(413, 'TooLarge', 'TooLarge.part', {}, keys);
  const bytes = bytesOf(file);
  if (!bytes) return unreadable(400, 'Type', 'Type.jsonPart', {}, keys);
  const text = new TextDecoder().decode(bytes);
  // The check reads JSON text as an object or a list, but `anyJson()` would keep it as text.
  return plans.every(isFreeForm) ? fromJsonText(text) : text;
}
