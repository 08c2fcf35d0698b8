// The type that a yup schema stands for.
import { DefinitionError } from '../../support/definition-error.js';
import { isList, isObject } from '../../support/objects.js';
import { assertFieldName, openField, plainType } from './resolved.js';
import type { InnerResolver, ResolvedModel, ResolvedType, YupSchema } from './resolved.js';

export function resolveYup(where: string, schema: YupSchema, inner: InnerResolver): ResolvedType {
  const { type: kind, innerType, fields } = schema as YupSchema & Record<string, unknown>;
  if (schema.spec.strip) {
    throw new DefinitionError(`${where}: yup's strip() is not supported. Use ReadOnly().`);
  }
  switch (kind) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'date':
    case 'mixed':
      return plainType({ kind }, [schema]);
  }
  if (kind === 'array' && innerType) {
    return plainType({ kind: 'list', element: inner(innerType) }, [schema]);
  }
  const { types } = schema.spec as { types?: unknown };
  if (kind === 'tuple' && isList(types)) {
    return plainType({ kind: 'tuple', elements: types.map(inner) }, [schema]);
  }
  if (kind === 'object' && isObject(fields) && Object.keys(fields).length > 0) {
    const model: ResolvedModel = {
      name: where,
      isWrapper: true,
      access: {},
      constraints: [],
      limits: [],
      fields: Object.entries(fields).map(([key, field]) => {
        assertFieldName(where, key);
        return openField(key, inner(field));
      }),
    };
    return plainType({ kind: 'object', model: () => model }, [schema]);
  }
  throw new DefinitionError(
    `${where}: this yup ${kind}() has no fixed fields or element type. ` +
      'Use a model, [type], mapOf(), union() or anyJson().',
  );
}
