// The code that reads a single value and checks its built-in rules.
import { isIntegerRule } from '../../constraints/yup/rules.js';
import { Refusal } from '../../model/types/reading.js';
import type { ReadMode } from '../../model/types/reading.js';
import { isList, isObject } from '../../support/objects.js';
import { branches, code } from '../../support/source-builder.js';
import type { Code, SourceBuilder } from '../../support/source-builder.js';
import type { ValuePlan } from '../plan/plan.js';
import { readScalar } from '../read/scalars.js';
import { passes } from './rule-checks.js';

/** A case that generated code handles without the interpreter: if `test` holds, `body` runs. */
export interface FastPath {
  /** A variable that `test` sets. */
  readonly variable?: string | undefined;
  readonly test: string;
  readonly body: Code;
}

export function isPresent(v: string): string {
  return `${v} !== undefined && ${v} !== null`;
}

/** `site` says where the value is. */
export function readLeaf(
  source: SourceBuilder,
  plan: ValuePlan,
  mode: ReadMode,
  v: string,
  site: string,
): FastPath {
  const test = plan.leaf?.inlineTest?.(v, mode, source);
  const methods = plan.transformation?.methods;
  const failures = plan.rules.map((rule, index) => {
    // The type test has already checked for a whole number.
    const passing = test && isIntegerRule(rule) ? undefined : passes(source, plan, rule, v);
    return (
      passing !== undefined && ([`!(${passing})`, `run.report(${site}, ${v}, ${index});`] as const)
    );
  });
  const hasUserCode = plan.rules.some((rule) => !rule.builtInContext);
  const body = code`
    ${methods && `${v} = ${v}${methods.map((name) => `.${name}()`).join('')};`}
    ${branches(...failures, hasUserCode && [undefined, `run.defer(${site}, ${v});`])}`;
  if (test) return { test, body };

  const variable = source.name('read');
  const [planName, modeName] = [source.constant(plan, 'plan'), source.constant(mode, 'mode')];
  const call =
    plan.leaf && !mode.coerce
      ? `${source.constant(plan.leaf.read)}(${v}, ${modeName}, ${planName})`
      : `${source.constant(readScalar)}(${planName}, ${v}, ${modeName})`;
  return {
    variable,
    test: `${isPresent(v)} && !((${variable} = ${call}) instanceof ${source.constant(Refusal)})`,
    body: [`${v} = ${variable};`, body],
  };
}

/**
 * An expression for a default that reading and transforms would not change, so that it can be treated
 * as sent. Leaving such a default to the interpreter would make a check 50% slower.
 */
export function plainDefault(
  source: SourceBuilder,
  plan: ValuePlan,
  mode: ReadMode,
): string | undefined {
  const { fallback, transformation, typeCheck, shape } = plan;
  const value = fallback?.fixed?.value;
  if (value === undefined || value === null || typeCheck) return undefined;
  if (isObject(value)) {
    const isEmptyList = isList(value) && value.length === 0 && shape.kind === 'list';
    return isEmptyList && !transformation ? '[]' : undefined;
  }
  if (readScalar(plan, value, mode) !== value) return undefined;
  const isKept =
    !transformation || (transformation.methods && transformation.apply(value) === value);
  return isKept ? source.constant(value, 'fallback') : undefined;
}
