import { literal } from '../../support/source-builder.js';
import { toText } from './driver-values.js';
import type { Leaf } from './leaf.js';
import { readText, Refusal, REPLACEMENT_CHARACTER, UNSTORABLE } from './reading.js';

export const STRING: Leaf = {
  kind: 'string',
  read: (raw, mode) => (typeof raw === 'string' ? readText(raw, mode) : new Refusal('Type.string')),
  mistyped: 'Type.string',
  inlineTest(v, mode, source) {
    const tests = [
      `typeof ${v} === 'string'`,
      mode.refusesDamagedText && `!${v}.includes(${literal(REPLACEMENT_CHARACTER)})`,
      mode.storableText && `!${source.constant(UNSTORABLE, 'unstorable')}.test(${v})`,
    ];
    return tests.filter(Boolean).join(' && ');
  },
  keepsBlank: true,
  notBlank: { minLength: 1 },
  schema: { type: 'string' },
  send: {
    expected: 'a string',
    convert: toText,
    fix: 'Declare the type that the data has, or convert it with From.',
    isLenient: true,
    inlineTest: (v) => `typeof ${v} === 'string'`,
    schema: { type: 'string' },
  },
  clientType: 'string',
  describe: () => 'is.Scalar<string>',
};
