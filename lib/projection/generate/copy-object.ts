// Generates the function that copies one object. It takes the values that are already right as they
// are, and gives every other value to the interpreter.
import { isStub, readAlias, readMember } from '../../model/resolve/orm-records.js';
import { isUniversalKey, readProperty } from '../../model/resolve/record-access.js';
import {
  branches,
  buildObject,
  code,
  literal,
  SourceBuilder,
} from '../../support/source-builder.js';
import type { Code } from '../../support/source-builder.js';
import { copyElement } from '../interpret/containers.js';
import type { ObjectCompiler } from '../interpret/copier-builder.js';
import { interpretObject } from '../interpret/fields.js';
import type { FieldCopier } from '../interpret/fields.js';
import { asRecord, isHidden } from '../interpret/records.js';
import type { Copier } from '../interpret/state.js';
import { elementsOf } from '../output-plan.js';
import type { OutputPlan } from '../output-plan.js';
import { atPath } from '../projection-error.js';

/** A record or a list, which has a copier of its own that generated code calls directly. */
function isNested({ kind }: OutputPlan): boolean {
  return kind === 'object' || kind === 'list' || kind === 'union' || kind === 'chosen';
}

/** A test for an object literal that is no promise and no iterator, and so needs no unwrapping. */
function literalTest(name: string): string {
  return code`typeof ${name} === 'object' && ${name} !== null &&
    !('then' in ${name}) && !('next' in ${name}) && Object.getPrototypeOf(${name}) === Object.prototype`;
}

/** A test that `name` holds what the plan expects, with nothing to unwrap, convert or refuse. */
function plainTest(source: SourceBuilder, plan: OutputPlan, name: string): string | undefined {
  if (plan.codecs.length > 0) return undefined;
  if (plan.kind === 'list') return `Array.isArray(${name})`;
  if (isNested(plan)) return literalTest(name);
  if (plan.kind !== 'leaf') return undefined;
  const test = plan.send.inlineTest?.(name, plan.isEnsured);
  if (!test || !plan.choices) return test;
  return `${test} && ${source.constant(plan.choices.has, 'isMember')}(${name})`;
}

function readExpression(source: SourceBuilder, { key, compute, value }: FieldCopier): string {
  if (compute) return `${source.constant(compute, 'compute')}(record, state.context)`;
  if (isUniversalKey(key)) return `${source.constant(readProperty)}(record, ${literal(key)})`;
  // On Node 20, object spread gives each row a hidden class of its own. V8 then reads `record[key]`
  // several times faster than `record.name`, and on other rows the two are equally fast.
  const name = source.constant(key, `${key}Key`);
  if (isNested(value) || value.codecs.length > 0) {
    return `isLiteral ? record[${name}] : ${source.constant(readMember)}(record, ${name})`;
  }
  return `(read = record[${name}]) !== undefined || isLiteral ? read : ${source.constant(readAlias)}(record, ${name})`;
}

/** Copies a record or a list that has passed `plainTest`, and tells a record's copier so. */
function copyNested(
  source: SourceBuilder,
  { copyValue, elements }: FieldCopier,
  name: string,
): string {
  if (!elements) return `${name} = ${source.constant(copyValue, 'copy')}(${name}, state, true);`;
  // V8 inlines the elements' copier here, but not in the loop that all lists share.
  const copy = `${source.constant(copyElement)}(${source.constant(elements, 'elements')}`;
  return code`
    ${name} = [...${name}];
    for (let index = 0; index < ${name}.length; index++) {
      ${name}[index] = ${copy}, ${name}[index], index, state);
    }`;
}

/** Declares the variable `name` as the value to send, which is `undefined` if it is left out. */
function copyField(source: SourceBuilder, field: FieldCopier, name: string): Code {
  const { value: plan, hiddenBy } = field;
  const test = plainTest(source, plan, name);
  const isDirect = test !== undefined && isNested(plan);
  const needsWork = [
    test && !isDirect && `!(${test})`,
    !field.isRequired && `${name} !== undefined`,
    plan.isNullable && !field.omitsNull && `${name} !== null`,
  ].filter(Boolean);
  const copy = branches(isDirect && [test, copyNested(source, field, name)], [
    needsWork.join(' && '),
    `${name} = ${source.constant(field.copy, 'copy')}(${name}, record, state);`,
  ]);
  const lines = code`
    at = ${literal(field.wireName)};
    ${name} = ${readExpression(source, field)};
    ${copy}`;
  const wireName = literal(field.wireName);
  const conditions = [
    field.isChoosable && `(choice === undefined || choice.has(${wireName}))`,
    hiddenBy.length > 0 &&
      `!${source.constant(isHidden)}(${source.constant(hiddenBy, 'hiddenBy')}, state)`,
  ];
  const hasMembers = isNested(plan) || elementsOf(plan).length > 0;
  const narrowed = code`
    state.fields = choice?.get(${wireName});
    ${lines}
    state.fields = choice;`;
  const condition = conditions.filter(Boolean).join(' && ');
  return [
    `let ${name};`,
    branches([condition, field.isChoosable && hasMembers ? narrowed : lines]),
  ];
}

export const compileObjectCopy: ObjectCompiler = (fields) => {
  const source = new SourceBuilder();
  const members = fields.map((field) => {
    const variable = source.name(field.key);
    const lines = copyField(source, field, variable);
    return { key: field.wireName, variable, condition: `${variable} !== undefined`, lines };
  });
  const interpret = source.constant(interpretObject(fields), 'interpret');
  return source.compile<Copier>(code`
    return function copy(value, state, isTested) {
      let record = value;
      const isLiteral = isTested === true || ${literalTest('value')};
      if (!isLiteral) {
        record = ${source.constant(asRecord)}(value);
        if (${source.constant(isStub)}(record)) return ${interpret}(record, state);
      }
      ${fields.some(({ isChoosable }) => isChoosable) && 'const choice = state.fields;'}
      let at, read;
      try {
        ${members.map(({ lines }) => lines)}
        let result;
        ${buildObject('result', members)}
        return result;
      } catch (error) {
        throw ${source.constant(atPath)}(at, error);
      }
    };`);
};
