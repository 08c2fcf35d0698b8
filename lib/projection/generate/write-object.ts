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

// Up to this length, a loop is done before a regular expression has started.
const SHORT = 16;

function needsEscape(text: string): boolean {
  if (text.length > SHORT) return NEEDS_ESCAPE.test(text);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x20 || unit === 0x22 || unit === 0x5c || unit >= 0xd800) return true;
  }
  return false;
}

function escaped(text: string): string {
  return needsEscape(text) ? JSON.stringify(text).slice(1, -1) : text;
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
