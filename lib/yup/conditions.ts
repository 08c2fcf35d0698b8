import { cached } from '../support/cache.js';
import { notPromise } from '../support/synchronous.js';
import { insidesOf, isYupSchema, membersOf } from './schema.js';
import type { Condition, YupSchema } from './schema.js';

export interface ConditionInput {
  readonly value: unknown;
  readonly parent: unknown;
  readonly context: unknown;
}

export function isConditional(schema: YupSchema): boolean {
  return insidesOf(schema).conditions.length > 0;
}

/** The first key of a path such as `address.city`. */
export function firstKeyOf(path: string): string {
  return /[^.[\]'"]+/.exec(path)?.[0] ?? path;
}

/** The keys of the siblings that the conditions read. */
export function siblingsOf(schema: YupSchema): string[] {
  return schema.deps.map(firstKeyOf);
}

const guardedSchemas = /* @__PURE__ */ new WeakMap<YupSchema, YupSchema>();

/** A copy whose builders refuse a promise, which yup would drop, leaving its rejection unhandled. */
function guarded(schema: YupSchema): YupSchema {
  const guard = (condition: Condition): Condition => {
    const fn = (...args: unknown[]): unknown => {
      const branch = notPromise('The function of a when()', condition.fn(...args));
      const hasMore = isYupSchema(branch) && branch.type !== 'lazy' && isConditional(branch);
      return hasMore ? guarded(branch) : branch;
    };
    return Object.assign(Object.create(condition) as Condition, { fn });
  };
  return cached(guardedSchemas, schema, () =>
    Object.assign(schema.clone(), { conditions: insidesOf(schema).conditions.map(guard) }),
  );
}

export function branchOf(schema: YupSchema, { value, parent, context }: ConditionInput): YupSchema {
  return guarded(schema).resolve({ value, parent, context });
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
