// Reads the rules of a yup schema as constraints, so that one engine runs both kinds.
import isEqualWith from 'lodash/isEqualWith.js';
import { isSchema } from 'yup';
import type { TestConfig } from 'yup';
import type {
  Constraint,
  ConstraintContext,
  Definition,
  Params,
} from '../../model/declare/constraint.js';
import { DefinitionError } from '../../support/definition-error.js';
import { Default } from '../../model/declare/groups.js';
import type { YupSchema } from '../../model/resolve/resolved.js';
import { cached } from '../../support/cache.js';
import { isThenable } from '../../support/objects.js';
import { builtInId, markBuiltIn } from '../built-in.js';
import { customTest, isReference, publicParam, toTemplate } from './custom-test.js';
import type { InternalReport } from './custom-test.js';
import { equivalentOf } from './equivalents.js';
import { internalsOf, knownTest, testsOf } from '../../yup/known.js';

/** A function message, or one that shows the label, needs the full test context. */
function needsContext(schema: YupSchema, { message }: Partial<TestConfig>): boolean {
  const template = toTemplate(message) ?? '';
  const showsLabel = schema.spec.label !== undefined && /\{(path|label)\}/.test(template);
  return typeof message === 'function' || showsLabel || template.includes('{originalValue}');
}

function use(definition: Definition, params: Params, message: unknown): Constraint {
  const shown = Object.entries(params).map(([key, value]) => [key, publicParam(value)]);
  return {
    definition,
    code: definition.name,
    params: Object.freeze(Object.fromEntries(shown) as Params),
    groups: [Default],
    message: toTemplate(message),
    payload: undefined,
    composite: undefined,
  };
}

function presence(schema: YupSchema): Constraint[] {
  const { optional, nullable } = schema.spec;
  if (optional) return [];
  const { message } = internalsOf(schema).internalTests.optionality?.OPTIONS ?? {};
  const definition = markBuiltIn<Definition>('yup.present', {
    name: nullable ? 'defined' : 'required',
    message: '{Required}',
    checksNull: true,
    validate: (value) => value !== undefined && (nullable || value !== null),
    jsonSchema: {},
  });
  return [use(definition, {}, message)];
}

function membership(schema: YupSchema, allowed: boolean): Constraint[] {
  const { _whitelist, _blacklist, internalTests } = internalsOf(schema);
  const config = (allowed ? internalTests.whiteList : internalTests.blacklist)?.OPTIONS;
  if (!config) return [];
  const values = [...(allowed ? _whitelist : _blacklist)];
  const message = allowed ? '{OneOf}' : '{NotOneOf}';
  const listed = { enum: values.filter((value) => value !== null && value !== undefined) };
  const jsonSchema = allowed ? listed : { not: listed };
  const name = allowed ? 'oneOf' : 'notOneOf';
  const test: TestConfig['test'] = (value, { resolve }) =>
    values.some((item) => resolve(item) === value) === allowed;
  const dynamic = values.some(isReference);
  const definition =
    dynamic || needsContext(schema, config)
      ? customTest(schema, { name, message: config.message, test }, message)
      : markBuiltIn<Definition>(`yup.${name}`, {
          name,
          message,
          validate: (value) => values.includes(value) === allowed,
        });
  if (!dynamic && listed.enum.length > 0) definition.jsonSchema = jsonSchema;
  return [use(definition, { values }, config.message)];
}

const WITHOUT_REFERENCES = { resolve: (item: unknown): unknown => item };

function fromTest(schema: YupSchema, config: TestConfig): Constraint {
  const id = knownTest(schema, config);
  const equivalent = id && equivalentOf(id, config);
  const message = `{${equivalent?.messageKey ?? 'Invalid'}}`;
  const dynamic = Object.values(config.params ?? {}).some(isReference);
  const test = config.test as (this: object, value: unknown) => boolean;
  const definition =
    !id || dynamic || needsContext(schema, config)
      ? customTest(schema, config, message)
      : markBuiltIn<Definition>(`yup.${id}`, {
          name: config.name ?? id,
          message,
          validate: (value) => test.call(WITHOUT_REFERENCES, value),
        });
  if (!dynamic && equivalent?.keywords) definition.jsonSchema = equivalent.keywords;
  if (id === 'number.integer') integerTests.add(definition);
  return use(definition, { ...config.params, ...equivalent?.params }, config.message);
}

const integerTests = new WeakSet<Definition>();

