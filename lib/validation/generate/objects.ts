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
import { below, depthOf, locate } from './position.js';
import type { Position } from './position.js';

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

/** What an object needs of the generator, which writes the code for its fields. */
export interface ValueWriter {
  readonly source: SourceBuilder;
  readonly settings: Settings;
  /** Code that replaces `v` with its converted value. `blank` is what empty text means there. */
  value(plan: ValuePlan, v: string, at: Position, blank: Blank): Code;
  /** Wraps a container's code. It gets a node for deferred rules, `ConvertGroup` or `needsNode`. */
  enter(
    plan: ValuePlan,
    v: string,
    at: Position,
    site: string,
    needsNode: boolean,
    write: (inside: Position) => Code,
  ): Code;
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
    private readonly generator: ValueWriter,
    /** User code may see the value of invalid input, so a missing field must not become a key. */
    private readonly isObserved: boolean,
  ) {}

  fastPaths(plan: ValuePlan, v: string, at: Position, site: string): FastPath[] {
    const { shape } = plan;
    if (shape.kind === 'object') return this.fastPath(plan, shape.object, v, at, site, false);
    if (shape.kind !== 'union') return [];
    return [...shape.variants].flatMap(([name, variant]) => {
      const isVariant = `${v}[${literal(shape.tag)}] === ${literal(name)}`;
      return this.fastPath(plan, variant, v, at, site, isVariant);
    });
  }

  private fastPath(
    plan: ValuePlan,
    object: ObjectPlan,
    v: string,
    at: Position,
    site: string,
    isVariant: string | false,
  ): FastPath[] {
    if (object.readOrder || object.countsKeys) return [];
    const { generator } = this;
    const { source, settings } = generator;
    const isCounted = settings.coerce || object.fields.length > MOST_COMPARED_NAMES;
    const count = isCounted ? source.name('unread') : undefined;
    // Once `constructor` has been read, V8 knows the hidden class and `getPrototypeOf` is free.
    const tests = [
      isPresent(v),
      `(${v}.constructor === Object ? Object.getPrototypeOf(${v}) === Object.prototype : ${source.constant(isBare)}(${v}))`,
      isVariant,
      ...object.fields.flatMap(({ aliases = [] }) =>
        aliases.map((alias) => `!(${literal(alias)} in ${v})`),
      ),
      count && `(${count} = ${source.constant(countKeys)}(${v}, ${settings.coerce})) >= 0`,
    ];
    // A call for each nested object would make a check 70% slower, so they are written inline
    // until the model repeats or the code grows long.
    const isInPlace = !this.open.has(object) && this.budget > 0;
    const body = generator.enter(plan, v, at, site, !isInPlace, (inside) => [
      hasOwnDeferredRules(plan) && `${inside.base}.object = ${source.constant(object, 'plan')};`,
      isInPlace
        ? this.fields(plan, object, v, inside, count)
        : `${v} = ${this.functionFor(plan, object, isCounted)}(${v}, run, ${inside.base}, ${depthOf(at)}, ${count});`,
    ]);
    return [{ variable: count, test: tests.filter(Boolean).join(' && '), body }];
  }

  private functionFor(plan: ValuePlan, object: ObjectPlan, isCounted: boolean): string {
    const names = this.names[plan.isClosed ? 1 : 0];
    const known = names.get(object);
    if (known) return known;
    const name = this.generator.source.name(`read ${object.model.name}`);
    names.set(object, name);
    const at: Position = { base: 'node', entries: [], depth: 0, outerDepth: 'depth' };
    this.functions.push(code`
      function ${name}(value, run, node, depth, unread) {
        ${this.fields(plan, object, 'value', at, isCounted ? 'unread' : undefined)}
        return value;
      }`);
    return name;
  }

  /** `count` is the variable with the number of keys, if they were counted. */
  private fields(
    plan: ValuePlan,
    object: ObjectPlan,
    v: string,
    at: Position,
    count: string | undefined,
  ): Code {
    const { generator } = this;
    const { source, settings } = generator;
    this.budget -= object.fields.length;
    this.open.add(object);
    const members = object.fields.map((field) => {
      const { key, wireName, order, value } = field;
      const variable = source.name(key);
      const position = below(at, { segment: wireName, order, key }, object);
      const lines = code`
        let ${variable} = ${this.load(v, wireName)};
        ${count && `if (${variable} !== undefined) ${count}--;`}
        ${generator.value(value, variable, position, blankField(value, settings))}`;
      const isSure = !this.isObserved && isRequired(object, field) && !value.dropsNull;
      return { key, variable, lines, condition: isSure ? undefined : `${variable} !== undefined` };
    });
    this.open.delete(object);
    return [
      members.map(({ lines }) => lines),
      this.unknownKeys(plan, object, v, at, count),
      buildObject(v, members),
    ];
  }

  private load(v: string, key: string): string {
    const name = literal(key);
    if (isUniversalKey(key)) return `${this.generator.source.constant(ownValue)}(${v}, ${name})`;
    this.trustedKeys.add(key);
    return `${v}[${name}]`;
  }

  private unknownKeys(
    plan: ValuePlan,
    object: ObjectPlan,
    v: string,
    at: Position,
    count: string | undefined,
  ): Code {
    const { source, settings } = this.generator;
    const site = locate(source, plan, at);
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
