import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';

const TRUE_WORD = /^\s*(?:true|1|on|yes)\s*$/i;
const FALSE_WORD = /^\s*(?:false|0|off|no)\s*$/i;

function booleanFromText(raw: unknown): boolean | undefined {
  if (typeof raw !== 'string') return undefined;
  return TRUE_WORD.test(raw) || (FALSE_WORD.test(raw) ? false : undefined);
}

/** Forms often put a hidden `false` before a checkbox, so a ticked box sends both values. */
function isTickedPair(list: readonly unknown[]): boolean {
  if (list.length !== 2) return false;
  const first = booleanFromText(list[0]);
  return first !== undefined && booleanFromText(list[1]) === !first;
}

function toBoolean(value: unknown): boolean | undefined {
  if (value === true || value === 1 || value === 1n) return true;
  return value === false || value === 0 || value === 0n ? false : undefined;
}

export const BOOLEAN: Leaf = {
  kind: 'boolean',
  read(raw, { coerce }) {
    if (typeof raw === 'boolean') return raw;
    return (coerce ? booleanFromText(raw) : undefined) ?? new Refusal('Type.boolean');
  },
  mistyped: 'Type.boolean',
  inlineTest: (v, { coerce }) => (coerce ? undefined : `${v} === true || ${v} === false`),
  readRepeated: (values) => isTickedPair(values) || undefined,
  schema: { type: 'boolean' },
  send: {
    expected: 'a boolean, or 0 or 1',
    convert: toBoolean,
    fix: 'Fix the data, or convert it with From.',
    isLenient: true,
    inlineTest: (v) => `typeof ${v} === 'boolean'`,
    schema: { type: 'boolean' },
  },
  clientType: 'boolean',
  describe: () => 'is.Scalar<boolean>',
};
