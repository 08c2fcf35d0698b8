// A file is recognised by a class or by bytes, which no client can forge in JSON.
import { DefinitionError } from '../../support/definition-error.js';
import { hasTag, isList, isObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { checkOptions, imported, runFactory } from '../../support/options.js';
import type { OptionCheck } from '../../support/options.js';
import type { JsonSchema } from '../declare/constraint.js';
import type { ValueType } from '../declare/field-types.js';
import type { UploadedFile } from '../declare/value-types.js';
import type { Leaf } from './leaf.js';
import { Refusal, refuseUnstorable } from './reading.js';
import { Upload } from './upload.js';
import { valueType } from './value-type.js';

/** The media type of a file outside a request: a browser's `File`, or multer's file in memory. */
function declaredTypeOf(raw: Dictionary): unknown {
  if (hasTag(raw, '[object File]')) return raw.type;
  return ArrayBuffer.isView(raw.buffer) && typeof raw.size === 'number' ? raw.mimetype : undefined;
}

function isWithin(mediaType: string, range: string): boolean {
  if (range === '*/*') return true;
  return range.endsWith('/*') ? mediaType.startsWith(range.slice(0, -1)) : mediaType === range;
}

function readFile(raw: unknown, types: readonly string[] | undefined): unknown {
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

function fileSchema(types: readonly string[] | undefined): JsonSchema {
  const [type, ...others] = types ?? [];
  const isOne = type !== undefined && others.length === 0 && !type.includes('*');
  const contentMediaType = isOne ? type : 'application/octet-stream';
  return { type: 'string', format: 'binary', contentMediaType };
}

function fileOf(types: readonly string[] | undefined): Leaf {
  const leaf: Leaf = {
    kind: 'file',
    read(raw, mode) {
      const read = readFile(raw, types) as Dictionary;
      return refuseUnstorable(read.originalname ?? read.name, mode) ?? read;
    },
    mistyped: 'Type.file',
    schema: fileSchema(types),
    merge: (inherited) => (types ? leaf : inherited),
    clientType: 'Blob',
    describe: () => 'is.Value<"file">',
    byteLength: ({ size }: UploadedFile) => size,
    types,
  };
  return leaf;
}

const MEDIA_RANGE = /^[\w!#$&^.+-]+\/(?:\*|[\w!#$&^.+-]+)$|^\*\/\*$/;

const mediaRanges: OptionCheck = (types, name, where) => {
  const isRange = (type: unknown): boolean => typeof type === 'string' && MEDIA_RANGE.test(type);
  if (isList(types) && types.length > 0 && types.every(isRange)) return;
  throw new DefinitionError(
    `${where}: "${name}" must list media types, as in ['image/*', 'application/pdf'].`,
  );
};

/** An upload that multer has read. `types` lists the allowed media types, such as `image/*`. */
export function file(options: { types?: readonly string[] } = {}, ...extra: []): ValueType<'file'> {
  return runFactory('file()', extra, () => {
    checkOptions('file()', options, {
      types: imported(mediaRanges, 'a file of any type is accepted'),
    });
    return valueType(fileOf(options.types?.map((type) => type.toLowerCase())));
  });
}
