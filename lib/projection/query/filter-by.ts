import { rulesOf } from '../../constraints/rules-of.js';
import { isIntegerRule } from '../../constraints/yup/rules.js';
import type { Constraint } from '../../model/declare/constraint.js';
import type { DeclaredField, Dto, Model } from '../../model/declare/field-types.js';
import { Default } from '../../model/declare/groups.js';
import type { EnsuredBy, View } from '../../model/declare/views.js';
import type { ClassData, FieldsOf, ModelFactsOf } from '../../model/infer/classes.js';
import type { FieldFacts, Has } from '../../model/infer/facts.js';
import type { InputValue } from '../../model/infer/input.js';
import type { Scalar } from '../../model/infer/values.js';
import type { WireName } from '../../model/infer/wire-names.js';
import { declareResolved } from '../../model/resolve/resolve-model.js';
import { emptyModel, plainField, plainType, sideOf } from '../../model/resolve/resolved.js';
import type { ResolvedType, Shape } from '../../model/resolve/resolved.js';
import { leafOf } from '../../model/types/leaf.js';
import type { YupSchema } from '../../yup/schema.js';
import { listedBy } from '../contract.js';
import { shownKeys } from './shown-keys.js';

type FilterValue<Entry, Key, Shown> =
  Entry extends ClassData<infer Data>
    ? Data[Key & keyof Data]
    : InputValue<Entry, 'Default' | Extract<EnsuredBy<Shown>, string>, false>;

/** A field with a `From` path is left out, since the compiler does not know that path. */
type FilterFields<Source, Key, Shown, Fields = FieldsOf<Source>> = {
  [
    Name in Key & keyof Fields as Has<FieldFacts<Fields[Name]>, 'computed'> extends true
      ? never
      : Name
  ]: DeclaredField<
    Scalar<NonNullable<FilterValue<Fields[Name], Name, Shown>>>,
    { wireName: WireName<Fields[Name], ModelFactsOf<Source>, Name> }
  >;
};

/** A codec's wire keeps the rules that say what the type is, but may not demand or supply a value. */
function optionalShape(shape: Shape): Shape {
  if (shape.kind !== 'codec') return shape;
  const { schemas, constraints } = shape.wire;
  const wire = {
    ...shape.wire,
    shape: optionalShape(shape.wire.shape),
    schemas: schemas.map(
      (schema) => (schema.optional() as YupSchema).default(undefined) as YupSchema,
    ),
    constraints: constraints.map((rule) => ({
      ...rule,
      definition: { ...rule.definition, checksNull: false },
    })),
  };
  return { ...shape, wire };
}

/** Keeps the choices that hold for every record. Other groups limit only what one operation writes. */
function filterType(type: ResolvedType, view: View): ResolvedType {
  const held = [Default, ...(view.ensures ?? [])];
  const constraints = rulesOf(type)
    .filter((rule) => listedBy(rule) ?? isIntegerRule(rule))
    .filter(({ groups }) => groups === 'all' || groups.some((group) => held.includes(group)))
    .map((rule): Constraint => ({ ...rule, groups: 'all' }));
  return {
    ...plainType(optionalShape(type.shape)),
    constraints,
    documentation: type.documentation,
  };
}

/**
 * A model for a query that filters by these fields. Each is optional, and keeps its type, choices and
 * wire name. A field that the view or a limit can hide is refused at start-up.
 *
 * ```ts
 * const Search = dto('Search', { q: string() }, { extends: filterBy(Book, Public, ['genre']) });
 * ```
 */
export function filterBy<
  Source extends Model,
  Shown extends View,
  const Key extends keyof FieldsOf<Source> & string,
>(model: Source, view: Shown, keys: readonly Key[]): Dto<FilterFields<Source, Key, Shown>, never>;
export function filterBy(...args: [Model, View, unknown]): unknown {
  const [model, view] = args;
  const paths = new Set<string>();
  const keys = shownKeys('filterBy()', args, ({ field, recordPath }, key) => {
    if (paths.has(recordPath)) return `another key filters by "${recordPath}" too. Keep one.`;
    paths.add(recordPath);
    if (key.includes('.'))
      return 'a filter takes only fields of the model itself. Add one with From.';
    return !leafOf(sideOf(field.type, 'wire').shape) && 'it holds no single value to filter by.';
  });
  const fields = keys.map(({ field, wirePath, recordPath }) => ({
    ...plainField(recordPath, filterType(field.type, view), { views: [], writers: 'all' }),
    wireName: wirePath,
    jsonName: wirePath,
  }));
  return declareResolved({ ...emptyModel(`${model.name}Filter`), fields });
}
