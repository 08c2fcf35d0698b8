// The generated twin of the linker's object loop: the same reads, in straight-line code.
import { isUniversalKey, readProperty } from '../../model/resolve/record-access.js';
import type { LinkedField, ObjectCompiler } from '../interpret/linker.js';
import { below } from '../projection-error.js';
import { asRecord } from '../interpret/values.js';
import type { Step } from '../interpret/values.js';
import { buildObject, literal, Source } from '../../support/source-builder.js';

function readExpression(source: Source, { key, compute }: LinkedField): string {
  if (compute) return `${source.constant(compute)}(record)`;
  if (isUniversalKey(key)) return `${source.constant(readProperty)}(record,${literal(key)})`;
  return `record[${literal(key)}]`;
}

export const compileObjectCopy: ObjectCompiler = (fields, omitNull) => {
  const source = new Source();
  const members = fields.map((field) => {
    const variable = source.name('v');
    const { kind } = field.value;
    const isPrimitive = kind === 'string' || kind === 'number' || kind === 'boolean';
    const needsWork = isPrimitive ? `typeof ${variable}!==${literal(kind)}&&` : '';
    const read =
      `at=${literal(field.wireName)};let ${variable}=${readExpression(source, field)};` +
      `if(${needsWork}${variable}!==undefined&&${variable}!==null)` +
      `${variable}=${source.constant(field.step)}(${variable},journey);`;
    const condition = `${variable}!==undefined${omitNull ? `&&${variable}!==null` : ''}`;
    return { key: field.wireName, variable, condition, read };
  });
  return source.compile<Step>(
    `return function copy(value,journey){` +
      `const record=value.constructor===Object&&typeof value.then!=="function"?value:${source.constant(asRecord)}(value);` +
      `let at,result;try{${members.map(({ read }) => read).join('')}` +
      `${buildObject('result', members)}return result}` +
      `catch(error){throw ${source.constant(below)}(at,error)}}`,
  );
};
