// Applies a declaration's annotations on top of the inherited ones. Constraints and aliases accumulate,
// and every other annotation replaces the earlier value.
import { DefinitionError } from '../../support/definition-error.js';
import { ofKind } from '../declare/annotation-data.js';
import type { AnnotationData, GroupConversion } from '../declare/annotation-data.js';
import { isLeaf, leafOf } from '../types/leaf.js';
import { isFile } from '../types/upload.js';
import { readConstraints } from './read-constraints.js';
import { elementTypesOf, kindOf, sideOf, typeName } from './resolved.js';
import type { Access, ResolvedField, ResolvedType, Shape } from './resolved.js';

// The annotations that mean something in only one place. A field also takes those of its type.
const MODEL_ONLY = ['LimitView', 'JsonNaming', 'ModelName'] as const;
export const FIELD_ONLY = ['JsonName', 'JsonAlias', 'From', 'Reads'] as const;
export const TYPE_ONLY = ['KeyedBy', 'NestedView', 'ConvertGroup', 'Delimited'] as const;

export function applyAccess(
  where: string,
  earlier: Access,
  annotations: readonly AnnotationData[],
): Access {
  const views = ofKind(annotations, 'JsonView');
  const writable = ofKind(annotations, 'Writable');
  const readOnly = annotations.some((annotation) => annotation.kind === 'ReadOnly');
  if (readOnly && writable.length > 0) {
    throw new DefinitionError(`${where}: it is both Writable and ReadOnly. Remove one of them.`);
  }
  let { writers } = earlier;
  if (readOnly) writers = [];
  else if (writable.some((annotation) => annotation.groups.length === 0)) writers = 'all';
  else if (writable.length > 0) writers = writable.flatMap((annotation) => annotation.groups);
  return {
    views: views.length > 0 ? views.flatMap((annotation) => annotation.views) : earlier.views,
    writers,
  };
}

function laterConversionsWin(
  earlier: readonly GroupConversion[],
  later: readonly GroupConversion[],
): GroupConversion[] {
  return [...new Map([...earlier, ...later].map((item) => [item.from, item])).values()];
}

/** `ConvertGroup` and `NestedView` apply to the model inside any lists or maps. */
function applyToModel(
  where: string,
  type: ResolvedType,
  annotations: readonly AnnotationData[],
): ResolvedType {
  const { shape } = type;
  if ('element' in shape) {
    const element = applyToModel(where, shape.element, annotations);
    return { ...type, shape: { ...shape, element } };
  }
  if (shape.kind === 'codec') {
    const apply = (side: ResolvedType, own: readonly AnnotationData[]): ResolvedType =>
      own.length > 0 ? applyToModel(where, side, own) : side;
    const isOne = shape.wire === shape.sent;
    const wire = apply(shape.wire, isOne ? annotations : ofKind(annotations, 'ConvertGroup'));
    const sent = isOne ? wire : apply(shape.sent, ofKind(annotations, 'NestedView'));
    return { ...type, shape: { ...shape, wire, sent } };
  }
  if (kindOf(shape) !== 'object') {
    throw new DefinitionError(
      `${where}: ${annotations[0]?.kind} needs a field that holds a model, not a ${leafOf(shape)?.name ?? shape.kind}. Remove it.`,
    );
  }
  const conversions = ofKind(annotations, 'ConvertGroup').map(({ conversion }) => conversion);
  if (new Set(conversions.map(({ from }) => from)).size < conversions.length) {
    throw new DefinitionError(`${where}: two ConvertGroups have the same "from". Keep one.`);
  }
  return {
    ...type,
    conversions: laterConversionsWin(type.conversions, conversions),
    nestedView: ofKind(annotations, 'NestedView').at(-1)?.view ?? type.nestedView,
  };
}

function isListOfSingleValues(type: ResolvedType): boolean {
  const wire = sideOf(type, 'wire');
  const shapes = elementTypesOf(wire).map((element) => sideOf(element, 'wire').shape);
  return kindOf(wire.shape) === 'list' && shapes.every((shape) => isLeaf(shape) && !isFile(shape));
}

function withRules(
  where: string,
  type: ResolvedType,
  annotations: readonly AnnotationData[],
): ResolvedType {
  const added = readConstraints(where, type.shape, annotations);
  return { ...type, constraints: [...new Set(type.constraints.concat(added))] };
}

