import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { isList, isObject } from '../../support/objects.js';
import { inheritWarnings } from '../../support/warnings.js';
import { isYupSchema } from '../../yup/schema.js';
import type { AnnotationData, FieldData } from '../declare/annotation-data.js';
import { dataOf, readAnnotations } from '../declare/annotation.js';
import { declarationsOf, isClass } from '../declare/class-declarations.js';
import type { UnionType } from '../declare/field-types.js';
import type { CodecType } from '../types/define-type.js';
import type { LeafType } from '../types/value-type.js';
import { applyToType, FIELD_ONLY, refuseMisplaced } from './apply-annotations.js';
import { resolveUnion } from './resolve-union.js';
import { resolveYup } from './resolve-yup.js';
import { plainType } from './resolved.js';
import type { ResolvedModel, ResolvedType } from './resolved.js';

/** A parameter, because importing resolve-model.ts here would make a circle of imports. */
export type ModelResolver = (model: object) => ResolvedModel;

export function isModel(value: unknown): value is object {
  if (typeof value !== 'function') return isObject(value) && value.kind === 'model';
  return declarationsOf(value).length > 0 || (isClass(value) && !isBuiltInClass(value));
}

/** Detects `Field(String)`, a habit from other libraries, to refuse it as "not a type". */
function isBuiltInClass(value: { name: string }): boolean {
  return /^(?:String|Number|Boolean|BigInt|Date|Array|Object|Map|Set)$/.test(value.name);
}

interface Unwrapped {
  readonly type: unknown;
  /** The annotations of each `Field()`, from the innermost outwards. */
  readonly layers: readonly AnnotationData[][];
}

/** Takes `Field(Field(type, inner), outer)` apart, into its type and `[inner, outer]`. */
function unwrap(where: string, declared: unknown): Unwrapped {
  const annotations = dataOf(where, declared);
  if (!annotations) {
    const isDeferred =
      typeof declared === 'function' && !isModel(declared) && !isBuiltInClass(declared);
    return isDeferred
      ? unwrap(where, (declared as () => unknown)())
      : { type: declared, layers: [] };
  }
  const annotation = annotations[0];
  if (annotation?.kind !== 'Field') {
    throw new DefinitionError(
      `${where}: it has an annotation but no type. Write Field(type, annotation), ` +
        'as in Field(string(), NotBlank()).',
    );
  }
  return unwrapField(where, annotation);
}

export function unwrapField(where: string, field: FieldData): Unwrapped {
  if (field.annotations.length === 0) return unwrap(where, field.type);
  const outer = readAnnotations(where, field.annotations);
  refuseMisplaced(where, outer, ['Field'], 'Pass it as the first argument of Field().');
  const { type, layers } = unwrap(where, field.type);
  return { type, layers: [...layers, outer] };
}

/** Resolves a type that belongs to no field: an element, a union's variant or the whole body. */
export function resolveInnerType(
  where: string,
  declared: unknown,
  resolveModel: ModelResolver,
): ResolvedType {
  const { type, layers } = unwrap(where, declared);
  const fix = 'Move it from the elements to the field that holds them.';
  refuseMisplaced(where, layers.flat(), ['JsonView', 'Writable', 'ReadOnly', ...FIELD_ONLY], fix);
  return layers.reduce(
    (resolved, annotations) => applyToType(where, resolved, annotations),
    resolveBareType(where, type, resolveModel),
  );
}

export function resolveBareType(
  where: string,
  type: unknown,
  resolveModel: ModelResolver,
): ResolvedType {
  const inner = (element: unknown): ResolvedType => resolveInnerType(where, element, resolveModel);
  if (isModel(type)) return plainType({ kind: 'object', model: () => resolveModel(type) });
  if (isList(type) && type.length === 1)
    return plainType({ kind: 'list', element: inner(type[0]) });
  if (isYupSchema(type)) return resolveYup(where, type, inner);
  if (isObject(type)) {
    inheritWarnings(type);
    if (type.kind === 'value') {
      const { shape, schemas } = type as unknown as LeafType;
      return plainType(shape, schemas);
    }
    if (type.kind === 'type') {
      const { codec, ...declared } = type as unknown as CodecType;
      const side = (each: unknown): ResolvedType =>
        resolveInnerType(`${where}, in ${codec.name}`, each, resolveModel);
      const wire = side(declared.wire);
      const sent = declared.sent === declared.wire ? wire : side(declared.sent);
      return plainType({ kind: 'codec', codec, wire, sent });
    }
    if (type.kind === 'json') return plainType({ kind: 'json' });
    if (type.kind === 'map') return plainType({ kind: 'map', element: inner(type.element) });
    if (type.kind === 'union') return resolveUnion(where, type as unknown as UnionType, inner);
  }
  throw new DefinitionError(
    `${where}: ${nameOf(type)} is not a type. ` +
      (type === undefined
        ? 'If the model is declared later or in a file that imports this one, write () => Model.'
        : 'Use a yup schema such as string(), a model, [type], mapOf(), union() or anyJson().'),
  );
}
