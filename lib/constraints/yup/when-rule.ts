// The rules of a when() depend on the sibling values, so they run inside one constraint.
import type { Constraint, ConstraintContext, Definition } from '../../model/declare/constraint.js';
import { abandon, isThenable } from '../../support/objects.js';
import { branchOf } from '../../yup/conditions.js';
import type { YupSchema } from '../../yup/schema.js';
import { typeCheckOf } from '../../yup/transforms.js';
import type { InternalReport } from './messages.js';
import { quotable } from './test-rule.js';
import type { FullContext } from './test-rule.js';

type Passed = boolean | PromiseLike<boolean>;

/** Runs one rule of the branch, and reports under that rule's own name. */
function runInside(rule: Constraint, value: unknown, ctx: ConstraintContext): Passed {
  const { definition, code, params, message } = rule;
  let passed = true;
  const report = (made?: InternalReport): void => {
    passed = false;
    const text = made?.message ?? message ?? (definition.message as string);
    ctx.report({ code, params, ...made, message: text });
  };
  const conclude = (result: boolean): boolean => {
    if (!result) report(definition.completeReport?.(quotable(value, ctx), ctx.path));
    return passed;
  };
  const { path, parent, context, ancestors, sent } = ctx as FullContext;
  const own = { params, path, parent, context, ancestors, sent, report };
  const result = definition.validate(value, own as never);
  return isThenable(result) ? result.then(conclude) : conclude(result);
}

async function finish(
  started: readonly Passed[],
  lookups: readonly (() => Passed)[],
): Promise<boolean> {
  let passed = (await Promise.all(started.map(async (each) => each))).every(Boolean);
  for (const lookup of lookups) passed &&= await lookup();
  return true;
}

function runAll(rules: readonly Constraint[], value: unknown, ctx: ConstraintContext): Passed {
  const started: Passed[] = [];
  const lookups: (() => Passed)[] = [];
  for (const rule of rules) {
    if (rule.definition.async) lookups.push(() => runInside(rule, value, ctx));
    else {
      const result = runInside(rule, value, ctx);
      // A later rule may throw before this one is awaited.
      if (isThenable(result)) abandon(result);
      started.push(result);
    }
  }
  const isSettled = started.includes(false) || (lookups.length === 0 && !started.some(isThenable));
  return isSettled || finish(started, lookups);
}

function isOfType(branch: YupSchema, value: unknown): boolean {
  return branch.type === 'mixed' ? (typeCheckOf([branch])?.(value) ?? true) : branch.isType(value);
}

export function whenRule(
  schema: YupSchema,
  rulesFor: (branch: YupSchema, value: unknown) => readonly Constraint[],
): Definition {
  const validate = (value: unknown, ctx: ConstraintContext): Passed => {
    const branch = branchOf(schema, { value, parent: ctx.parent, context: ctx.context });
    if (value === null || value === undefined || isOfType(branch, value)) {
      return runAll(rulesFor(branch, value), value, ctx);
    }
    const mistyped: InternalReport = { code: 'Type', message: '{Type.mixed}' };
    ctx.report(mistyped);
    return true;
  };
  return { name: 'when', yupSchema: schema, checksNull: true, validate };
}
