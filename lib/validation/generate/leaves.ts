// The code that reads a single value and checks its built-in rules.
import { isIntegerRule } from '../../constraints/yup/rules.js';
import type { Leaf } from '../../model/types/leaf.js';
import { Refusal } from '../../model/types/reading.js';
import type { ReadMode } from '../../model/types/reading.js';
import { isList, isObject } from '../../support/objects.js';
import { branches, code } from '../../support/source-builder.js';
import type { Code, SourceBuilder } from '../../support/source-builder.js';
import { Decoded } from '../interpret/binder.js';
import type { Decoding, ValuePlan } from '../plan/value-plan.js';
import { readScalar } from '../read/scalars.js';
import { depthOf } from './position.js';
import type { Slot } from './position.js';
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

export class LeafWriter {
  constructor(
    private readonly source: SourceBuilder,
    private readonly mode: ReadMode,
  ) {}

  read(slot: Slot): FastPath {
    const { plan, v } = slot;
    const { test, variable } = this.readTest(plan, v);
    const methods = plan.transformation?.methods;
    // An inline test has already checked for a whole number.
    const body = code`
      ${variable && `${v} = ${variable};`}
      ${methods && `${v} = ${v}${methods.map((name) => `.${name}()`).join('')};`}
      ${this.checkRules(slot, !variable)}`;
    return { variable, test, body };
  }

  /** Calls a codec on a single value that passes its wire. The interpreter reads any other wire. */
  decode(slot: Slot, { codec, wire }: Decoding): FastPath[] {
    if (!wire.isPlainLeaf || wire.rules.some((rule) => !rule.builtInContext)) return [];
    const { source } = this;
    const { v, at, site } = slot;
    const { test, variable } = this.readTest(wire, v);
    const read = variable ?? v;
    const tests = [test, ...wire.rules.flatMap((rule) => passes(source, wire, rule, read) ?? [])];
    const body = code`
      ${v} = ${codec.read && source.constant(codec.read, 'decode')}(${read});
      if (${isPresent(v)} && !(${v} instanceof ${source.constant(Refusal)})) {
        ${this.checkRules(slot, false)}
      } else ${v} = run.interpret(${site}, new ${source.constant(Decoded)}(${v}), ${depthOf(at)});`;
    return [{ variable, test: tests.map((each) => `(${each})`).join(' && '), body }];
  }

  /**
   * An expression for a default that reading and transforms would not change, so that it can be
   * treated as sent. Leaving such a default to the interpreter would make a check 50% slower.
   */
  plainDefault(plan: ValuePlan): string | undefined {
    const { fallback, transformation, typeCheck, shape } = plan;
    const value = fallback?.fixed?.value;
    if (value === undefined || value === null || typeCheck || plan.decoding) return undefined;
    if (isObject(value)) {
      const isEmptyList = isList(value) && value.length === 0 && shape.kind === 'list';
      return isEmptyList && !transformation ? '[]' : undefined;
    }
    if (readScalar(plan, value, this.mode) !== value) return undefined;
    const isKept =
      !transformation || (transformation.methods && transformation.apply(value) === value);
    return isKept ? this.source.constant(value, 'fallback') : undefined;
  }

  /** A test that `v` can be read as the plan's type. `variable` gets the value, unless that is `v`. */
  private readTest(plan: ValuePlan, v: string): Omit<FastPath, 'body'> {
    const { source, mode } = this;
    const leaf = plan.leaf as Leaf;
    const test = leaf.inlineTest?.(v, mode, source);
    if (test) return { test };
    const variable = source.name('read');
    const [planName, modeName] = [source.constant(plan, 'plan'), source.constant(mode, 'mode')];
    const call = `${source.constant(leaf.read)}(${v}, ${modeName}, ${planName})`;
    // Under `coerce`, a list in place of a single value is a key that was repeated.
    const isSingle = mode.coerce ? `${isPresent(v)} && !Array.isArray(${v})` : isPresent(v);
    return {
      variable,
      test: `${isSingle} && !((${variable} = ${call}) instanceof ${source.constant(Refusal)})`,
    };
  }

  private checkRules({ plan, v, site }: Slot, isWhole: boolean): Code {
    const failures = plan.rules.map((rule, index) => {
      const test = isWhole && isIntegerRule(rule) ? undefined : passes(this.source, plan, rule, v);
      return (
        test !== undefined && ([`!(${test})`, `run.report(${site}, ${v}, ${index});`] as const)
      );
    });
    const hasUserCode = plan.rules.some((rule) => !rule.builtInContext);
    return branches(...failures, hasUserCode && [undefined, `run.defer(${site}, ${v});`]);
  }
}
