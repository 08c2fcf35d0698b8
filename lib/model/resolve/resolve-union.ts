import { DefinitionError } from '../../support/definition-error.js';
import { cachedWithWarnings, warn } from '../../support/warnings.js';
import type { UnionType } from '../declare/field-types.js';
import { STRING } from '../types/string.js';
import { assertFieldName, openField, plainType } from './resolved.js';
import type { InnerResolver, ResolvedField, ResolvedModel, ResolvedType } from './resolved.js';

type Variants = ReadonlyMap<string, ResolvedModel>;

const resolvedVariants = /* @__PURE__ */ new WeakMap<object, Variants>();
const declaredTags = /* @__PURE__ */ new WeakMap<ResolvedField, ResolvedField>();

/**
 * A variant's first field is its tag, which every view shows and which has no rules. This gives the
 * tag as the variant's model declared it, or `undefined` if the model has no such field.
 */
export function declaredTagOf({ fields: [tag] }: ResolvedModel): ResolvedField | undefined {
  return tag && declaredTags.get(tag);
}

export function resolveUnion(where: string, union: UnionType, inner: InnerResolver): ResolvedType {
  const { tag } = union;
  assertFieldName(where, tag);
  const withTag = (name: string, declared: unknown): ResolvedModel => {
    const { shape, schemas, constraints, conversions, nestedView } = inner(declared);
    if (shape.kind !== 'object' || schemas.length + constraints.length > 0) {
      throw new DefinitionError(`${where}: the union's "${name}" must be a model or () => Model.`);
    }
    if (nestedView || conversions.length > 0) {
      warn(
        union,
        'VariantAnnotation',
        `${where}: ${nestedView ? 'NestedView' : 'ConvertGroup'} on the union's "${name}" has no effect, ` +
          'so the variant gets the view and the groups of the union. Move it to the field that ' +
          'holds the union, or remove it.',
      );
    }
    const model = shape.model();
    if (model.fields.some((field) => (field.key === tag) !== (field.wireName === tag))) {
      throw new DefinitionError(
        `${where}: JsonName cannot be used on the tag "${tag}" of ${model.name}. ` +
          'Give the tag one name in code and on the wire; under JsonNaming, a JsonName that is its key.',
      );
    }
    const own = model.fields.find(({ key }) => key === tag);
    if (own?.aliases || model.fields.some(({ aliases }) => aliases?.includes(tag))) {
      throw new DefinitionError(
        `${where}: the tag "${tag}" of ${model.name} has one name. Remove JsonAlias.`,
      );
    }
    const { documentation } = own?.type ?? {};
    const field = openField(tag, {
      ...plainType(STRING),
      constant: name,
      documentation,
    });
    if (own) declaredTags.set(field, own);
    return { ...model, fields: [field, ...model.fields.filter((other) => other !== own)] };
  };
  const entries = Object.entries(union.variants as object);
  const resolve = (): Variants =>
    new Map(entries.map(([name, type]) => [name, withTag(name, type)]));
  const variants = (): Variants => cachedWithWarnings(resolvedVariants, entries, resolve);
  return plainType({ kind: 'union', tag, variants });
}
