import { runFactory } from '../../support/options.js';
import type { CustomType, FieldType, JsonText } from '../declare/field-types.js';
import { codecType } from './define-type.js';
import type { Codec } from './define-type.js';
import { Refusal } from './reading.js';

/** Each value is stored in a form from which its type can send it. */
function storedForm(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return value instanceof Uint8Array ? { type: 'Buffer', data: [...value] } : value;
}

/** Gives the parsed value or a `Refusal` for text, and any other value as it is. */
export function parseJsonText(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    return JSON.parse(value);
  } catch {
    // The parser's own error would quote the data.
    return new Refusal('Type.jsonText');
  }
}

const JSON_TEXT: Codec = {
  name: 'jsonText',
  read: (value) => JSON.stringify(value, storedForm),
  write: parseJsonText,
  isJsonText: true,
};

/** For a column that holds JSON: `type` on the wire, and JSON text in the handler and the record. */
export function jsonText<const Type extends FieldType>(
  type: Type,
  ...extra: []
): CustomType<Type, Type, string, JsonText> {
  return runFactory('jsonText()', extra, () => codecType(JSON_TEXT, type));
}
