// The code that reads a model, or each variant of a union.
import { isUniversalKey } from '../../model/resolve/record-access.js';
import { ownValue } from '../../support/objects.js';
import { buildObject, code, literal } from '../../support/source-builder.js';
import type { Code } from '../../support/source-builder.js';
import { isRequired } from '../plan/plan.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';
import { hasOwnLateRules } from '../plan/traits.js';
import { blankField } from '../read/empty-text.js';
import type { Generator } from './generator.js';
import { countKeys, isBare } from './input-tests.js';
import { isPresent } from './leaves.js';
import type { Reading } from './leaves.js';
import { below, depthOf, locate } from './position.js';
import type { Position } from './position.js';

// V8 does not optimise a very long function.
const MOST_INLINE_FIELDS = 48;
// Comparing each key with each name is the fastest way to find an unknown one, while they are few.
const MOST_COMPARED_NAMES = 10;

export class ObjectWriter {
  /** The functions that objects have of their own. */
  readonly functions: Code[] = [];
  /** The keys that are read without asking whether they are the object's own. */
  readonly trustedKeys = new Set<string>();
  private readonly names = [new Map<ObjectPlan, string>(), new Map<ObjectPlan, string>()] as const;
  private readonly open = new Set<ObjectPlan>();
  private budget = MOST_INLINE_FIELDS;

  constructor(
    private readonly generator: Generator,
    /** User code may see a value that is refused in the end. */
    private readonly isObserved: boolean,
  ) {}

  readings(plan: ValuePlan, v: string, at: Position, site: string): Reading[] {
    const { shape } = plan;
    if (shape.kind === 'object') return this.reading(plan, shape.object, v, at, site, false);
    if (shape.kind !== 'union') return [];
    return [...shape.variants].flatMap(([name, variant]) => {
      const isVariant = `${v}[${literal(shape.tag)}] === ${literal(name)}`;
      return this.reading(plan, variant, v, at, site, isVariant);
    });
  }

  private reading(
    plan: ValuePlan,
    object: ObjectPlan,
    v: string,
    at: Position,
    site: string,
    isVariant: string | false,
  ): Reading[] {
    if (object.readOrder) return [];
    const { generator } = this;
    const { source, settings } = generator;
    const isCounted = settings.coerce || object.fields.length > MOST_COMPARED_NAMES;
    const count = isCounted ? source.name('unread') : undefined;
    // Reading `constructor` tells V8 the object's shape, which then answers for its prototype.
    const tests = [
      isPresent(v),
      `(${v}.constructor === Object ? Object.getPrototypeOf(${v}) === Object.prototype : ${source.constant(isBare)}(${v}))`,
      isVariant,
      count && `(${count} = ${source.constant(countKeys)}(${v}, ${settings.coerce})) >= 0`,
    ];
    // Written out in place, which V8 runs fastest, until the model repeats or the code grows long.
    const isInPlace = !this.open.has(object) && this.budget > 0;
    const body = generator.enter(plan, v, at, site, !isInPlace, (inside) => [
      hasOwnLateRules(plan) && `${inside.base}.object = ${source.constant(object, 'plan')};`,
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
    const at: Position = { base: 'node', way: [], depth: 0, outerDepth: 'depth' };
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
