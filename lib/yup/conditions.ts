import { insidesOf, isYupSchema, membersOf } from './schema.js';
import type { YupSchema } from './schema.js';

export interface ConditionInput {
  readonly value: unknown;
  readonly parent: unknown;
  readonly context: unknown;
}

export function isConditional(schema: YupSchema): boolean {
  return insidesOf(schema).conditions.length > 0;
}

/** The keys of the siblings that the conditions read. */
export function siblingsOf(schema: YupSchema): string[] {
  return schema.deps.map((path) => /[^.[\]'"]+/.exec(path)?.[0] ?? path);
}

export function branchOf(schema: YupSchema, { value, parent, context }: ConditionInput): YupSchema {
  return schema.resolve({ value, parent, context });
}

/** Whether a branch has the declared type and members. A bare `array()` or `mixed()` keeps them. */
export function keepsShape(schema: YupSchema, branch: YupSchema): boolean {
  if (branch.type !== schema.type) return branch.type === 'mixed';
  const [before, after] = [membersOf(schema).flat(), membersOf(branch).flat()];
  const isKept = before.length === after.length && after.every((each, at) => each === before[at]);
  return after.length === 0 || (isKept && schema.spec.strict === branch.spec.strict);
}

/** yup applies no transform or default inside a strict schema, so its members are strict too. */
export function asMemberOf(outer: YupSchema, member: unknown): unknown {
  if (!outer.spec.strict || !isYupSchema(member) || member.type === 'lazy') return member;
  const strict = member.strict();
  return isConditional(member)
    ? strict.when((_, branch) => branch.strict().strip(false) as YupSchema)
    : strict;
}