export function isIntegerRule({ definition }: Constraint): boolean {
  return integerTests.has(definition);
}

/** All that decides what a value becomes, as against whether it passes. */
function outlineOf(schema: YupSchema): unknown[] {
  const { type, transforms, spec, innerType, fields } = schema as YupSchema &
    Record<string, unknown>;
  return [
    type,
    transforms,
    spec.default,
    spec.strip,
    spec.strict,
    innerType,
    { ...(fields as object) },
    isClosedObject(schema),
  ];
}

function bySchemaIdentity(a: unknown, b: unknown): boolean | undefined {
  return isSchema(a) ? a === b : undefined;
}

/** Which rules a `when()` gives is known only once the siblings are, so it is one rule to us. */
function conditional(schema: YupSchema, isInteger: boolean): Constraint {
  const validate = (value: unknown, ctx: ConstraintContext): boolean => {
    const { parent, context } = ctx;
    const resolved = schema.resolve({ value, parent, context });
    const rules = readRules(resolved).filter((rule) => !(isInteger && isIntegerRule(rule)));
    if (
      !isEqualWith(outlineOf(resolved), outlineOf(schema), bySchemaIdentity) ||
      rules.some((rule) => rule.definition.async)
    ) {
      throw new DefinitionError(
        `${ctx.path}: yup's when() may only add synchronous tests. ` +
          'Move transforms, defaults and inner types out of it, or write a constraint.',
      );
    }
    for (const { definition, code, params, message } of rules) {
      if ((value === null || value === undefined) && !definition.checksNull) continue;
      const report = (made?: InternalReport): void => {
        const text = made?.message ?? message ?? (definition.message as string);
        ctx.report({ code, params, ...made, message: text });
      };
      const { path } = ctx;
      const result = definition.validate(value, { params, path, parent, context, report } as never);
      if (isThenable(result)) return result as never;
      if (!result) report();
    }
    return true;
  };
  return use({ name: 'when', checksNull: true, validate }, {}, undefined);
}

// We walk objects ourselves, and read these two as `unknown: 'reject'`.
function rejectsUnknownKeys({ name }: TestConfig, schema: YupSchema): boolean {
  const { noUnknown } = schema.spec as { noUnknown?: boolean };
  return name === 'exact' || (name === 'noUnknown' && noUnknown === true);
}

export function isClosedObject(schema: YupSchema): boolean {
  return schema.type === 'object' && testsOf(schema).some((t) => rejectsUnknownKeys(t, schema));
}

function readRules(schema: YupSchema): Constraint[] {
  if (internalsOf(schema).conditions.length > 0) {
    // integer() is part of the type, so it stands apart from the conditions.
    const integer = testsOf(schema).filter((test) => knownTest(schema, test) === 'number.integer');
    return [
      ...integer.map((test) => fromTest(schema, test)),
      conditional(schema, integer.length > 0),
    ];
  }
  const tests = testsOf(schema).filter(
    ({ name }) => schema.type !== 'object' || (name !== 'exact' && name !== 'noUnknown'),
  );
  return [
    ...presence(schema),
    ...membership(schema, true),
    ...membership(schema, false),
    ...tests.map((config) => fromTest(schema, config)),
  ];
}

const rules = new WeakMap<YupSchema, readonly Constraint[]>();

export function yupRules(schema: YupSchema): readonly Constraint[] {
  return cached(rules, schema, () => readRules(schema));
}

const typeRules = new WeakMap<YupSchema, readonly Constraint[]>();

/**
 * The rules of a field's yup types. They belong to `Default`, except `integer()`, which is part
 * of the type. A built-in that a subclass repeats counts once.
 */
export function yupTypeRules(schemas: readonly YupSchema[]): Constraint[] {
  const all = schemas.flatMap((schema) =>
    cached(typeRules, schema, () =>
      yupRules(schema).map((rule): Constraint =>
        isIntegerRule(rule) ? { ...rule, groups: 'all' } : rule,
      ),
    ),
  );
  if (schemas.length < 2) return all;
  const identity = (rule: Constraint): unknown => {
    const id = builtInId(rule);
    return id === undefined || 'regex' in rule.params ? rule : id + rule.code + stable(rule.params);
  };
  return [...new Map(all.map((rule) => [identity(rule), rule])).values()];
}

function stable(params: Params): string {
  return JSON.stringify(params, (_, value: unknown) =>
    typeof value === 'bigint' ? `${value}n` : value,
  );
}
