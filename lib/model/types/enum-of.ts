import { DefinitionError } from '../../support/definition-error.js';
import { enumEntries, isChoice } from '../../support/enums.js';
import type { Choice } from '../../support/enums.js';
import { isRecord } from '../../support/objects.js';
import { runFactory } from '../../support/options.js';
import type { CustomType, DeclaredField } from '../declare/field-types.js';
import type { Scalar } from '../infer/values.js';
import type { Leaf } from './leaf.js';
import { Refusal } from './reading.js';
import { valueType } from './value-type.js';

function enumType(entries: readonly (readonly [string, unknown])[]): Leaf {
  const values = new Map<unknown, unknown>(entries);
  const names = Object.freeze(entries.map(([name]) => name));
  // Of two names for one value, the first is sent. Drivers give numbers as bigints or as text too.
  const reversed = entries.toReversed();
  const numbers = reversed.filter(([, value]) => /^(?:number|bigint)$/.test(typeof value));
  const byDigits = new Map(numbers.map(([name, value]) => [String(value), name]));
  const byValue = new Map(reversed.map(([name, value]) => [value, name]));
  const schema = { type: 'string', enum: names };
  return {
    kind: 'custom',
    name: 'enumOf',
    read: (raw) => values.get(raw) ?? new Refusal('OneOf', 'OneOf', { values: names }),
    mistyped: 'Type.string',
    schema,
    send: {
      expected: `the value of one of ${names.join(', ')}`,
      convert: (value) =>
        byValue.get(value) ?? (isChoice(value) ? byDigits.get(String(value)) : undefined),
      fix: 'Fix the data, or add the member to the enum.',
      schema,
    },
    clientType: 'string',
    names,
    describe: (declared) =>
      `is.Enum<${names.map((name) => JSON.stringify(name)).join(' | ')}, ${declared()}>`,
  };
}

type NameOf<Members> = Scalar<
  string extends keyof Members
    ? string
    : number extends keyof Members
      ? keyof Members & string
      : `${keyof Members & (string | number)}`
>;

type KeyOf<Members> = keyof Members & (number extends keyof Members ? string : unknown);

type EnumType<Name, Value> = CustomType<Name, Name, Value, Value> & {
  /** What the handler gets if the field is absent. */
  default(value: Value): DeclaredField<CustomType<Name, Name, Value, Value>, { defaulted: true }>;
};

/** A member of an enum or an object: its name on the wire, and its value in the handler and the record. */
export function enumOf<const Members extends Readonly<Record<string, Choice>>>(
  members: Members,
  ...extra: []
): EnumType<NameOf<Members>, Members[KeyOf<Members>]> {
  const entries = isRecord(members) ? enumEntries(members) : [];
  if (entries.length === 0 || !entries.every(([, value]) => isChoice(value))) {
    throw new DefinitionError(
      'enumOf(): pass an enum, or an object of texts, numbers or booleans, such as { Low: 1 }. ' +
        'For a list of texts, use OneOf.',
    );
  }
  return runFactory('enumOf()', extra, () => valueType(enumType(entries)));
}
