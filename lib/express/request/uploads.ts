// Puts the files that multer has read beside the text of the form, so that one check sees both.
import type { Request } from 'express';
import type { UploadedFile } from '../../model/declare/value-types.js';
import { Upload } from '../../model/types/upload.js';
import { cached } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isList, isObject, isPlainObject, isRecord } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import { fromJsonText } from '../../validation/read/containers.js';
import { decodeName } from '../multipart-names.js';
import { isJsonPart, readJsonPart } from './json-parts.js';
import { Unreadable } from './part.js';

/**
 * Where multer puts files. `single()` sets `file`. `array()` and `any()` set `files` to a list, and
 * `fields()` sets it to lists by name.
 */
interface MulterFields {
  file?: unknown;
  files?: unknown;
}

interface ReceivedFiles extends Readonly<MulterFields> {
  /** The uploads that the running `validate` is checking. */
  uploads: readonly Upload[];
}

const received = /* @__PURE__ */ new WeakMap<Request, ReceivedFiles>();

function isFile(value: unknown): value is UploadedFile {
  return isObject(value) && typeof value.fieldname === 'string';
}

/** Adds files to a copy of the body, so that the parser's own object stays unchanged. */
class Form {
  private readonly copies = new Set<unknown>();
  readonly root: Dictionary;

  constructor(body: object) {
    this.root = this.copy(body);
  }

  add(part: unknown, keys: string[]): void {
    const last = keys.pop() as string;
    const holder = keys.reduce((outer, key) => this.enter(outer, key), this.root);
    const earlier = holder[last];
    // Some forms put a blank hidden input before a file input.
    if (earlier === undefined || earlier === '') holder[last] = part;
    else if (isList(earlier) && this.copies.has(earlier)) (earlier as unknown[]).push(part);
    else {
      const others = isList(earlier) ? Object.values<unknown>(earlier) : [earlier];
      this.copies.add((holder[last] = [...others, part]));
    }
  }

  /** A list is copied to an object keyed by index, which the check reads as the same list. */
  private copy(container: object): Dictionary {
    const copy = Object.assign(Object.create(null) as Dictionary, container);
    this.copies.add(copy);
    return copy;
  }

  private enter(outer: Dictionary, key: string): Dictionary {
    const earlier = outer[key];
    if (isRecord(earlier) && this.copies.has(earlier)) return earlier;
    const container = typeof earlier === 'string' ? fromJsonText(earlier || '{}') : (earlier ?? {});
    const fits = isPlainObject(container) || isList(container);
    const inner = this.copy(fits ? container : {});
    // If the key already holds a plain value, keep both, so that the check reports the clash.
    outer[key] = fits ? inner : [earlier, inner];
    return inner;
  }
}

/** Where a part goes in the body, and the plans that may read it there. */
export type Locator = (name: string) => { keys: string[]; plans: readonly ValuePlan[] };

/**
 * The body with the request's JSON parts in it, and its files too if the model `hasFiles`. Gives an
 * `Unreadable` for a JSON part that cannot be read.
 */
export function withUploads(
  req: Request,
  body: unknown,
  hasFiles: boolean,
  locate: Locator,
): unknown {
  const { file, files } = req as MulterFields;
  const state = cached(received, req, (): ReceivedFiles => ({ file, files, uploads: [] }));
  const all = [state.file, ...(isObject(state.files) ? Object.values(state.files).flat() : [])];
  if (hasFiles && all.some((each) => isObject(each) && !isFile(each))) {
    throw new DefinitionError(
      "validate(): the request's files were not read by multer, so file() cannot check them. " +
        'Mount multer on this route, in place of express-fileupload or the like.',
    );
  }
  state.uploads = all.filter(isFile).map((each) => new Upload(each));
  if (state.uploads.length === 0 || !isRecord(body)) return body;
  const form = new Form(body);
  const others: [Upload, string[]][] = [];
  for (const upload of state.uploads) {
    const { keys, plans } = locate(decodeName(upload.file.fieldname));
    if (isJsonPart(upload.file, plans)) {
      const part = readJsonPart(upload.file, keys, plans);
      if (part instanceof Unreadable) return part;
      form.add(part, keys);
    } else if (hasFiles) others.push([upload, keys]);
  }
  // Files come last, because one may belong inside a JSON part.
  for (const [upload, keys] of others) form.add(upload, keys);
  return form.root;
}

/** Removes from `req.file` and `req.files` each file that the check stripped from the body. */
export function keepTakenFiles(req: Request): void {
  const { file, files, uploads } = received.get(req) as ReceivedFiles;
  if (uploads.length === 0) return;
  const taken = new Set<unknown>(uploads.filter((each) => each.isTaken).map((each) => each.file));
  const kept = (list: unknown): unknown[] => [list].flat().filter((each) => taken.has(each));
  const fields = req as MulterFields;
  if (file !== undefined) fields.file = kept(file)[0];
  if (isList(files)) fields.files = kept(files);
  else if (isObject(files)) {
    const lists = Object.entries(files).map(([name, list]) => [name, kept(list)] as const);
    const filled = Object.fromEntries(lists.filter(([, list]) => list.length > 0));
    fields.files = Object.assign(Object.create(null) as Dictionary, filled);
  }
}
