import { Delimited } from '../../model/declare/annotations.js';
import type { CustomType, Model, UnionType } from '../../model/declare/field-types.js';
import { Field } from '../../model/declare/field.js';
import type { View } from '../../model/declare/views.js';
import type { FieldsOf } from '../../model/infer/classes.js';
import type { BareType, FieldFacts, Has } from '../../model/infer/facts.js';
import type { Scalar } from '../../model/infer/values.js';
import { codecType } from '../../model/types/define-type.js';
import { Refusal } from '../../model/types/reading.js';
import { STRING } from '../../model/types/string.js';
import { valueType } from '../../model/types/value-type.js';
import { isList } from '../../support/objects.js';
import { shownKeys } from './shown-keys.js';

/** One key of an order. */
export interface SortKey<Path extends string = string> {
  /** The path in the stored record. */
  field: Path;
  direction: 'asc' | 'desc';
}

/** The compiler does not know the path that a `From` gives. */
type IsRenamed<Source, Key> = Key extends `${infer First}.${infer Rest}`
  ? | IsRenamed<Source, First>
    | (First extends keyof FieldsOf<Source>
        ? IsRenamed<BareType<FieldsOf<Source>[First]>, Rest>
        : false)
  : Key extends keyof FieldsOf<Source>
    ? Has<FieldFacts<FieldsOf<Source>[Key]>, 'computed'>
    : false;

type RecordPath<Source, Key extends string> = Key extends unknown
  ? true extends IsRenamed<Source, Key>
    ? string
    : Key
  : never;

type Names = readonly [Scalar<string>];

/**
 * The type of a field that holds an order, as in `?sort=-title,author.name`. A key that the view or a
 * limit can hide is refused at start-up.
 *
 * ```ts
 * const Search = dto('Search', { sort: sortBy(Book, Public, ['title', 'author.name']) });
 * ```
 */
export function sortBy<Source extends Model | UnionType, const Key extends string>(
  model: Source,
  view: View,
  keys: readonly Key[],
): CustomType<Names, Names, SortKey<RecordPath<Source, Key>>[], SortKey<RecordPath<Source, Key>>[]>;
export function sortBy(...args: unknown[]): unknown {
  const keys = shownKeys('sortBy()', args, ({ plan, wirePath }) => {
    if (/^[-\s]|,/.test(wirePath)) return 'a client could not write its wire name in an order.';
    return plan.kind !== 'leaf' && 'it holds no single value to order by. Name a field inside it.';
  });
  const sortKeys = new Map<string, SortKey>();
  for (const { wirePath, recordPath: field } of keys) {
    sortKeys.set(wirePath, { field, direction: 'asc' });
    sortKeys.set(`-${wirePath}`, { field, direction: 'desc' });
  }

  const values = [...sortKeys.keys()];

  const read = (names: unknown): SortKey[] | Refusal => {
    // A query turns the plus of `+title` into a space.
    const found = (names as string[]).map((name) => sortKeys.get(name.trim()));
    if (!found.every((key) => key !== undefined)) return new Refusal('OneOf', 'OneOf', { values });
    const order = found.map((key) => ({ ...key }));
    const isRepeated = new Set(order.map(({ field }) => field)).size < order.length;
    return isRepeated ? new Refusal('Unique', 'Unique') : order;
  };
  const nameOfKey = ({ field, direction }: SortKey): string | undefined =>
    [...sortKeys].find(([, key]) => key.field === field && key.direction === direction)?.[0];
  const write = (order: unknown): unknown =>
    isList(order) ? (order as SortKey[]).map(nameOfKey) : order;

  // `read` refuses a wrong name, so the violation is at the field and not at an index inside its text.
  const name = valueType({ ...STRING, schema: { type: 'string', enum: values }, names: values });
  return codecType({ name: 'sortBy', read, write }, Field([name], Delimited()));
}
