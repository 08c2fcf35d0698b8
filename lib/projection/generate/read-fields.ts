// The part that both generators share: the interpreter's reads and checks, in straight-line code.
import { isUniversalKey, readProperty } from '../../model/resolve/record-access.js';
import { code, literal } from '../../support/source-builder.js';
import type { Code, Source } from '../../support/source-builder.js';
import type { LinkedField } from '../interpret/fields.js';
import { asRecord, isHidden } from '../interpret/records.js';
import { isStub } from '../orm-wrappers.js';
import type { OutputPlan } from '../plan.js';
import { below } from '../projection-error.js';

/** Whether a value is a record or a list, which has a step of its own in either form. */
export function isNested({ kind }: OutputPlan): boolean {
  return kind === 'object' || kind === 'list' || kind === 'union' || kind === 'chosen';
}

/** A test that `name` holds what the plan expects, with nothing to unwrap, convert or refuse. */
function plainTest(source: Source, plan: OutputPlan, name: string): string | undefined {
  if (plan.kind === 'list') return `Array.isArray(${name})`;
  if (isNested(plan)) return `${name}?.constructor === Object`;
  if (plan.kind !== 'string' && plan.kind !== 'number' && plan.kind !== 'boolean') return undefined;
  if (plan.choices) {
    return `typeof ${name} === '${plan.kind}' && ${source.constant(plan.choices.has, 'isMember')}(${name})`;
  }
  if (plan.kind !== 'number' || !plan.isEnsured) return `typeof ${name} === '${plan.kind}'`;
  return `Number.${plan.isInteger ? 'isInteger' : 'isFinite'}(${name})`;
}

function readExpression(source: Source, { key, compute }: LinkedField): string {
  if (compute) return `${source.constant(compute, 'compute')}(record, journey.context)`;
  if (isUniversalKey(key)) return `${source.constant(readProperty)}(record, ${literal(key)})`;
  return `record[${literal(key)}]`;
}

/**
 * Declares `name` as the field's value, which is `undefined` if it is left out. A single value is
 * then ready to send, and a nested one is ready for its step.
 */
export function readField(
  source: Source,
  field: LinkedField,
  name: string,
  omitNull: boolean,
): Code {
  const { value: plan, hiddenBy } = field;
  const test = plainTest(source, plan, name);
  const needsWork = [
    test && `!(${test})`,
    !field.isRequired && `${name} !== undefined`,
    plan.isNullable && !omitNull && `${name} !== null`,
  ].filter(Boolean);
  const work = isNested(plan)
    ? `${source.constant(field.settle, 'settle')}(${name}, record)`
    : `${source.constant(field.copy, 'copy')}(${name}, record, journey)`;
  const read = code`
    at = ${literal(field.wireName)};
    ${name} = ${readExpression(source, field)};
    ${needsWork.length > 0 && `if (${needsWork.join(' && ')}) `}${name} = ${work};`;
  if (hiddenBy.length === 0) return [`let ${name};`, read];
  return code`
    let ${name};
    if (!${source.constant(isHidden)}(${source.constant(hiddenBy, 'hiddenBy')}, journey)) {
      ${read}
    }`;
}

/** The body of a step: `body` finds the `record`, and an error in it gets the path `at`. */
export function withRecord(source: Source, forStub: Code, body: Code): Code {
  return code`
    let record = value;
    if (value.constructor !== Object || typeof value.then === 'function' || typeof value.next === 'function') {
      record = ${source.constant(asRecord)}(value);
      if (${source.constant(isStub)}(record)) return ${forStub};
    }
    let at;
    try {
      ${body}
    } catch (error) {
      throw ${source.constant(below)}(at, error);
    }`;
}
