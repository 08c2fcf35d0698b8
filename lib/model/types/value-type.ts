import { mixed } from 'yup';
import { DefinitionError, nameOf } from '../../support/definition-error.js';
import { runFactory } from '../../support/options.js';
import { inheritWarnings } from '../../support/warnings.js';
import type { YupSchema } from '../../yup/schema.js';
import type { Leaf } from './leaf.js';

/** The run-time value of a type such as `decimal()` or `enumOf()`. */
export interface LeafType {
  readonly kind: 'value';
  readonly shape: Leaf;
  /** The type's default, as a yup schema, so that it is applied wherever yup's defaults are. */
  readonly schemas: readonly YupSchema[];
}

/** A default is read like input, so it is kept in the form that it has on the wire. */
function defaultSchema({ send }: Leaf, value: unknown): YupSchema {
  if (!send) throw new DefinitionError('default(): a file cannot have a default. Remove it.');
  const onWire = send.convert?.(value);
  if (onWire === undefined) {
    throw new DefinitionError(`default(): expected ${send.expected}, got ${nameOf(value)}.`);
  }
  return mixed().default(onWire) as unknown as YupSchema;
}

/** What a type's factory returns. `never` fits the static type that each factory declares. */
export function valueType(shape: Leaf, schemas: readonly YupSchema[] = []): never {
  const type: LeafType & { default: unknown } = {
    kind: 'value',
    shape,
    schemas,
    default(value: unknown, ...extra: []): object {
      return runFactory('default()', extra, () => {
        inheritWarnings(type);
        return valueType(shape, [defaultSchema(shape, value)]);
      });
    },
  };
  return Object.freeze(type) as never;
}
