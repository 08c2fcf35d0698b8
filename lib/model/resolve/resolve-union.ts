import { lazy } from '../../support/cache.js';
import { DefinitionError } from '../../support/definition-error.js';
import type { UnionType } from '../declare/field-types.js';
import { assertFieldName, openField, plainType } from './resolved.js';
import type { InnerResolver, ResolvedModel, ResolvedType } from './resolved.js';

export function resolveUnion(where: string, union: UnionType, inner: InnerResolver): ResolvedType {
  const { tag } = union;
  assertFieldName(where, tag);
  const withTag = (name: string, declared: unknown): ResolvedModel => {
    const { shape, schemas, constraints } = inner(declared);
    if (shape.kind !== 'object' || schemas.length + constraints.length > 0) {
      throw new DefinitionError(`${where}: the union's "${name}" must be a model or () => Model.`);
    }
    const model = shape.model();
    if (model.fields.some((field) => (field.key === tag) !== (field.wireName === tag))) {
      throw new DefinitionError(
        `${where}: JsonName cannot be used on the tag "${tag}" of ${model.name}. ` +
          'Give the tag one name in code and on the wire; under JsonNaming, a JsonName that is its key.',
      );
    }
    const documentation = model.fields.find(({ key }) => key === tag)?.type.documentation;
    const type = { ...plainType({ kind: 'string' }), constant: name, documentation };
    const others = model.fields.filter(({ key }) => key !== tag);
    return { ...model, fields: [openField(tag, type), ...others] };
  };
  const entries = Object.entries(union.variants as object);
  const variants = lazy(() => new Map(entries.map(([name, type]) => [name, withTag(name, type)])));
  return plainType({ kind: 'union', tag, variants });
}
