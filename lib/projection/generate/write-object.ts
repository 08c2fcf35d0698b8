// Generates the step that writes one object's JSON straight from a record.
//
// Every `+` makes a string, so all that stands between two values is one piece of text. Which piece
// depends on what was written last, which the generated code keeps in `last`.
import { branches, code, literal, Source } from '../../support/source-builder.js';
import type { Code } from '../../support/source-builder.js';
import { interpretObject } from '../interpret/fields.js';
import type { LinkedField } from '../interpret/fields.js';
import type { Step } from '../interpret/journey.js';
import type { OutputPlan } from '../plan.js';
import { isNested, readField, withRecord } from './read-fields.js';

const NOTHING = '0';
const A_VALUE = '1';
/** A string whose closing quote is still due. */
const A_STRING = '2';

// eslint-disable-next-line no-control-regex -- exactly what JSON must escape
const NEEDS_ESCAPE = /["\\\x00-\x1f\ud800-\udfff]/;

export function escaped(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

/** Chooses among three texts by what was written last. */
function byLast(afterNothing: string, afterValue: string, afterString: string): string {
  return `(last === ${A_STRING} ? ${literal(afterString)} : last === ${A_VALUE} ? ${literal(afterValue)} : ${literal(afterNothing)})`;
}

function writeField(
  source: Source,
  field: LinkedField,
  name: string,
  step: Step | undefined,
): Code {
  const { kind } = field.value;
  /** The key, with what comes before it and the fixed `start` of its value. */
  const key = (start = ''): string => {
    const member = `${JSON.stringify(field.wireName)}:${start}`;
    return byLast(`{${member}`, `,${member}`, `",${member}`);
  };
  const write = (text: string, last = A_VALUE): Code => [`text = ${text};`, `last = ${last};`];
  const writeNull = [`${name} === null`, write(`text + ${key('null')}`)] as const;
  if (step) {
    const nested = `${source.constant(step, 'write')}(${name}, journey, text + ${key()})`;
    return branches(writeNull, [`${name} !== undefined`, write(nested)]);
  }
  return branches(
    kind === 'number'
      ? [`Number.isFinite(${name})`, write(`text + ${key()} + ${name}`)]
      : kind === 'boolean'
        ? [
            `typeof ${name} === 'boolean'`,
            write(`text + (${name} ? ${key('true')} : ${key('false')})`),
          ]
        : [
            `typeof ${name} === 'string'`,
            write(`text + ${key('"')} + ${source.constant(escaped)}(${name})`, A_STRING),
          ],
    writeNull,
    [`${name} !== undefined`, write(`text + ${key()} + JSON.stringify(${name})`)],
  );
}

export function compileObjectWriter(
  fields: readonly LinkedField[],
  omitNull: boolean,
  link: (plan: OutputPlan) => Step,
): Step | undefined {
  const source = new Source();
  const members = fields.map((field) => {
    const name = source.name(field.key);
    const step = isNested(field.value) ? link(field.value) : undefined;
    return [readField(source, field, name, omitNull), writeField(source, field, name, step)];
  });
  const body = code`
    let last = ${NOTHING};
    ${members}
    return text + ${byLast('{}', '}', '"}')};`;
  const interpret = source.constant(interpretObject(fields), 'interpret');
  return source.compile<Step>(code`
    return function write(value, journey, text) {
      ${withRecord(source, `text + JSON.stringify(${interpret}(record, journey))`, body)}
    };`);
}
