// Reads `file()`. A file is recognised by a class or by bytes, which no client can forge in JSON.
import type { UploadedFile } from '../../model/declare/value-types.js';
import { holdsFiles, typesBelow } from '../../model/resolve/resolved.js';
import type { ResolvedType } from '../../model/resolve/resolved.js';
import { isObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { Refusal } from './refusal.js';

/** An uploaded file inside the input. Its tag makes a field of any other type refuse it. */
export class Upload {
  /** A `file()` field has accepted the file. */
  isTaken = false;

  constructor(readonly file: UploadedFile) {}

  get [Symbol.toStringTag](): string {
    return 'Upload';
  }
}

export function declaresFiles(type: ResolvedType): boolean {
  return [...typesBelow(type)].some(holdsFiles);
}

/** The media type of a file outside a request: a browser's `File`, or multer's file in memory. */
function declaredTypeOf(raw: Dictionary): unknown {
  if (Object.prototype.toString.call(raw) === '[object File]') return raw.type;
  return ArrayBuffer.isView(raw.buffer) && typeof raw.size === 'number' ? raw.mimetype : undefined;
}

function isWithin(mediaType: string, range: string): boolean {
  if (range === '*/*') return true;
  return range.endsWith('/*') ? mediaType.startsWith(range.slice(0, -1)) : mediaType === range;
}

export function readFile(raw: unknown, types: readonly string[] | undefined): unknown {
  const isUpload = raw instanceof Upload;
  const declared = isUpload ? raw.file.mimetype : isObject(raw) && declaredTypeOf(raw);
  if (typeof declared !== 'string') return new Refusal('Type.file');
  const mediaType = declared.replace(/;.*/s, '').trim().toLowerCase();
  if (types && !types.some((range) => isWithin(mediaType, range))) {
    return new Refusal('FileType', 'FileType', { types });
  }
  if (!isUpload) return raw;
  raw.isTaken = true;
  return raw.file;
}
