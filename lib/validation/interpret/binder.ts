// The first half of a check: builds a fresh, converted value from the writable fields.
import { isList, isPlainObject, isRecord, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { formatPath } from '../../support/path.js';
import { groupBrackets, listFromText } from '../read/brackets.js';
import { Place, plainFinding } from '../findings.js';
import type { Finding, Findings } from '../findings.js';
import type { Journal } from './journal.js';
import type { ObjectPlan, ValuePlan } from '../plan/plan.js';
import {
  emptyTextIsAbsent,
  readPrimitive,
  readScalar,
  readText,
  Refusal,
  settleLeaf,
  transformScalar,
} from '../read/scalars.js';
import type { Settings } from '../settings.js';
import { markUpwards, segmentsOf, ValueNode } from './value-node.js';

export class Binder {
  readonly ignored: string[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly findings: Findings,
    private readonly journal: Journal | undefined,
  ) {}

  bind(plan: ValuePlan, input: unknown): ValueNode {
    const root = new ValueNode(plan, undefined, '', 0);
    if (input === undefined) this.findings.endWith(root, plainFinding('Missing', 'Missing'));
    else this.readElement(root, input, 0);
    return root;
  }

  private mistype(node: ValueNode, finding: Finding): undefined {
    node.isMistyped = true;
    markUpwards(node, 'isIncomplete');
    this.findings.add(node, finding, Place.OwnRules);
  }

  private refuse(node: ValueNode, { code, messageKey }: Refusal): undefined {
    return this.mistype(node, plainFinding(code, messageKey));
  }

  private once(run: () => unknown): unknown {
    return this.journal ? this.journal.replayOr(run) : run();
  }

  /** `depth` counts the containers around the value. Gives `undefined` for a mistyped one. */
  private read(node: ValueNode, raw: unknown, depth: number, isDefault = false): unknown {
    const { plan } = node;
    const { shape } = plan;
    const transformation = isDefault ? undefined : plan.transformation;
    switch (shape.kind) {
      case 'list': {
        let list: unknown = this.settings.coerce ? listFromText(raw) : raw;
        if (transformation && isList(list)) list = this.reshape(node, [...list]);
        if (!isList(list)) return this.refuse(node, new Refusal('Type.list'));
        return this.enter(node, depth) && this.readList(node, shape.element, list, depth + 1);
      }
      case 'map':
      case 'object':
      case 'union': {
        const input = transformation && isRecord(raw) ? this.reshape(node, { ...raw }) : raw;
        if (!isRecord(input)) return this.refuse(node, new Refusal('Type.object'));
        if (!this.enter(node, depth)) return undefined;
        if ('element' in shape) return this.readMap(node, shape.element, input, depth + 1);
        if (shape.kind === 'object') return this.readObject(node, shape.object, input, depth + 1);
        const variant = shape.variants.get(ownValue(input, shape.tag) as string);
        if (variant) return this.readObject(node, variant, input, depth + 1);
        const values = [...shape.variants.keys()];
        return this.mistype(node, plainFinding('OneOf', 'OneOf', { values }, [shape.tag]));
      }
      case 'json':
        return this.readJson(node, raw, depth);
      default: {
        const read = readScalar(plan, raw, this.settings);
        if (read instanceof Refusal) return this.refuse(node, read);
        if (!transformation) return read;
        const transform = (): unknown => transformScalar(plan, read);
        const value = transformation.methods ? transform() : this.once(transform);
        return value instanceof Refusal ? this.refuse(node, value) : value;
      }
    }
  }

  /** The transform of a list or object runs before the types of its members are known. */
  private reshape(node: ValueNode, container: object): unknown {
    try {
      return node.plan.transformation?.apply(container);
    } catch (error) {
      this.findings.holdBack(node, error);
      return container;
    }
  }

  private enter(node: ValueNode, depth: number): true | undefined {
    const { maxDepth } = this.settings;
    node.children = [];
    if (depth < maxDepth) return true;
    this.findings.endWith(node, plainFinding('Depth', 'Depth', { maxDepth }));
    return undefined;
  }

  /** A value with no field around it cannot be absent, and is `null` only if its type says so. */
  private readElement(node: ValueNode, raw: unknown, depth: number): unknown {
    const { shape, isNullable } = node.plan;
    node.value = raw === null || raw === undefined ? raw : this.read(node, raw, depth);
    const isGap = node.value === undefined || (node.value === null && !isNullable);
    if (!isGap || node.isMistyped) return node.value;
    const kind = shape.kind === 'map' || shape.kind === 'union' ? 'object' : shape.kind;
    return (node.value = this.refuse(node, new Refusal(`Type.${kind}` as 'Type.object')));
  }

  private isEmptyText(plan: ValuePlan, raw: unknown): boolean {
    return raw === '' && this.settings.coerce && emptyTextIsAbsent(plan);
  }

  private readList(
    node: ValueNode,
    plan: ValuePlan,
    list: readonly unknown[],
    depth: number,
  ): unknown[] {
    const result: unknown[] = [];
    for (let index = 0; index < list.length && !this.findings.isClosed; index++) {
      if (this.isEmptyText(plan, list[index])) continue;
      result.push(this.readElement(node.addChild(plan, index, index), list[index], depth));
    }
    return result;
  }

  private readMap(node: ValueNode, plan: ValuePlan, raw: Dictionary, depth: number): Dictionary {
    const input = this.settings.coerce ? groupBrackets(raw, () => true) : raw;
    const result: Dictionary = {};
    for (const [order, key] of Object.keys(input).entries()) {
      if (this.findings.isClosed) break;
      const member = input[key];
      if (member === undefined || this.isEmptyText(plan, member)) continue;
      if (!this.acceptsKey(node, key)) continue;
      result[key] = this.readElement(node.addChild(plan, key, order), member, depth);
    }
    return result;
  }

  /** For keys that the client chooses. `__proto__` would endanger any later merge of the value. */
  private acceptsKey(node: ValueNode, key: string): boolean {
    if (key === '__proto__') this.skipKey(node, key, -1);
    else if (readText(key, this.settings) instanceof Refusal) {
      this.findings.add(node, plainFinding('Encoding', 'Encoding', {}, [key]), Place.UnknownKeys);
    } else return true;
    return false;
  }

  private readJson(node: ValueNode, raw: unknown, depth: number): unknown {
    if (raw === null) return null;
    if (!isList(raw) && !isPlainObject(raw)) {
      const value = readPrimitive(raw, this.settings, 'Type.json');
      return value instanceof Refusal ? this.refuse(node, value) : value;
    }
    if (!this.enter(node, depth)) return undefined;
    const result = (isList(raw) ? [] : {}) as Dictionary;
    let order = 0;
    for (const [key, member] of isList(raw) ? raw.entries() : Object.entries(raw)) {
      if (this.findings.isClosed) break;
      if (typeof key === 'string' && (member === undefined || !this.acceptsKey(node, key)))
        continue;
      // Not kept among the children: the field's rules concern the whole value.
      const inner = new ValueNode(node.plan, node, key, order++);
      result[key] = this.readJson(inner, member, depth + 1);
    }
    return result;
  }

  private readObject(
    node: ValueNode,
    plan: ObjectPlan,
    raw: Dictionary,
    depth: number,
  ): Dictionary {
    const { writableNames } = plan;
    const input = this.settings.coerce
      ? groupBrackets(raw, (name, key) => writableNames.has(name) && !writableNames.has(key))
      : raw;
    const result: Dictionary = {};
    let unread = Object.keys(input).length;
    node.object = plan;
    for (const field of plan.fields) {
      if (this.findings.isClosed) return result;
      const sent = ownValue(input, field.wireName);
      if (sent !== undefined) unread--;
      const settled = settleLeaf(field.value, sent, this.settings);
      if (settled !== undefined) {
        result[field.key] = settled;
        continue;
      }
      const child = new ValueNode(field.value, node, field.wireName, field.order);
      const value = this.readField(child, sent, depth);
      if (value === undefined && plan.isPartial && !child.isMistyped) continue;
      node.children?.push(child);
      child.value = value === null && field.value.dropsNull ? undefined : value;
      if (child.value !== undefined) result[field.key] = child.value;
    }
    if (unread === 0) return result;
    for (const key of Object.keys(input)) {
      if (writableNames.has(key) || input[key] === undefined) continue;
      if (this.findings.isClosed) break;
      this.skipKey(
        node,
        key,
        plan.model.fields.findIndex((field) => field.wireName === key),
      );
    }
    return result;
  }

  private readField(node: ValueNode, raw: unknown, depth: number): unknown {
    const { fallback } = node.plan;
    if (raw === null) return null;
    const isAbsent = raw === undefined || this.isEmptyText(node.plan, raw);
    const value = isAbsent ? undefined : this.read(node, raw, depth);
    if (value !== undefined || !fallback || node.isMistyped || this.findings.isClosed) return value;
    const made = fallback.fixed ? fallback.make() : this.once(fallback.make);
    return made === null || made === undefined ? made : this.read(node, made, depth, true);
  }

  /** `order` is the place of the declared field with this name, or -1. */
  private skipKey(node: ValueNode, key: string, order: number): void {
    if (this.settings.unknown === 'reject' || node.plan.isClosed) {
      const code = order < 0 ? 'Unknown' : 'NotWritable';
      const place = order < 0 ? Place.UnknownKeys : order;
      this.findings.add(node, plainFinding(code, code, {}, [key]), place);
    } else if (this.ignored.length < this.settings.maxErrors) {
      this.ignored.push(formatPath([...segmentsOf(node), key]));
    }
  }
}
