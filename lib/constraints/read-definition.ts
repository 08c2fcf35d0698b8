// Checks what a user passes to `defineConstraint()`.
import type {
  ConstraintDefinition,
  Definition,
  Params,
  ValueKind,
} from '../model/declare/constraint.js';
import { assertName, DefinitionError, nameOf } from '../support/definition-error.js';
import { isAsyncFunction, isList, isPlainObject } from '../support/objects.js';
import { aFlag, anyValue, checkOptions, shouldBe } from '../support/options.js';
import type { OptionTable } from '../support/options.js';
import { synchronous } from '../support/synchronous.js';

const KINDS: Readonly<Record<ValueKind, true>> = {
  string: true,
  number: true,
  boolean: true,
  date: true,
  mixed: true,
  decimal: true,
  bigint: true,
  localDate: true,
  localTime: true,
  localDateTime: true,
  list: true,
  map: true,
  object: true,
  json: true,
  file: true,
  custom: true,
};

function definitionOptions(): OptionTable<ConstraintDefinition<unknown, Params>> {
  const isFunction = (value: unknown): boolean => typeof value === 'function';
  const isKind = (kind: unknown): boolean => Object.hasOwn(KINDS, kind as string);
  return {
    name: anyValue,
    message: shouldBe('text or a function', (it) => typeof it === 'string' || isFunction(it)),
    validate: anyValue,
    checksNull: aFlag,
    async: aFlag,
    types: shouldBe(
      `an array of only these: ${Object.keys(KINDS).join(', ')}`,
      (it) => isList(it) && it.every(isKind),
    ),
    jsonSchema: shouldBe('an object or a function', (it) => isPlainObject(it) || isFunction(it)),
  };
}

export function undeclaredLookup(name: string): DefinitionError {
  return new DefinitionError(
    `${name} returns a promise. Declare it as a lookup: "async: true" in defineConstraint().`,
  );
}

export function readDefinition(definition: Definition): Definition {
  checkOptions('defineConstraint()', definition, definitionOptions());
  const { name, validate, message, jsonSchema } = definition;
  assertName('defineConstraint()', name);
  if (typeof validate !== 'function') {
    throw new DefinitionError(`${name}: "validate" must be a function, got ${nameOf(validate)}.`);
  }
  if (isAsyncFunction(validate) && !definition.async) throw undeclaredLookup(name);
  return {
    ...definition,
    ...(typeof message === 'function' && { message: synchronous(`${name}: "message"`, message) }),
    ...(typeof jsonSchema === 'function' && {
      jsonSchema: synchronous(`${name}: "jsonSchema"`, jsonSchema),
    }),
  };
}