export function applyToType(
  where: string,
  type: ResolvedType,
  annotations: readonly AnnotationData[],
): ResolvedType {
  refuseMisplaced(where, annotations, MODEL_ONLY, 'Move it from the field to the model.');
  const ruled = withRules(where, type, annotations);
  const separator = ofKind(annotations, 'Delimited').at(-1)?.separator;
  if (separator && !isListOfSingleValues(type)) {
    throw new DefinitionError(
      `${where}: Delimited needs a list of single values, such as [string()]. Remove it.`,
    );
  }
  const keyedBy = ofKind(annotations, 'KeyedBy').at(-1)?.key;
  if (keyedBy && type.shape.kind !== 'list') {
    throw new DefinitionError(
      `${where}: KeyedBy needs a list of a model, such as [Line]. Remove it.`,
    );
  }
  const result: ResolvedType = {
    ...ruled,
    separator: separator ?? type.separator,
    keyedBy: keyedBy ?? type.keyedBy,
    documentation: ofKind(annotations, 'Describe').at(-1)?.documentation ?? type.documentation,
  };
  const forModel = annotations.filter(
    ({ kind }) => kind === 'ConvertGroup' || kind === 'NestedView',
  );
  return forModel.length > 0 ? applyToModel(where, result, forModel) : result;
}

export function applyToField(
  where: string,
  field: ResolvedField,
  annotations: readonly AnnotationData[],
): ResolvedField {
  if (annotations.length === 0) return field;
  // Most fields have only rules, so start-up need not look for the other annotations.
  if (annotations.every(({ kind }) => kind === 'constraint' || kind === 'Rule'))
    return { ...field, type: withRules(where, field.type, annotations) };
  const from = ofKind(annotations, 'From').at(-1)?.source;
  const reads = ofKind(annotations, 'Reads');
  const aliases = ofKind(annotations, 'JsonAlias').flatMap(({ names }) => names);
  // An inherited `Reads` describes the inherited function, so a new `From` drops it.
  const earlierReads = from && field.from ? undefined : field.reads;
  return {
    ...field,
    type: applyToType(where, field.type, annotations),
    access: applyAccess(where, field.access, annotations),
    jsonName: ofKind(annotations, 'JsonName').at(-1)?.name ?? field.jsonName,
    aliases:
      aliases.length > 0 ? [...new Set([...(field.aliases ?? []), ...aliases])] : field.aliases,
    from: from ?? field.from,
    reads: reads.length > 0 ? reads.flatMap(({ paths }) => paths) : earlierReads,
  };
}

function mergeShapes(where: string, earlier: Shape, own: Shape): Shape {
  if ('element' in earlier && 'element' in own) {
    return { ...own, element: mergeTypes(where, earlier.element, own.element) };
  }
  if (earlier.kind === 'codec' && own.kind === 'codec') {
    const wire = mergeTypes(where, earlier.wire, own.wire);
    const isOne = earlier.wire === earlier.sent && own.wire === own.sent;
    return { ...own, wire, sent: isOne ? wire : mergeTypes(where, earlier.sent, own.sent) };
  }
  if (earlier.kind === 'tuple' && own.kind === 'tuple') {
    const merge = (type: ResolvedType, at: number): ResolvedType =>
      mergeTypes(where, earlier.elements[at] as ResolvedType, type);
    return { ...own, elements: own.elements.map(merge) };
  }
  return (isLeaf(earlier) && leafOf(own)?.merge?.(earlier)) || own;
}

/** A field that is declared again keeps the rules of its inherited type. */
export function mergeTypes(where: string, earlier: ResolvedType, own: ResolvedType): ResolvedType {
  const [before, after] = [earlier, own].map(({ shape }) =>
    shape.kind === 'tuple' ? `tuple of ${shape.elements.length}` : typeName(shape),
  );
  if (before !== after || kindOf(earlier.shape) !== kindOf(own.shape)) {
    throw new DefinitionError(
      `${where}: it is inherited as a ${before} and declared again as a ` +
        `${after}. Keep the type, or extend omit(Parent, [key]).`,
    );
  }
  return {
    shape: mergeShapes(where, earlier.shape, own.shape),
    separator: own.separator ?? earlier.separator,
    keyedBy: own.keyedBy ?? earlier.keyedBy,
    schemas: [...new Set([...earlier.schemas, ...own.schemas])],
    constraints: [...new Set([...earlier.constraints, ...own.constraints])],
    conversions: laterConversionsWin(earlier.conversions, own.conversions),
    nestedView: own.nestedView ?? earlier.nestedView,
    documentation: own.documentation ?? earlier.documentation,
  };
}

export function refuseMisplaced(
  where: string,
  annotations: readonly AnnotationData[],
  refused: readonly AnnotationData['kind'][],
  fix: string,
): void {
  const annotation = annotations.find(({ kind }) => refused.includes(kind));
  if (annotation)
    throw new DefinitionError(`${where}: ${annotation.kind} does not belong here. ${fix}`);
}
