import { assertCalled } from '../model/declare/annotation.js';
import type { FieldAnnotation } from '../model/declare/annotation.js';
import type { ConstraintContext } from '../model/declare/constraint.js';
import { fingerprintOf, identityOf, keyFieldsOf } from '../model/resolve/identity.js';
import { readProperty } from '../model/resolve/record-access.js';
import { elementTypesOf, modelsOf } from '../model/resolve/resolved.js';
import type { ResolvedField, ResolvedType } from '../model/resolve/resolved.js';
import { assertName, DefinitionError } from '../support/definition-error.js';
import { isList, isObject, isPlainObject } from '../support/objects.js';
import type { Dictionary } from '../support/objects.js';
import { builtIn } from './built-in.js';
import type { ConstraintOptions } from './define.js';

/** Like `identityOf`, but each value inside a record, a list or a map is identified by its own type. */
function identityWithin(
  type: ResolvedType | undefined,
  value: unknown,
  around: unknown[] = [],
): string {
  if (!type || value === null || around.includes(value)) return fingerprintOf(value);
  const { shape } = type;
  // The `write` of a type with a `sent` takes a stored value, and not what `read` gave.
  if (shape.kind === 'codec' && shape.sent !== shape.wire) return fingerprintOf(value);
  const [models, elements] = [modelsOf(type), elementTypesOf(type)];
  const hasMembers = shape.kind !== 'codec' && models.length + elements.length > 0;
  if (!hasMembers || !(isPlainObject(value) || isList(value))) return identityOf(type, value);
  const members = value as Dictionary;
  const model =
    shape.kind === 'union' ? shape.variants().get(members[shape.tag] as string) : models[0];
  const identify = (key: string): string => {
    const field = model?.fields.find((each) => each.key === key);
    const inner = field?.type ?? elements[shape.kind === 'tuple' ? Number(key) : 0];
    const identity =
      members[key] === null ? '' : `=${identityWithin(inner, members[key], [...around, value])}`;
    // The length keeps the members apart, whatever text they hold.
    return `${JSON.stringify(key)}${identity.length}${identity}`;
  };
  const keys = Object.keys(members).filter((key) => members[key] !== undefined);
  return keys.sort().map(identify).join();
}

type Check = (list: unknown, ctx: ConstraintContext) => boolean;

/** `identify` gives `undefined` for an element that repeats nothing. */
function refusingRepeats(identify: (element: unknown) => string | undefined, key?: string): Check {
  return (list, { report }) => {
    const seen = new Set<string>();
    for (const [index, element] of [...(list as Iterable<unknown>)].entries()) {
      const identity = identify(element);
      if (identity === undefined) continue;
      if (seen.has(identity)) report({ path: key === undefined ? [index] : [index, key] });
      seen.add(identity);
    }
    return true;
  };
}

function byKey(element: ResolvedType, key: string): Check {
  const where = `Unique('${key}')`;
  const fields = keyFieldsOf(where, element, key);
  if (fields.some(({ isGetter, from, access }) => isGetter || (from && !access.writers?.length))) {
    throw new DefinitionError(`${where}: "${key}" is computed. Name a field that the input holds.`);
  }
  const { type } = fields[0] as ResolvedField;
  return refusingRepeats((record) => {
    const value = isObject(record) ? readProperty(record, key) : undefined;
    return value === null || value === undefined ? undefined : identityWithin(type, value);
  }, key);
}

const unique = /* @__PURE__ */ builtIn({
  name: 'Unique',
  // Without traits it gets the context of a user's rule, which it needs to report paths.
  traits: undefined,
  types: ['list'],
  validate: /* @__PURE__ */ refusingRepeats((element) => fingerprintOf(element)),
  jsonSchema: ({ key }) => (key === undefined ? { uniqueItems: true } : undefined),
  fit(shape, { key }) {
    const { kind, element } = shape as { kind: string; element?: ResolvedType };
    if (kind === 'codec') {
      throw new DefinitionError(
        'Unique() cannot check what a type of your own gives. Put it on the list inside.',
      );
    }
    if (typeof key === 'string' && element) return { validate: byKey(element, key) };
    if (key === undefined) {
      const validate = refusingRepeats((each) => identityWithin(element, each));
      return element && { validate, jsonSchema: { uniqueItems: true } };
    }
    throw new DefinitionError('Unique() with a key needs a list of a model, such as [Line].');
  },
});

type List = readonly unknown[] | ReadonlySet<unknown>;

/**
 * No value of the list is repeated. With a key, no two of its records have the same value there.
 *
 * ```ts
 * const tags = Field([string()], Unique());
 * const lines = Field([Line], Unique('sku'));
 * ```
 */
export function Unique(options?: ConstraintOptions): FieldAnnotation<List>;
export function Unique(key: string | undefined, options?: ConstraintOptions): FieldAnnotation<List>;
export function Unique(...args: unknown[]): unknown {
  assertCalled('Unique', args);
  const [key, ...options] = isObject(args[0]) ? [undefined, ...args] : args;
  if (key !== undefined) assertName('Unique()', key);
  return unique(options, key === undefined ? {} : { key });
}
