import { makeAnnotation } from '../../model/declare/annotation.js';
import type { FieldAnnotation } from '../../model/declare/annotation.js';
import type { Constraint, ValueKind } from '../../model/declare/constraint.js';
import type { YupType } from '../../model/declare/field-types.js';
import type { Group } from '../../model/declare/groups.js';
import type { Widen } from '../../model/infer/facts.js';
import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { assertNoAsyncFunctions } from '../../yup/functions.js';
import { hasDefault, hasTypeCheck, isClosed } from '../../yup/inspect.js';
import { isYupSchema, membersOf } from '../../yup/schema.js';
import type { YupSchema } from '../../yup/schema.js';
import { assertKnownYup } from '../../yup/self-check.js';
import { methodsOf } from '../../yup/stock-transforms.js';
import { readCommonOptions, runConstraintFactory } from '../define.js';
import type { ConstraintOptions, GroupNames } from '../define.js';
import { readRules } from './rules.js';

function whatBesidesRules(schema: YupSchema): string | undefined {
  if (schema.type === 'lazy' || schema.type === 'tuple') return `is a ${schema.type}()`;
  if (membersOf(schema).length > 0) return 'has inner types';
  if (hasTypeCheck(schema) || isClosed([schema])) return 'has a type check';
  if (!methodsOf(schema)) return 'has a transform';
  return hasDefault(schema) ? 'has a default' : undefined;
}

function assertOnlyRules(where: string, schema: YupSchema): void {
  const problem = whatBesidesRules(schema);
  if (!problem) return;
  throw new DefinitionError(
    `${where}: Rule() takes only yup's rules, and this schema ${problem}. ` +
      'Move that to the type in Field().',
  );
}

type Checked<Value> = object extends Value
  ? unknown
  : Value extends readonly unknown[]
    ? readonly unknown[]
    : Widen<Value>;

/** Checks the rules of a yup schema in chosen groups. A violation's code is the yup test's name. */
export function Rule<Value, const Groups extends readonly Group[] = []>(
  yupSchema: YupType<Value>,
  options?: ConstraintOptions<Groups>,
  ...extra: []
): FieldAnnotation<
  Checked<NonNullable<NoInfer<Value>>>,
  [Extract<NoInfer<Value>, null | undefined>] extends [never]
    ? { required: GroupNames<NoInfer<Groups>> }
    : never
> {
  return runConstraintFactory('Rule', [options, ...extra], () => makeRule(yupSchema, options));
}

function makeRule(schema: unknown, options: unknown): object {
  if (!isYupSchema(schema)) {
    throw new DefinitionError(`Rule(): expected a yup schema, got ${nameOf(schema)}.`);
  }
  assertKnownYup('Rule()', schema);
  const { groups, message, payload } = readCommonOptions('Rule', options);
  let constraints: Constraint[] | undefined;

  const constraintsFor = (where: string, kind: ValueKind): Constraint[] => {
    assertOnlyRules(where, schema);
    assertNoAsyncFunctions(where, schema);
    const checked = kind === 'list' ? 'array' : kind === 'map' ? 'object' : kind;
    if (schema.type !== 'mixed' && schema.type !== checked) {
      const isOfYup = /^(?:string|number|boolean|date|array|object)$/.test(checked);
      const fix = isOfYup ? `${checked}()` : 'mixed().test(), or a constraint';
      throw new DefinitionError(
        `${where}: a Rule of ${schema.type}() cannot check this type (${kind}). Use ${fix}.`,
      );
    }
    const inspect = (branch: YupSchema): void => assertOnlyRules(`${where}, in when()`, branch);
    return (constraints ??= readRules(schema, inspect).map((rule) => ({
      ...rule,
      groups,
      payload,
      message: message ?? rule.message,
    })));
  };
  return makeAnnotation({ kind: 'Rule', constraintsFor });
}
