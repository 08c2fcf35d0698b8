import { cached } from '../../support/cache.js';
import { ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { parsePath } from '../../support/path.js';
import { assertNotAsync } from '../../support/synchronous.js';
import { readMember } from './orm-records.js';
import type { ResolvedField, ResolvedModel } from './resolved.js';

export type Reader = (record: Dictionary, context?: unknown) => unknown;

/**
 * ORMs define fields as inherited accessors, so inherited properties are read too. The exceptions
 * are names such as `constructor`, which every object inherits.
 */
export function isUniversalKey(key: string): boolean {
  return key in Object.prototype;
}

export function readProperty(record: Dictionary, key: string): unknown {
  return isUniversalKey(key) ? ownValue(record, key) : record[key];
}

/** Like `readProperty`, for a record whose getters may start a query. */
export function readStored(record: Dictionary, key: string): unknown {
  return isUniversalKey(key) ? ownValue(record, key) : readMember(record, key);
}

type Handler = ProxyHandler<{ record: Dictionary }>;

const handlers = /* @__PURE__ */ new WeakMap<object, Handler>();

/** Lends a plain row the getters and methods of the model's class, which may call each other. */
function asInstance(prototype: object, record: Dictionary): object {
  if (Object.prototype.isPrototypeOf.call(prototype, record)) return record;
  const handler = cached(handlers, prototype, (): Handler => ({
    get(target, key, receiver): unknown {
      const member: unknown = Reflect.get(target.record, key);
      const isData = member !== undefined && typeof member !== 'function';
      if (key in prototype && !isData) return Reflect.get(prototype, key, receiver);
      return typeof member === 'function' ? member.bind(target.record) : member;
    },
    has: (target, key) => key in target.record || key in prototype,
  }));
  return new Proxy({ record }, handler);
}

/** Reads the key at index `depth` of a path. `holder` is never `null` or `undefined`. */
export type MemberReader = (holder: Dictionary, key: string, depth: number) => unknown;

function pathReader(text: string, readMember: MemberReader): Reader {
  const path = parsePath(text);
  return (record) => {
    let value: unknown = record;
    for (let depth = 0; depth < path.length; depth++) {
      if (value === null || value === undefined) return undefined;
      value = readMember(value as Dictionary, path[depth] as string, depth);
    }
    return value;
  };
}

/** Refuses an async `From`. Only a field that will be computed is checked: elsewhere it is harmless. */
export function assertSynchronous(model: ResolvedModel, field: ResolvedField): void {
  if (field.from) assertNotAsync(`${model.name}.${field.key}: the function of From`, field.from);
}

/** The function that computes a getter or a `From` field; `undefined` for a stored field. */
export function computerOf(
  model: ResolvedModel,
  field: ResolvedField,
  readMember: MemberReader = (holder, key) => holder[key],
): Reader | undefined {
  const { prototype } = model;
  const { from } = field;
  if (typeof from === 'string') return pathReader(from, readMember);
  if (from || !field.isGetter || !prototype) return from;
  return (record): unknown => Reflect.get(prototype, field.key, asInstance(prototype, record));
}
