// The code that reads a model, or each variant of a union.
import { isUniversalKey } from '../../model/resolve/record-access.js';
import { isRecord, ownValue } from '../../support/objects.js';
import { buildObject, code, literal } from '../../support/source-builder.js';
import type { Code, SourceBuilder } from '../../support/source-builder.js';
import { isRequired } from '../plan/plan.js';
import { hasOwnDeferredRules } from '../plan/rule-queries.js';
import type { ObjectPlan, ValuePlan } from '../plan/value-plan.js';
import { blankField } from '../read/empty-text.js';
import type { Blank } from '../read/empty-text.js';
import type { Settings } from '../settings.js';
import { isPresent } from './leaves.js';
import type { FastPath } from './leaves.js';
import { below, depthOf, enter, slotFor } from './position.js';
import type { Position, Slot } from './position.js';

// V8 does not optimise a very long function.
const MOST_INLINE_FIELDS = 48;
// Up to this many fields, comparing each key with each name finds unknown keys 30% faster than a Set.
const MOST_COMPARED_NAMES = 10;

const CLOSING_BRACKET = 93;

/** An object with no prototype, as query parsers make them. */
function isBare(value: unknown): boolean {
  return Object.getPrototypeOf(value) === null && isRecord(value);
}

/** Gives -1 under `coerce` for a key such as `ids[0]`, or the empty key that is left of `ids[]`. */
function countKeys(input: object, coerce: boolean): number {
  const keys = Object.keys(input);
  return coerce &&
    keys.some((key) => key === '' || key.charCodeAt(key.length - 1) === CLOSING_BRACKET)
    ? -1
    : keys.length;
}

export class ObjectWriter {
  /** The functions of the objects that are not written inline. */
  readonly functions: Code[] = [];
  /** The keys that are read without asking whether they are the object's own. */
  readonly trustedKeys = new Set<string>();
  private readonly names = [new Map<ObjectPlan, string>(), new Map<ObjectPlan, string>()] as const;
  private readonly open = new Set<ObjectPlan>();
  private budget = MOST_INLINE_FIELDS;

  constructor(
    private readonly source: SourceBuilder,
    private readonly settings: Settings,
    private readonly writeField: (slot: Slot, blank: Blank) => Code,
    /** User code may see the value of invalid input, so a missing field must not become a key. */
    private readonly isObserved: boolean,
  ) {}

  fastPaths(slot: Slot): FastPath[] {
    const { shape } = slot.plan;
    if (shape.kind === 'object') return this.fastPath(slot, shape.object);
    if (shape.kind !== 'union') return [];
    return [...shape.variants].flatMap(([name, variant]) =>
      this.fastPath(slot, variant, `${slot.v}[${literal(shape.tag)}] === ${literal(name)}`),
    );
  }

  private fastPath(slot: Slot, object: ObjectPlan, tagTest?: string): FastPath[] {
    if (object.readOrder || object.countsKeys) return [];
    const { source, settings } = this;
    const { plan, v, at } = slot;
    const isCounted = settings.coerce || object.fields.length > MOST_COMPARED_NAMES;
    const count = isCounted ? source.name('unread') : undefined;
    // Once `constructor` has been read, V8 knows the hidden class and `getPrototypeOf` is free.
    const tests = [
      isPresent(v),
      `(${v}.constructor === Object ? Object.getPrototypeOf(${v}) === Object.prototype : ${source.constant(isBare)}(${v}))`,
      tagTest,
      ...object.fields.flatMap(({ aliases = [] }) =>
        aliases.map((alias) => `!(${literal(alias)} in ${v})`),
      ),
      count && `(${count} = ${source.constant(countKeys)}(${v}, ${settings.coerce})) >= 0`,
    ];
    // A call for each nested object would make a check 70% slower, so they are written inline
    // until the model repeats or the code grows long.
    const isInPlace = !this.open.has(object) && this.budget > 0;
    const body = enter(source, slot, !isInPlace, (inside) => [
      hasOwnDeferredRules(plan) && `${inside.base}.object = ${source.constant(object, 'plan')};`,
      isInPlace
        ? this.fields(slotFor(source, plan, v, inside), object, count)
        : `${v} = ${this.functionFor(plan, object, isCounted)}(${v}, run, ${inside.base}, ${depthOf(at)}, ${count});`,
    ]);
    return [{ variable: count, test: tests.filter(Boolean).join(' && '), body }];
  }

  private functionFor(plan: ValuePlan, object: ObjectPlan, isCounted: boolean): string {
    const names = this.names[plan.isClosed ? 1 : 0];
    const known = names.get(object);
    if (known) return known;
    const name = this.source.name(`read ${object.model.name}`);
    names.set(object, name);
    const at: Position = { base: 'node', entries: [], depth: 0, outerDepth: 'depth' };
    const slot = slotFor(this.source, plan, 'value', at);
    this.functions.push(code`
      function ${name}(value, run, node, depth, unread) {
        ${this.fields(slot, object, isCounted ? 'unread' : undefined)}
        return value;
      }`);
    return name;
  }

  /** `count` is the variable with the number of keys, if they were counted. */
  private fields(slot: Slot, object: ObjectPlan, count?: string): Code {
    const { source, settings } = this;
    const { v, at } = slot;
    this.budget -= object.fields.length;
    this.open.add(object);
    const members = object.fields.map((field) => {
      const { key, wireName, order, value } = field;
      const variable = source.name(key);
      const position = below(at, { segment: wireName, order, key }, object);
      const lines = code`
        let ${variable} = ${this.load(v, wireName)};
        ${count && `if (${variable} !== undefined) ${count}--;`}
        ${this.writeField(slotFor(source, value, variable, position), blankField(value, settings))}`;
      const isSure = !this.isObserved && isRequired(object, field) && !value.dropsNull;
      return { key, variable, lines, condition: isSure ? undefined : `${variable} !== undefined` };
    });
    this.open.delete(object);
    return [
      members.map(({ lines }) => lines),
      this.unknownKeys(slot, object, count),
      buildObject(v, members),
    ];
  }

  private load(v: string, key: string): string {
    const name = literal(key);
    if (isUniversalKey(key)) return `${this.source.constant(ownValue)}(${v}, ${name})`;
    this.trustedKeys.add(key);
    return `${v}[${name}]`;
  }

  private unknownKeys({ plan, v, site }: Slot, object: ObjectPlan, count?: string): Code {
    const { source, settings } = this;
    const isUnknown = count
      ? [`!${source.constant(object.writableNames, 'names')}.has(key)`]
      : [...object.writableNames].map((name) => `key !== ${literal(name)}`);
    isUnknown.push(`Object.prototype.hasOwnProperty.call(${v}, key)`, `${v}[key] !== undefined`);
    const onUnknown =
      settings.unknown === 'reject' || plan.isClosed
        ? [`run.refuseKeys(${site}, ${source.constant(object, 'plan')}, ${v});`, 'break;']
        : `run.ignore(${site}, key);`;
    return code`
      ${count && `if (${count} > 0)`} for (const key in ${v}) {
        if (${isUnknown.join(' && ')}) {
          ${onUnknown}
        }
      }`;
  }
}
