// Checks each `KeyedBy`. That needs the model of the elements, so it waits until all are resolved.
import { DefinitionError } from '../../support/definition-error.js';
import { keyFieldsOf } from './identity.js';
import {
  elementTypesOf,
  holdsFiles,
  innerTypesOf,
  modelsBelow,
  modelsOf,
  typeName,
  typesBelow,
} from './resolved.js';
import type { ResolvedField, ResolvedType } from './resolved.js';
import { originOf } from './shown.js';

function isSingleValue(type: ResolvedType): boolean {
  const { shape } = type;
  if (shape.kind === 'codec') return shape.wire === shape.sent && isSingleValue(shape.wire);
  const isContainer = elementTypesOf(type).length + modelsOf(type).length > 0;
  return !isContainer && type.shape.kind !== 'json' && !holdsFiles(type);
}

function assertKey(place: string, type: ResolvedType): void {
  const { keyedBy } = type;
  const elements = innerTypesOf(type);
  for (const element of elements) assertKey(place, element);
  if (keyedBy === undefined) return;
  const where = `${place}: KeyedBy('${keyedBy}')`;
  const fields = keyFieldsOf(where, elements[0] as ResolvedType, keyedBy);
  const first = fields[0] as ResolvedField;
  for (const field of fields) {
    if (!isSingleValue(field.type) || originOf(field) === undefined) {
      throw new DefinitionError(
        `${where} needs a single value that the record holds. Name a field such as an id; ` +
          "for one that is stored under another name, write From('_id').",
      );
    }
    const isAlike =
      field.wireName === first.wireName &&
      originOf(field) === originOf(first) &&
      typeName(field.type.shape) === typeName(first.type.shape);
    if (isAlike) continue;
    throw new DefinitionError(
      `${where}: the variants differ in the key's name or type. Declare it in a model that all extend.`,
    );
  }
}

export function assertListKeys(where: string, root: ResolvedType): void {
  assertKey(where, root);
  if (typesBelow(root).every(({ keyedBy }) => keyedBy === undefined)) return;
  for (const { name, fields } of modelsBelow(root)) {
    for (const { key, type } of fields) assertKey(`${name}.${key}`, type);
  }
}
