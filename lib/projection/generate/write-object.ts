// Generates the step that writes one object's JSON straight from a record.
import { branches, code, Source } from '../../support/source-builder.js';
import type { Code } from '../../support/source-builder.js';
import { interpretObject } from '../interpret/fields.js';
import type { LinkedField } from '../interpret/fields.js';
import type { Step } from '../interpret/journey.js';
import type { OutputPlan } from '../plan.js';
import { AND_BRACE, NO_MEMBER, NOTHING, piecesEndingIn, QUOTE, writingCopy } from './owed-text.js';
import { isNested, readField, withRecord } from './read-fields.js';

// eslint-disable-next-line no-control-regex -- exactly what JSON must escape
const NEEDS_ESCAPE = /["\\\x00-\x1f\ud800-\udfff]/;

// Up to this length, a loop is done before a regular expression has started.
const SHORT = 40;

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

/** Writes the value in `name`, which `readField` has declared. A nested one has a `step`. */
function writeField(
  source: Source,
  field: LinkedField,
  name: string,
  step: Step | undefined,
): Code {
  /** All that is owed, the key, and the fixed `start` of the value. */
  const key = (hint: string, start = ''): string => {
    const pieces = piecesEndingIn(`${JSON.stringify(field.wireName)}:${start}`, ',');
    return `${source.constant(pieces, field.key + hint)}[last]`;
  };
  const write = (test: string, added: string, owed = NOTHING): [Code, Code] => [
    test,
    code`
      text = text + ${added};
      last = ${String(owed)};`,
  ];
  const writeNull = write(`${name} === null`, key('Null', 'null'));
  const bareKey = key('Key');
  if (step) {
    const writeNested = code`
      journey.owed = ${String(NOTHING)};
      text = ${source.constant(step, 'write')}(${name}, journey, text + ${bareKey});
      last = journey.owed;`;
    return branches(writeNull, [`${name} !== undefined`, writeNested]);
  }
  const { kind } = field.value;
  return branches(
    kind === 'number' && write(`Number.isFinite(${name})`, `${bareKey} + ('' + ${name})`),
    kind === 'boolean' && write(`${name} === true`, key('True', 'true')),
    kind === 'boolean' && write(`${name} === false`, key('False', 'false')),
    kind !== 'number' &&
      kind !== 'boolean' &&
      write(
        `typeof ${name} === 'string'`,
        `${key('Quote', '"')} + ${source.constant(escaped)}(${name})`,
        QUOTE,
      ),
    writeNull,
    write(`${name} !== undefined`, `${bareKey} + JSON.stringify(${name})`),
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
    let last = ${String(NO_MEMBER)} + journey.owed;
    ${members}
    if (last <= ${String(QUOTE)}) {
      journey.owed = last + ${String(AND_BRACE)};
      return text;
    }
    journey.owed = ${String(NOTHING)};
    return text + ${source.constant(piecesEndingIn('}', ''), 'end')}[last];`;
  const interpret = source.constant(writingCopy(interpretObject(fields)), 'interpret');
  return source.compile<Step>(code`
    return function write(value, journey, text) {
      ${withRecord(source, `${interpret}(record, journey, text)`, body)}
    };`);
}
