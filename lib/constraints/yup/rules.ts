// Reads the rules of a yup schema as constraints, so that one engine runs both kinds.
import type { TestConfig } from 'yup';
import type { Constraint, Definition, Params } from '../../model/declare/constraint.js';
import { Default } from '../../model/declare/groups.js';
import { isObject } from '../../support/objects.js';
import { isConditional } from '../../yup/conditions.js';
import { choicesOf, presenceOf } from '../../yup/inspect.js';
import { isReference, testsOf } from '../../yup/schema.js';
import type { YupSchema } from '../../yup/schema.js';
import { findStockTest, stockCheck, stockTest } from '../../yup/stock-tests.js';
import { isBuiltIn, traitsOf } from '../built-in.js';
import { makeConstraint } from '../define.js';
import { equivalentOf } from './equivalents.js';
import { mapParams, publicParam, reportCompleter, shownParams, toTemplate } from './messages.js';
import { testRule } from './test-rule.js';
import { whenRule } from './when-rule.js';

function toConstraint(definition: Definition, params: Params, message: unknown): Constraint {
  const common = { groups: [Default], message: toTemplate(message), payload: undefined };
  return makeConstraint(definition, mapParams(params, publicParam), common);
}

function presence(schema: YupSchema): Constraint[] {
  const required = presenceOf(schema);
  if (!required) return [];
  const { allowsNull, message } = required;
  const definition: Definition = {
    traits: { isYupTest: true, presence: 'given' },
    name: allowsNull ? 'defined' : 'required',
    message: '{Required}',
    checksNull: true,
    validate: (value) => value !== undefined && (allowsNull || value !== null),
    jsonSchema: {},
    completeReport: reportCompleter(schema, message, {}),
  };
  return [toConstraint(definition, {}, message)];
}

function membership(schema: YupSchema, allowed: boolean): Constraint[] {
  const choices = choicesOf(schema, allowed);
  if (!choices) return [];
  const { values, message } = choices;
  const name = allowed ? 'oneOf' : 'notOneOf';
  const stock = allowed ? '{OneOf}' : '{NotOneOf}';
  const resolved = values.map(publicParam);
  const shown = { values: resolved.join(', '), resolved };
  if (values.some(isReference)) {
    const test: TestConfig['test'] = (value, { resolve }) =>
      values.map(resolve).includes(value) === allowed;
    const config = { name, message, test } as TestConfig;
    return [toConstraint(testRule(schema, config, shown, stock), { values }, message)];
  }
  const listed = { enum: values.filter((value) => value !== null && value !== undefined) };
  // A Date or a bigint is sent as text, which would match no member of the list.
  const isConverted = (item: unknown): boolean => isObject(item) || typeof item === 'bigint';
  const members =
    listed.enum.length > 0 && !listed.enum.some(isConverted) ? listed.enum : undefined;
  const definition: Definition = {
    traits: { isYupTest: true, comparesIdentity: true, ...(allowed && { choices: () => members }) },
    name,
    message: stock,
    validate: (value) => values.includes(value) === allowed,
    completeReport: reportCompleter(schema, message, shown),
  };
  if (listed.enum.length > 0) definition.jsonSchema = allowed ? listed : { not: listed };
  return [toConstraint(definition, { values }, message)];
}

function fromTest(schema: YupSchema, config: TestConfig): Constraint[] {
  const { params = {}, message } = config;
  const shown = shownParams(params);
  const id = stockTest(schema, config);
  if (!id) return [toConstraint(testRule(schema, config, shown, '{Invalid}'), params, message)];
  // Unknown keys are handled when the object is read, as for `unknown: 'reject'`.
  if (id === 'object.closed' || id === 'object.open') return [];

  const equivalent = equivalentOf(id, config);
  const stock = `{${equivalent.messageKey}}`;
  const all = { ...params, ...equivalent.params };
  if (hasReference(config)) {
    const test: TestConfig['test'] = (value, { resolve }) => stockCheck(config, resolve)(value);
    return [toConstraint(testRule(schema, { ...config, test }, shown, stock), all, message)];
  }
  const definition: Definition = {
    traits: { isYupTest: true, ...equivalent.traits },
    name: config.name ?? id,
    message: stock,
    validate: stockCheck(config),
    jsonSchema: equivalent.keywords,
    completeReport: reportCompleter(schema, message, shown),
  };
  return [toConstraint(definition, all, message)];
}

export function isIntegerRule(rule: Constraint): boolean {
  return traitsOf(rule).isInteger === true;
}

function hasReference({ params = {} }: TestConfig): boolean {
  return Object.values(params).some(isReference);
}

/**
 * when() builds a new branch for every value. To keep that cheap, stock tests that the value passes
 * are not turned into constraints.
 */
function rulesThatMayFail(branch: YupSchema, value: unknown): Constraint[] {
  if (value === null || value === undefined) return presence(branch);
  const mayFail = (config: TestConfig): boolean => {
    const id = stockTest(branch, config);
    return !id || id.startsWith('object') || hasReference(config) || !stockCheck(config)(value);
  };
  return valueRules(branch, testsOf(branch).filter(mayFail));
}

function valueRules(schema: YupSchema, tests: readonly TestConfig[]): Constraint[] {
  return [
    ...membership(schema, true),
    ...membership(schema, false),
    ...tests.flatMap((config) => fromTest(schema, config)),
  ];
}

/** `inspect` is called with each branch that a `when()` chooses. */
export function readRules(schema: YupSchema, inspect?: (branch: YupSchema) => void): Constraint[] {
  if (!isConditional(schema)) return [...presence(schema), ...valueRules(schema, testsOf(schema))];
  // integer() is part of the type, so it is checked whichever branch is chosen.
  const integer = findStockTest(schema, 'number.integer');
  const ofBranch = (branch: YupSchema, value: unknown): readonly Constraint[] => {
    inspect?.(branch);
    return rulesThatMayFail(branch, value).filter((rule) => !(integer && isIntegerRule(rule)));
  };
  return [
    ...(integer ? fromTest(schema, integer) : []),
    toConstraint(whenRule(schema, ofBranch), {}, undefined),
  ];
}

/**
 * The rules of a field's yup schemas. They belong to `Default`, except `integer()`, which is part
 * of the type and so in every group. A stock test that a subclass repeats is listed once.
 */
export function yupTypeRules(schemas: readonly YupSchema[]): Constraint[] {
  const all = schemas
    .flatMap((schema) => readRules(schema))
    .map((rule): Constraint => (isIntegerRule(rule) ? { ...rule, groups: 'all' } : rule));
  if (schemas.length < 2) return all;
  const identity = (rule: Constraint): unknown => {
    const { definition, code, params } = rule;
    if (!isBuiltIn(rule) || 'regex' in params) return rule;
    return serialize([code, definition.message, definition.checksNull, params]);
  };
  return [...new Map(all.map((rule) => [identity(rule), rule])).values()];
}

function serialize(parts: readonly unknown[]): string {
  return JSON.stringify(parts, (_, value: unknown) =>
    typeof value === 'bigint' ? `${value}n` : value,
  );
}
