import type { FieldAnnotation } from '../model/declare/annotation.js';
import type { Params, RuleKeywords, ValueKind } from '../model/declare/constraint.js';
import type { Group } from '../model/declare/groups.js';
import type { Widen } from '../model/infer/facts.js';
import type { TextOf } from '../model/infer/values.js';
import { mayHaveLostDigits, toPlainDecimal } from '../support/decimal.js';
import { DefinitionError } from '../support/definition-error.js';
import { enumEntries, isChoice } from '../support/enums.js';
import type { Choice } from '../support/enums.js';
import { isList, isObject, isSet } from '../support/objects.js';
import { builtIn, simpleBuiltIn } from './built-in.js';
import type { BuiltInFactory } from './built-in.js';
import type { ConstraintOptions, GroupNames } from './define.js';
import { comparedWith, EXACT_KINDS, isExact } from './exact-numbers.js';

type Choices = readonly Choice[] | Readonly<Record<string, Choice>>;
type MemberOf<Values> = Values extends readonly unknown[] ? Values[number] : Values[keyof Values];
type Comparable<Member> = Member extends number
  ? number | bigint | TextOf<'decimal'>
  : Widen<Member>;

function exactKeywords({ values }: Params): RuleKeywords {
  const choices = (values as unknown[]).flatMap((it) => toPlainDecimal(String(it)) ?? []);
  const numbers = choices.filter((text) => comparedWith(Number(text))(text) === 0).map(Number);
  return {
    keywords: {
      enum: [...new Set([...choices, ...numbers.filter((it) => !mayHaveLostDigits(it))])],
    },
  };
}

type Listed = { values: readonly unknown[] };

function membership(types: readonly ValueKind[]): BuiltInFactory<Listed> {
  return builtIn<unknown, Listed>({
    name: 'OneOf',
    traits: { choices: ({ values }) => values as unknown[], exactKeywords },
    types: [...types, ...EXACT_KINDS],
    validate: (value, { params }) => params.values.includes(value),
    jsonSchema: ({ values }) => ({ enum: [...values] }),
    fit(shape, { values }) {
      if (!isExact(shape)) return undefined;
      const comparisons = values.map(comparedWith);
      return { validate: (value: string) => comparisons.some((compare) => compare(value) === 0) };
    },
  });
}

const oneOf = /* @__PURE__ */ membership(['string', 'number', 'boolean', 'mixed']);
const oneOfBigints = /* @__PURE__ */ membership([]);

function membersOf(values: unknown): unknown[] {
  if (isList(values) || isSet(values)) return [...(values as Iterable<unknown>)];
  return isObject(values) ? enumEntries(values).map(([, value]) => value) : [];
}

/** The value is in the list, or is a member of the enum. */
export function OneOf<const Values extends Choices, const Groups extends readonly Group[] = []>(
  valuesOrEnum: Values,
  options?: ConstraintOptions<Groups>,
  ...extra: []
): FieldAnnotation<
  Comparable<MemberOf<NoInfer<Values>>>,
  { oneOf: MemberOf<NoInfer<Values>>; in: GroupNames<NoInfer<Groups>> }
> {
  const values = Object.freeze([...new Set(membersOf(valuesOrEnum))]);
  if (values.length === 0 || !values.every(isChoice)) {
    throw new DefinitionError('OneOf(): pass an enum, or an array of texts, numbers or booleans.');
  }
  if (!values.some((value) => typeof value === 'bigint'))
    return oneOf([options, ...extra], { values });
  // Stored as text, because a violation's parameters must be valid JSON.
  return oneOfBigints([options, ...extra], { values: Object.freeze(values.map(String)) });
}

type BooleanConstraint = (options?: ConstraintOptions) => FieldAnnotation<boolean>;

function assertion(name: string, expected: boolean): BooleanConstraint {
  const validate = (value: unknown): boolean => value === expected;
  return simpleBuiltIn({
    name,
    traits: { isAssertion: true },
    types: ['boolean'],
    validate,
    jsonSchema: { enum: [expected] },
  });
}

/** The value is `true`. On a getter, the short form of a cross-field rule. */
export const AssertTrue = /* @__PURE__ */ assertion('AssertTrue', true);
/** The value is `false`. */
export const AssertFalse = /* @__PURE__ */ assertion('AssertFalse', false);
