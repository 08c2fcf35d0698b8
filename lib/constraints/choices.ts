import type { FieldAnnotation } from '../model/declare/annotation.js';
import { DefinitionError } from '../support/definition-error.js';
import type { Group } from '../model/declare/groups.js';
import type { Widen } from '../model/infer/facts.js';
import { isList, isObject } from '../support/objects.js';
import { builtIn } from './built-in.js';
import type { ConstraintOptions, GroupNames } from './define.js';

type Choice = string | number | boolean;
type Choices = readonly Choice[] | Readonly<Record<string, Choice>>;
type MemberOf<Values> = Values extends readonly unknown[] ? Values[number] : Values[keyof Values];

const oneOf = builtIn<unknown, { values: readonly unknown[] }>({
  name: 'OneOf',
  types: ['string', 'number', 'boolean', 'mixed'],
  validate: (value, { params }) => params.values.includes(value),
  jsonSchema: ({ values }) => ({ enum: [...values] }),
});

/** A numeric enum also maps each number back to its name, and those names are not members. */
function membersOf(values: unknown): unknown[] {
  if (isList(values) || values instanceof Set) return [...(values as Iterable<unknown>)];
  if (!isObject(values)) return [];
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof values[value] === 'number' && `${values[value]}` === key;
  return Object.entries(values).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}

/** The value is in the list, or is a member of the enum. */
export function OneOf<const Values extends Choices, const Groups extends readonly Group[] = []>(
  valuesOrEnum: Values,
  options?: ConstraintOptions<Groups>,
): FieldAnnotation<
  Widen<MemberOf<NoInfer<Values>>>,
  { oneOf: MemberOf<NoInfer<Values>>; in: GroupNames<NoInfer<Groups>> }
> {
  const values = Object.freeze([...new Set(membersOf(valuesOrEnum))]);
  const isChoice = (value: unknown): boolean => /^(string|number|boolean)$/.test(typeof value);
  if (values.length === 0 || !values.every(isChoice)) {
    throw new DefinitionError('OneOf(): pass an enum, or an array of texts, numbers or booleans.');
  }
  return oneOf([options], { values });
}

type BooleanConstraint = (options?: ConstraintOptions) => FieldAnnotation<boolean>;

function assertion(name: string, expected: boolean): BooleanConstraint {
  const validate = (value: unknown): boolean => value === expected;
  const make = builtIn({ name, types: ['boolean'], validate, jsonSchema: { enum: [expected] } });
  return (...args) => make(args);
}

/** The value is `true`. On a getter, the short form of a cross-field rule. */
export const AssertTrue = assertion('AssertTrue', true);
/** The value is `false`. */
export const AssertFalse = assertion('AssertFalse', false);
