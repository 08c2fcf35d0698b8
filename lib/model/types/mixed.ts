import type { MessageKey } from '../../messages/locales/en.js';
import { isList, isObject, isPlainObject } from '../../support/objects.js';
import type { Leaf } from './leaf.js';
import { readNumber } from './number.js';
import { readText, Refusal } from './reading.js';
import type { ReadMode } from './reading.js';
import { Upload } from './upload.js';

/** A string, a finite number or a boolean. */
export function readPrimitive(raw: unknown, mode: ReadMode, otherwise: MessageKey): unknown {
  if (typeof raw === 'string') return readText(raw, mode);
  if (typeof raw === 'number') return readNumber(raw, false);
  return typeof raw === 'boolean' ? raw : new Refusal(otherwise);
}

const schema = { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }] };

export const MIXED: Leaf = {
  kind: 'mixed',
  read(raw, mode, { typeCheck, transformation }) {
    // Only a file() takes an upload.
    if (raw instanceof Upload) return new Refusal('Type.mixed');
    // A JSON object would carry undeclared keys in; an instance, such as a File, is not from JSON.
    const isInstance = isObject(raw) && !isPlainObject(raw) && !isList(raw);
    const value = isInstance && typeCheck ? raw : readPrimitive(raw, mode, 'Type.mixed');
    if (value instanceof Refusal || !typeCheck || transformation) return value;
    return typeCheck(value) ? value : new Refusal('Type.mixed');
  },
  mistyped: 'Type.mixed',
  notBlank: { not: { const: '' } },
  isOpen: true,
  schema,
  send: { expected: 'a value', schema },
  clientType: 'string | number | boolean',
  describe: (declared) => `is.Scalar<${declared()}>`,
};
