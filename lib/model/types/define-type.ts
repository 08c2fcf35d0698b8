import { assertName, DefinitionError } from '../../support/definition-error.js';
import { isOpaque } from '../../support/objects.js';
import { aFunction, anyValue, checkOptions, runFactory } from '../../support/options.js';
import type { OptionTable } from '../../support/options.js';
import { assertNotAsync, notPromise, synchronous } from '../../support/synchronous.js';
import type { CustomType, FieldType, Unchanged } from '../declare/field-types.js';
import type { View } from '../declare/views.js';
import type { InputValue } from '../infer/input.js';
import type { Sendable } from '../infer/stored.js';
import { Refusal } from './reading.js';

/** The functions between the wire and the handler or the record. Neither gets `null` or `undefined`. */
export interface Codec {
  readonly name: string;
  /** Gives the value for the handler, or a `Refusal`. */
  readonly read: ((value: unknown) => unknown) | undefined;
  /** Gives what is sent as the type `sent`, or a `Refusal` for a value that it cannot read. */
  readonly write: ((value: unknown) => unknown) | undefined;
  /** The value is stored as JSON text. So it follows the route's groups, and must survive JSON. */
  readonly isJsonText?: boolean;
}

/** The run-time value of a type with a `Codec`. */
export interface CodecType {
  readonly kind: 'type';
  readonly name: string;
  readonly codec: Codec;
  readonly wire: unknown;
  readonly sent: unknown;
}

export function codecType(codec: Codec, wire: unknown, sent: unknown = wire): never {
  const type: CodecType = { kind: 'type', name: codec.name, codec, wire, sent };
  return Object.freeze(type) as never;
}

/** Refuses the input with a `Type` violation. The message is a template, or the key of one. */
type Refuse = (message?: string) => never;

interface Reading<Wire, Sent, Read> {
  /** The type's name in errors. */
  name: string;
  /** The type, with its rules, as which input is read and checked. */
  wire: Wire;
  /** The type as which the value is sent. Default: `wire`. */
  sent?: Sent;
  /** Converts input that has passed `wire` into the value for the handler. */
  read?: (value: InputValue<NoInfer<Wire>, 'Default', false>, refuse: Refuse) => Read;
}

interface Writing<Sent, Written> {
  /** Converts a record's value into what is sent. */
  write: (
    value: Written,
  ) => Sendable<NoInfer<Sent>, View<never, never, undefined>> | null | undefined;
}

/** Blocks inference. `NoInfer` would stay wrapped around a class in the handler's type. */
type Inferred<Value> = [Value][Value extends unknown ? 0 : never];

type Definition = Reading<unknown, unknown, unknown> & Partial<Writing<unknown, unknown>>;

const OPTIONS: OptionTable<Definition> = {
  name: anyValue,
  wire: anyValue,
  sent: anyValue,
  read: aFunction,
  write: aFunction,
};

/** The input from which `read` made each opaque instance. Such instances are compared by that input. */
export const inputOf = /* @__PURE__ */ new WeakMap<object, unknown>();

function reader(name: string, given: NonNullable<Definition['read']>): Codec['read'] {
  const what = `${name}: "read"`;
  assertNotAsync(what, given);
  return (value) => {
    // A refusal counts even if `read` forgets to return it.
    let refusal: Refusal | undefined;
    const refuse = (message?: string): Refusal =>
      (refusal ??= new Refusal('Invalid', 'Type', undefined, message && String(message)));
    const result = notPromise(what, given(value, refuse as Refuse));
    if (result !== value && isOpaque(result)) inputOf.set(result as object, value);
    return refusal ?? result;
  };
}

/**
 * Defines a field type by the type on the wire, and the functions that convert to and from it.
 *
 * ```ts
 * const objectId = defineType({
 *   name: 'objectId',
 *   wire: string().matches(/^[0-9a-f]{24}$/),
 *   read: (text) => new ObjectId(text),
 *   write: (id: ObjectId) => id.toHexString(),
 * });
 * ```
 */
export function defineType<
  const Wire extends FieldType,
  const Sent extends FieldType = Wire,
  Read = Unchanged,
>(
  definition: Reading<Wire, Sent, Read> & { write?: undefined },
  ...extra: []
): CustomType<Wire, NoInfer<Sent>, Inferred<Read>, Unchanged>;
export function defineType<
  const Wire extends FieldType,
  const Sent extends FieldType = Wire,
  Read = Unchanged,
  Written = [Read] extends [Unchanged] ? unknown : NonNullable<Read>,
>(
  definition: Reading<Wire, Sent, Read> & Writing<Sent, Written>,
  ...extra: []
): CustomType<Wire, NoInfer<Sent>, Inferred<Read>, Inferred<Written>>;
export function defineType(given: object, ...extra: []): CustomType {
  return runFactory('defineType()', extra, () => {
    checkOptions('defineType()', given, OPTIONS);
    const { name, wire, sent, read, write } = given as Definition;
    assertName('defineType()', name);
    if (wire === undefined || ('sent' in given && sent === undefined)) {
      throw new DefinitionError(
        `${name}: "${wire === undefined ? 'wire' : 'sent'}" is undefined. Give a type such as ` +
          'string(), or () => Model if the model is declared later.',
      );
    }
    const codec = {
      name,
      read: read && reader(name, read),
      write: write && synchronous(`${name}: "write"`, write),
    };
    return codecType(codec, wire, sent);
  });
}
