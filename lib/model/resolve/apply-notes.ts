// Applies a declaration's annotations on top of the inherited ones. Constraints accumulate, and
// every other annotation replaces the earlier value.
import type { Constraint, ValueKind } from '../declare/constraint.js';
import { DefinitionError } from '../../support/definition-error.js';
import { MODEL_NOTES, notesOfKind } from '../declare/notes.js';
import type { Conversion, Note } from '../declare/notes.js';
import { kindOf } from './resolved.js';
import type { Access, ResolvedField, ResolvedType, Shape } from './resolved.js';

export function readConstraints(
  where: string,
  kind: ValueKind,
  notes: readonly Note[],
): Constraint[] {
  return notes.flatMap((note) => {
    if (note.kind === 'Rule') return note.constraintsFor(where, kind);
    if (note.kind !== 'constraint') return [];
    const { name, types } = note.constraint.definition;
    if (types && !types.includes(kind)) {
      throw new DefinitionError(
        `${where}: ${name} cannot check this type (${kind}); it checks ${types.join(', ')}. ` +
          (kind === 'list'
            ? `To check the elements, write [Field(type, ${name}())].`
            : 'Remove it or change the type.'),
      );
    }
    return [note.constraint];
  });
}

export function applyAccess(where: string, earlier: Access, notes: readonly Note[]): Access {
  const views = notesOfKind(notes, 'JsonView');
  const writable = notesOfKind(notes, 'Writable');
  const readOnly = notes.some((note) => note.kind === 'ReadOnly');
  if (readOnly && writable.length > 0) {
    throw new DefinitionError(`${where}: it is both Writable and ReadOnly. Remove one of them.`);
  }
  let { writers } = earlier;
  if (readOnly) writers = [];
  else if (writable.some((note) => note.groups.length === 0)) writers = 'all';
  else if (writable.length > 0) writers = writable.flatMap((note) => note.groups);
  return { views: views.length > 0 ? views.flatMap((note) => note.views) : earlier.views, writers };
}

function laterConversionsWin(
  earlier: readonly Conversion[],
  later: readonly Conversion[],
): Conversion[] {
  return [...new Map([...earlier, ...later].map((item) => [item.from, item])).values()];
}

/** `ConvertGroup` and `NestedView` apply to the model inside any lists or maps. */
function applyToModel(where: string, type: ResolvedType, notes: readonly Note[]): ResolvedType {
  const { shape } = type;
  if ('element' in shape) {
    return { ...type, shape: { ...shape, element: applyToModel(where, shape.element, notes) } };
  }
  if (kindOf(shape) !== 'object') {
    throw new DefinitionError(
      `${where}: ${notes[0]?.kind} needs a field that holds a model, not a ${shape.kind}. Remove it.`,
    );
  }
  const conversions = notesOfKind(notes, 'ConvertGroup').map((note) => note.conversion);
  if (new Set(conversions.map(({ from }) => from)).size < conversions.length) {
    throw new DefinitionError(`${where}: two ConvertGroups have the same "from". Keep one.`);
  }
  return {
    ...type,
    conversions: laterConversionsWin(type.conversions, conversions),
    nestedView: notesOfKind(notes, 'NestedView').at(-1)?.view ?? type.nestedView,
  };
}

function readSeparator(
  where: string,
  { shape }: ResolvedType,
  notes: readonly Note[],
): string | undefined {
  const separator = notesOfKind(notes, 'Delimited').at(-1)?.separator;
  if (separator === undefined) return undefined;
  const elements =
    shape.kind === 'list' ? [shape.element] : shape.kind === 'tuple' && shape.elements;
  const isText = ({ shape }: ResolvedType): boolean =>
    !/^(?:list|map|object|file|json)$/.test(kindOf(shape));
  if (elements && elements.every(isText)) return separator;
  throw new DefinitionError(
    `${where}: Delimited needs a list of single values, such as [string()]. Remove it.`,
  );
}

export function applyToType(
  where: string,
  type: ResolvedType,
  notes: readonly Note[],
): ResolvedType {
  refuseNotes(where, notes, MODEL_NOTES, 'Move it from the field to the model.');
  const added = readConstraints(where, kindOf(type.shape), notes);
  const result: ResolvedType = {
    ...type,
    constraints: [...new Set([...type.constraints, ...added])],
    separator: readSeparator(where, type, notes) ?? type.separator,
    documentation: notesOfKind(notes, 'Describe').at(-1)?.documentation ?? type.documentation,
  };
  const forModel = notes.filter(({ kind }) => kind === 'ConvertGroup' || kind === 'NestedView');
  return forModel.length > 0 ? applyToModel(where, result, forModel) : result;
}

export function applyToField(
  where: string,
  field: ResolvedField,
  notes: readonly Note[],
): ResolvedField {
  if (notes.length === 0) return field;
  return {
    ...field,
    type: applyToType(where, field.type, notes),
    access: applyAccess(where, field.access, notes),
    jsonName: notesOfKind(notes, 'JsonName').at(-1)?.name ?? field.jsonName,
    from: notesOfKind(notes, 'From').at(-1)?.origin ?? field.from,
  };
}

function mergeShapes(where: string, earlier: Shape, own: Shape): Shape {
  if ('element' in earlier && 'element' in own) {
    return { ...own, element: mergeTypes(where, earlier.element, own.element) };
  }
  if (earlier.kind === 'tuple' && own.kind === 'tuple') {
    const merge = (type: ResolvedType, at: number): ResolvedType =>
      mergeTypes(where, earlier.elements[at] as ResolvedType, type);
    return { ...own, elements: own.elements.map(merge) };
  }
  return earlier.kind === 'file' && own.kind === 'file' && !own.types ? earlier : own;
}

/** A field that is declared again keeps the rules of its inherited type. */
export function mergeTypes(where: string, earlier: ResolvedType, own: ResolvedType): ResolvedType {
  const [before, after] = [earlier, own].map(({ shape }) =>
    shape.kind === 'tuple' ? `tuple of ${shape.elements.length}` : kindOf(shape),
  );
  if (before !== after) {
    throw new DefinitionError(
      `${where}: it is inherited as a ${before} and declared again as a ` +
        `${after}. Keep the type, or extend omit(Parent, [key]).`,
    );
  }
  return {
    shape: mergeShapes(where, earlier.shape, own.shape),
    separator: own.separator ?? earlier.separator,
    schemas: [...new Set([...earlier.schemas, ...own.schemas])],
    constraints: [...new Set([...earlier.constraints, ...own.constraints])],
    conversions: laterConversionsWin(earlier.conversions, own.conversions),
    nestedView: own.nestedView ?? earlier.nestedView,
    documentation: own.documentation ?? earlier.documentation,
  };
}

export function refuseNotes(
  where: string,
  notes: readonly Note[],
  refused: readonly Note['kind'][],
  fix: string,
): void {
  const note = notes.find(({ kind }) => refused.includes(kind));
  if (note) throw new DefinitionError(`${where}: ${note.kind} does not belong here. ${fix}`);
}
