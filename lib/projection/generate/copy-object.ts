// Generates the step that copies one object's fields.
import { buildObject, code, Source } from '../../support/source-builder.js';
import { interpretObject } from '../interpret/fields.js';
import type { Step } from '../interpret/journey.js';
import type { ObjectCompiler } from '../interpret/linker.js';
import { isNested, readField, withRecord } from './read-fields.js';

export const compileObjectCopy: ObjectCompiler = (fields, omitNull) => {
  const source = new Source();
  const members = fields.map((field) => {
    const variable = source.name(field.key);
    const copyNested =
      isNested(field.value) &&
      code`
        if (${variable} !== undefined && ${variable} !== null) {
          ${variable} = ${source.constant(field.step, 'copy')}(${variable}, journey);
        }`;
    const read = [readField(source, field, variable, omitNull), copyNested];
    return { key: field.wireName, variable, condition: `${variable} !== undefined`, read };
  });
  const body = code`
    ${members.map(({ read }) => read)}
    let result;
    ${buildObject('result', members)}
    return result;`;
  const interpreted = `${source.constant(interpretObject(fields), 'interpret')}(record, journey)`;
  return source.compile<Step>(code`
    return function copy(value, journey) {
      ${withRecord(source, interpreted, body)}
    };`);
};
