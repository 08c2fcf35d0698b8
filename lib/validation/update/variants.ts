// What remains of a stored record when a request gives its union another variant.
import { readStored } from '../../model/resolve/record-access.js';
import { innerTypesOf, modelsOf, typeName, variantOf } from '../../model/resolve/resolved.js';
import type { ResolvedField, ResolvedModel, ResolvedType } from '../../model/resolve/resolved.js';
import type { Dictionary } from '../../support/objects.js';
import { parsePath } from '../../support/path.js';
import { hasYupRule } from '../../yup/inspect.js';
import { mayWrite } from '../plan/list-key.js';
import type { ObjectPlan, ValuePlan } from '../plan/value-plan.js';

function areAlike<Item>(
  a: readonly Item[],
  b: readonly Item[],
  test: (a: Item, b: Item) => boolean = Object.is,
): boolean {
  return a.length === b.length && a.every((item, at) => test(item, b[at] as Item));
}

/** A value that met the rules of one of these types meets those of the other. */
function isSameType(a: ResolvedType, b: ResolvedType): boolean {
  return (
    typeName(a.shape) === typeName(b.shape) &&
    areAlike(a.constraints, b.constraints) &&
    areAlike(modelsOf(a), modelsOf(b), (one, other) => one.declared === other.declared) &&
    areAlike(innerTypesOf(a), innerTypesOf(b), isSameType) &&
    areAlike(a.schemas, b.schemas, (one, other) => one === other || ![one, other].some(hasYupRule))
  );
}

export interface VariantChange {
  /** The keys that keep their stored values: those that both variants declare alike. */
  readonly kept: ReadonlySet<string>;
  /** The fields of either variant that the client may write, except those that are kept. */
  readonly dropped: readonly ResolvedField[];
}

/** `undefined` if the value is no union, or keeps its variant. The field `listKey` is always kept. */
export function variantChange(
  { type: { shape } }: ValuePlan,
  next: ObjectPlan,
  stored: Dictionary,
  listKey: ResolvedField | undefined,
): VariantChange | undefined {
  if (shape.kind !== 'union') return undefined;
  const tag = readStored(stored, shape.tag);
  if (tag === variantOf(next.model)) return undefined;
  const model: ResolvedModel = shape.variants().get(tag as string) ?? { ...next.model, fields: [] };
  const wasWritable = (field: ResolvedField): boolean => mayWrite({ ...next, model }, field);
  const isKept = (field: ResolvedField): boolean => {
    if (field.key === listKey?.key) return true;
    const other = next.model.fields.find(({ key }) => key === field.key);
    // Otherwise a client could write a value in one variant, and carry it into a read-only field.
    if (!other || wasWritable(field) !== mayWrite(next, other)) return false;
    const areMasks = Boolean(field.from && other.from);
    return !wasWritable(field) || areMasks || isSameType(field.type, other.type);
  };
  const fields = model.fields.slice(1);
  // The value of a `From` path lies under a key that the model need not declare.
  const storedKeysOf = ({ key, from }: ResolvedField): string[] => {
    const [first = key] = typeof from === 'string' ? parsePath(from) : [];
    return next.model.fields.some((other) => other.key === first) ? [key] : [key, first];
  };
  const kept = new Set(fields.filter(isKept).flatMap(storedKeysOf));
  const opened = next.model.fields.slice(1).filter((field) => mayWrite(next, field));
  return {
    kept,
    dropped: [...fields.filter(wasWritable), ...opened].filter(({ key }) => !kept.has(key)),
  };
}

export function keptPart(stored: Dictionary, { kept }: VariantChange): Dictionary {
  return Object.fromEntries([...kept].map((key) => [key, readStored(stored, key)]));
}
