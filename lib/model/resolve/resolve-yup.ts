import { DefinitionError } from '../../support/definition-error.js';
import { asMemberOf, branchOf, isConditional, keepsShape } from '../../yup/conditions.js';
import type { ConditionInput } from '../../yup/conditions.js';
import { isStripped } from '../../yup/inspect.js';
import { isReference, membersOf } from '../../yup/schema.js';
import type { YupSchema } from '../../yup/schema.js';
import { assertKnownYup } from '../../yup/self-check.js';
import { BOOLEAN } from '../types/boolean.js';
import { DATE } from '../types/date.js';
import { MIXED } from '../types/mixed.js';
import { NUMBER } from '../types/number.js';
import { STRING } from '../types/string.js';
import { mergeTypes } from './apply-annotations.js';
import { assertFieldName, emptyModel, kindOf, openField, plainType } from './resolved.js';
import type { InnerResolver, ResolvedType, Shape } from './resolved.js';

const YUP_LEAVES = [STRING, NUMBER, BOOLEAN, DATE, MIXED];

interface DeclaredAt {
  readonly where: string;
  readonly inner: InnerResolver;
}

/** `undefined` if the schema declares no fields or element type, as a bare `object()`. */
function shapeOf(schema: YupSchema, { where, inner }: DeclaredAt): Shape | undefined {
  const { type: kind } = schema;
  const leaf = YUP_LEAVES.find((each) => each.kind === kind);
  if (leaf) return leaf;
  const members = membersOf(schema).map(([key, member]) => {
    assertFieldName(where, key);
    if (isReference(member)) {
      throw new DefinitionError(`${where}: a ref() cannot be a field. Use a model with a getter.`);
    }
    return openField(key, inner(asMemberOf(schema, member)));
  });
  if (kind === 'tuple') return { kind, elements: members.map(({ type }) => type) };
  if (!members[0]) return undefined;
  if (kind === 'array') return { kind: 'list', element: members[0].type };
  const model = { ...emptyModel(where), isWrapper: true, fields: members };
  return kind === 'object' ? { kind, model: () => model } : undefined;
}

const declarations = /* @__PURE__ */ new WeakMap<YupSchema, DeclaredAt>();
/** The shapes of conditional schemas that no subclass has declared again. */
const unmerged = /* @__PURE__ */ new WeakSet<Shape>();

export function resolveYup(where: string, schema: YupSchema, inner: InnerResolver): ResolvedType {
  assertKnownYup(where, schema);
  if (isStripped([schema])) {
    throw new DefinitionError(`${where}: yup's strip() is not supported. Use ReadOnly().`);
  }
  const shape = shapeOf(schema, { where, inner });
  if (!shape) {
    throw new DefinitionError(
      `${where}: this yup ${schema.type}() has no fixed fields or element type. ` +
        'Use a model, [type], mapOf(), union() or anyJson().',
    );
  }
  if (isConditional(schema)) {
    declarations.set(schema, { where, inner });
    unmerged.add(shape);
  }
  return plainType(shape, [schema]);
}

function shapeOfBranch(type: ResolvedType, schema: YupSchema, branch: YupSchema): Shape {
  if (keepsShape(schema, branch)) return type.shape;
  const declaredAt = declarations.get(schema) as DeclaredAt;
  const element = plainType({ kind: 'json' });
  const shape = shapeOf(branch, declaredAt) ?? {
    kind: branch.type === 'array' ? 'list' : 'map',
    element,
  };
  const kind = kindOf(shape);
  const unsuitable = type.constraints.find(
    ({ definition }) => definition.types?.includes(kind) === false,
  );
  if (unsuitable) {
    throw new DefinitionError(
      `${declaredAt.where}: when() gave a ${branch.type}(), which ${unsuitable.code} cannot check. ` +
        'Move the rule into the branches.',
    );
  }
  if (unmerged.has(type.shape)) return shape;
  const own = plainType(shape);
  const [earlier, later] = schema === type.schemas.at(-1) ? [type, own] : [own, type];
  return mergeTypes(declaredAt.where, earlier, later).shape;
}

/** The type that a value has once each `when()` has chosen its branch. */
export function branchTypeOf(type: ResolvedType, conditionInput: ConditionInput): ResolvedType {
  let { shape } = type;
  const schemas = type.schemas.map((schema) => {
    if (!isConditional(schema)) return schema;
    const branch = branchOf(schema, conditionInput);
    shape = shapeOfBranch({ ...type, shape }, schema, branch);
    return branch;
  });
  return { ...type, shape, schemas };
}
