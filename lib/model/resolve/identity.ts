// Gives equal values one text, so that a repeated value is found without comparing each pair.
import { cached } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isList, isObject, isOpaque } from '../../support/objects.js';
import { inputOf } from '../types/define-type.js';
import { leafOf } from '../types/leaf.js';
import { modelsOf } from './resolved.js';
import type { ResolvedField, ResolvedType } from './resolved.js';

// Input is compared before its depth has been checked.
const DEEPEST = 500;

const instanceNames = /* @__PURE__ */ new WeakMap<object, string>();
let instanceCount = 0;

/** Like JSON text, with sorted keys. `around` are the containers that hold the value. */
export function fingerprintOf(value: unknown, around = new Set<unknown>()): string {
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (around.has(value) || around.size > DEEPEST) return '…';
  around.add(value);
  const inner = (member: unknown): string => fingerprintOf(member, around);
  let text;
  if (isList(value)) text = `[${Object.values(value).map(inner).join()}]`;
  else if (typeof value.toJSON === 'function') {
    text = inner(value.toJSON.call(value));
  } else if (isOpaque(value)) {
    text = inputOf.has(value)
      ? inner(inputOf.get(value))
      : cached(instanceNames, value, () => `#${++instanceCount}`);
  } else {
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    const members = keys.sort().map((key) => `${inner(key)}:${inner(value[key])}`);
    text = `{${members.join()}}`;
  }
  around.delete(value);
  return text;
}

/** Gives one text for a value, whether it comes from checked input or from a database driver. */
export function identityOf({ shape }: Pick<ResolvedType, 'shape'>, value: unknown): string {
  if (shape.kind === 'codec' && value !== null && value !== undefined) {
    return identityOf(shape.sent, shape.codec.write ? shape.codec.write(value) : value);
  }
  const leaf = leafOf(shape);
  if (!leaf?.send?.convert) return fingerprintOf(value);
  const converted = leaf.send.convert(value);
  if (converted !== undefined && leaf.identity) return leaf.identity(converted as never);
  const sent = converted ?? value;
  return isObject(sent) ? fingerprintOf(sent) : String(sent);
}

/** The field `key` of a list's records, once for each variant. `where` names the annotation. */
export function keyFieldsOf(where: string, element: ResolvedType, key: string): ResolvedField[] {
  const models = modelsOf(element);
  if (models.length === 0) {
    throw new DefinitionError(`${where} needs a list of a model, such as [Line]. Remove the key.`);
  }
  return models.map(({ name, fields }) => {
    const field = fields.find((each) => each.key === key);
    if (field) return field;
    throw new DefinitionError(
      `${where}: ${name} has no field "${key}". Its fields are ${fields.map((each) => each.key).join(', ')}.`,
    );
  });
}
