import { makeAnnotation } from '../../model/declare/annotation.js';
import type { FieldAnnotation } from '../../model/declare/annotation.js';
import type { Constraint, ValueKind } from '../../model/declare/constraint.js';
import { DefinitionError, nameOf } from '../../support/definition-error.js';
import type { YupType } from '../../model/declare/field-types.js';
import type { Group } from '../../model/declare/groups.js';
import type { Widen } from '../../model/infer/facts.js';
import type { YupSchema } from '../../model/resolve/resolved.js';
import { isObject } from '../../support/objects.js';
import { readCommonOptions } from '../define.js';
import type { ConstraintOptions, GroupNames } from '../define.js';
import { hasOwnTypeCheck, knownTransform } from '../../yup/known.js';
import { isClosedObject, yupRules } from './rules.js';

/** Why a schema is more than a set of rules, if it is. */
function excess(schema: YupSchema): string | undefined {
  const { innerType, fields } = schema as { innerType?: unknown; fields?: object };
  if (schema.type === 'lazy' || schema.type === 'tuple') return `is a ${schema.type}()`;
  if (innerType || Object.keys(fields ?? {}).length > 0) return 'has inner types';
  if (hasOwnTypeCheck(schema) || isClosedObject(schema)) return 'has a type check';
  if (!schema.transforms.every(knownTransform)) return 'has a transform';
  return schema.spec.default === undefined ? undefined : 'has a default';
}

type Checked<Value> = object extends Value
  ? unknown
  : Value extends readonly unknown[]
    ? readonly unknown[]
    : Widen<Value>;

/** Any yup rules, in chosen groups. A violation's code is the name of the yup test. */
export function Rule<Value, const Groups extends readonly Group[] = []>(
  yupSchema: YupType<Value>,
  options?: ConstraintOptions<Groups>,
): FieldAnnotation<
  Checked<NonNullable<NoInfer<Value>>>,
  [Extract<NoInfer<Value>, null | undefined>] extends [never]
    ? { required: GroupNames<NoInfer<Groups>> }
    : never
> {
  if (!isObject(yupSchema) || !yupSchema.__isYupSchema__) {
    throw new DefinitionError(`Rule(): expected a yup schema, got ${nameOf(yupSchema)}.`);
  }
  const schema = yupSchema as unknown as YupSchema;
  const { groups, message, payload } = readCommonOptions('Rule', [options]);
  let constraints: Constraint[] | undefined;

  const constraintsFor = (where: string, kind: ValueKind): Constraint[] => {
    const problem = excess(schema);
    if (problem) {
      throw new DefinitionError(
        `${where}: Rule() takes only yup's rules, and this schema ${problem}. ` +
          'Move that to the type in Field().',
      );
    }
    const checked = kind === 'list' ? 'array' : kind === 'map' ? 'object' : kind;
    if (schema.type !== 'mixed' && schema.type !== checked) {
      throw new DefinitionError(
        `${where}: a Rule of ${schema.type}() cannot check this type (${kind}). Use ${checked}().`,
      );
    }
    return (constraints ??= yupRules(schema).map((rule) => ({
      ...rule,
      groups,
      payload,
      message: message ?? rule.message,
    })));
  };
  return makeAnnotation({ kind: 'Rule', constraintsFor });
}
