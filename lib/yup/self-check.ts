// This folder reads private parts of yup, which a release may change without notice. Each class of
// each copy of yup is therefore tried once, so that a change fails at start-up and drops no rule.
import { DefinitionError } from '../support/definition-error.js';
import { isConditional, siblingsOf } from './conditions.js';
import { choicesOf, hasDefault, labelOf, presenceOf, typeMessageOf } from './inspect.js';
import { baseClassOf, insidesOf, membersOf, testsOf } from './schema.js';
import type { YupSchema } from './schema.js';
import { stockTest } from './stock-tests.js';
import type { StockTest } from './stock-tests.js';
import { hasCast, methodsOf } from './stock-transforms.js';
import { versionOf } from './version.js';

/** A method of yup, its arguments, and what must hold for the schema that it returns. */
type Assumption = [method: string, args: unknown[], holds: (schema: YupSchema) => unknown];

const pass = (): boolean => true;

function aboutEverySchema(): Assumption[] {
  return [
    ['clone', [], (schema) => '_cast' in schema && '_validate' in schema],
    ['clone', [], (schema) => insidesOf(schema)._typeCheck],
    ['defined', ['text'], (schema) => presenceOf(schema)?.message === 'text'],
    ['nullable', [], (schema) => schema.spec.nullable],
    ['nonNullable', ['text'], (schema) => typeMessageOf(schema, null) === 'text'],
    ['typeError', ['text'], (schema) => typeMessageOf(schema, 1) === 'text'],
    ['oneOf', [[1]], (schema) => choicesOf(schema, true)?.values[0] === 1],
    ['notOneOf', [[1]], (schema) => choicesOf(schema, false)?.values[0] === 1],
    ['test', [pass], (schema) => testsOf(schema).at(-1)?.test === pass],
    ['transform', [pass], (schema) => insidesOf(schema).transforms.at(-1) === pass],
    ['when', ['a', pass], (schema) => isConditional(schema) && siblingsOf(schema)[0] === 'a'],
    ['when', ['a', pass], (schema) => insidesOf(schema).conditions[0]?.fn === pass],
    ['default', [1], hasDefault],
    ['label', ['text'], (schema) => labelOf(schema) === 'text'],
    ['strict', [], (schema) => schema.spec.strict],
    ['strip', [], (schema) => schema.spec.strip],
  ];
}

const TESTS_BY_TYPE: Readonly<Record<string, readonly string[]>> = {
  string: ['required', 'length', 'min', 'max', 'matches', 'trim', 'lowercase', 'uppercase'],
  number: ['min', 'max', 'moreThan', 'lessThan', 'integer'],
  boolean: ['isTrue', 'isFalse'],
  date: ['min', 'max'],
  array: ['length', 'min', 'max'],
  object: ['exact', 'noUnknown'],
};

function aboutTypeOf(sample: YupSchema): Assumption[] {
  const { type } = sample;
  const tests = (TESTS_BY_TYPE[type] ?? []).map((method): Assumption => {
    const id = (type === 'object' ? 'object.closed' : `${type}.${method}`) as StockTest;
    const isRecognised = (schema: YupSchema): unknown =>
      testsOf(schema).some((test) => stockTest(schema, test) === id) && methodsOf(schema);
    return [method, [method === 'matches' ? /a/ : 2], isRecognised];
  });
  const hasMember = (schema: YupSchema): boolean => membersOf(schema)[0]?.[1] === sample;
  return [...tests, ['of', [sample], hasMember], ['shape', [{ a: sample }], hasMember]];
}

function isTrueOf(sample: YupSchema, [name, args, holds]: Assumption): boolean {
  const method: unknown = Reflect.get(sample, name);
  // A function from addMethod() is the user's, and unlike a method of a class it has a prototype.
  if (typeof method !== 'function' || method.name !== name || Object.hasOwn(method, 'prototype'))
    return true;
  try {
    return Boolean(holds(method.apply(sample, args) as YupSchema));
  } catch {
    return false;
  }
}

const checkedClasses = /* @__PURE__ */ new WeakSet<object>();

export function assertKnownYup(where: string, schema: YupSchema): void {
  // lazy() is no subclass of Schema, and the callers refuse it.
  if (schema.type === 'lazy' || checkedClasses.has(schema.constructor)) return;
  const Base = baseClassOf(schema);
  const Schema = Object.hasOwn(Base.prototype as object, '__isYupSchema__')
    ? Base
    : (Object.getPrototypeOf(Base) as typeof Base);
  // A user's class may need other arguments, so only the Schema that it extends is tried.
  const isStockClass = hasCast(schema) || 'compact' in schema || 'noUnknown' in schema;
  const sample = isStockClass ? new Base() : new Schema({ type: 'mixed', check: pass });
  const broken = [...aboutEverySchema(), ...aboutTypeOf(sample)].find(
    (assumption) => !isTrueOf(sample, assumption),
  );
  if (broken) {
    const version = versionOf(Schema) ?? '(its version cannot be read here, as in a bundle)';
    throw new DefinitionError(
      `${where}: yup ${version} builds ${sample.type}().${broken[0]}() in a way that ` +
        'express-dto-views cannot read, so rules could be lost. Install yup 1.7.',
    );
  }
  checkedClasses.add(schema.constructor);
}
