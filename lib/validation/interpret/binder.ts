// The first half of a check: builds a fresh, converted value from the writable fields.
import { readPrimitive } from '../../model/types/mixed.js';
import { Refusal } from '../../model/types/reading.js';
import { isFile, Upload } from '../../model/types/upload.js';
import { isList, isPlainObject, isRecord, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { plainFinding } from '../findings.js';
import { lookupInWire } from '../plan/codecs.js';
import { inDeclaredOrder } from '../plan/read-order.js';
import type { Decoding, ObjectPlan, UnionPlan, ValuePlan } from '../plan/value-plan.js';
import { elementsOf } from '../plan/walks.js';
import { groupBrackets } from '../read/brackets.js';
import { listFrom, recordFrom } from '../read/containers.js';
import { blankElement, blankField, blankPosition } from '../read/empty-text.js';
import { readScalar, readValidLeaf, wrongType } from '../read/scalars.js';
import { YupConverter } from './converter.js';
import { CheckState } from './rule-context.js';
import { runRules } from './rule-runner.js';
import { markMistyped, ValueNode } from './value-node.js';

/** What a codec gave to generated code. The interpreter takes it from here, so `read` runs once. */
export class Decoded {
  constructor(readonly value: unknown) {}
}

export class Binder extends YupConverter {
  bind(root: ValueNode, input: unknown): void {
    if (input === undefined) this.findings.endWith(root, plainFinding('Missing', 'Missing'));
    else this.readElement(root, input, 0);
  }

  /** `depth` counts the containers around the value. Gives `undefined` for a mistyped one. */
  private read(node: ValueNode, raw: unknown, depth: number, transforms: boolean): unknown {
    const { plan } = node;
    if (plan.decoding) return this.decode(node, plan.decoding, raw, depth, transforms);
    const { shape } = plan;
    const { coerce } = this.settings;
    switch (shape.kind) {
      case 'list':
      case 'tuple': {
        // A single uploaded file counts as a list of one, even without `coerce`.
        let list: unknown =
          coerce || raw instanceof Upload ? listFrom(plan, raw, this.settings) : raw;
        if (transforms) list = this.transformContainer(node, list, raw);
        if (list === null || list === undefined) return list;
        if (list instanceof Refusal) return this.refuse(node, list, raw);
        if (!isList(list) || ('elements' in shape && list.length !== shape.elements.length)) {
          return this.refuse(node, wrongType(plan), raw);
        }
        return this.enter(node, depth) && this.readList(node, list, depth + 1);
      }
      case 'map':
      case 'object':
      case 'union': {
        let input = coerce ? recordFrom(raw) : raw;
        if (transforms) input = this.transformContainer(node, input, raw);
        if (input === null || input === undefined) return input;
        if (input instanceof Refusal) return this.refuse(node, input, raw);
        if (!isRecord(input)) return this.refuse(node, wrongType(plan), raw);
        if (!this.enter(node, depth)) return undefined;
        if ('element' in shape) return this.readMap(node, shape.element, input, depth + 1);
        if (shape.kind === 'object') return this.readObject(node, shape.object, input, depth + 1);
        const variant = this.variantFor(node, shape, ownValue(input, shape.tag) as string);
        return variant && this.readObject(node, variant, input, depth + 1);
      }
      case 'json':
        return this.readJson(node, raw, depth);
      default: {
        const read = readScalar(plan, raw, this.settings);
        const value = transforms ? this.transformScalar(node, read, raw) : read;
        return value instanceof Refusal ? this.refuse(node, value, raw) : value;
      }
    }
  }

  /** Reads and checks a value as its type's `wire`, and only then gives it to the codec. */
  protected decode(
    node: ValueNode,
    { codec, wire }: Decoding,
    raw: unknown,
    depth: number,
    transforms: boolean,
  ): unknown {
    const settle = (value: unknown): unknown =>
      value instanceof Refusal ? this.refuse(node, value) : value;
    if (raw instanceof Decoded) return settle(raw.value);
    const { plan } = node;
    node.plan = wire;
    if (wire.branch) this.chooseBranch(node, raw);
    const value = (node.value = this.read(node, raw, depth, transforms));
    const isNullish = value === null || value === undefined;
    if (!isNullish) {
      // The rules of the wire see this value as the root.
      const state = new CheckState(node, this.environment, this.findings, false);
      state.isInOrder = false;
      if (runRules(state, undefined)) throw lookupInWire(codec.name, 'a test that gives a promise');
    }
    node.plan = plan;
    node.children = node.object = undefined;
    if (node.hasViolation || node.hasMistyped || this.findings.isClosed)
      return void markMistyped(node);
    return isNullish || !codec.read ? value : settle(codec.read(value));
  }

  /** Reads a value that may be `null` or absent. As in yup, a default is not transformed. */
  private readOrFill(node: ValueNode, raw: unknown, depth: number): unknown {
    const { transformation, fallback } = node.plan;
    const isNullish = raw === null || raw === undefined;
    const value = isNullish ? raw : this.read(node, raw, depth, true);
    if (raw === null ? !transformation : value !== undefined || !fallback) return value;
    const made = this.fill(node, raw === null ? null : undefined);
    return made === null || made === undefined ? made : this.read(node, made, depth, false);
  }

  /** Reads an element or the whole input. It cannot be absent, and is `null` only if nullable. */
  readElement(node: ValueNode, raw: unknown, depth: number): unknown {
    if (node.plan.branch) this.chooseBranch(node, raw);
    node.value = this.readOrFill(node, raw, depth);
    const isNullish = node.value === undefined || (node.value === null && !node.plan.isNullable);
    if (!isNullish || node.isMistyped) return node.value;
    return (node.value = this.refuse(node, wrongType(node.plan), raw));
  }

  protected variantFor(node: ValueNode, union: UnionPlan, name: string): ObjectPlan | undefined {
    return union.variants.get(name) ?? this.refuseTag(node, union, name);
  }

  /** `read` takes the place of `readElement`. */
  protected readList(
    node: ValueNode,
    list: readonly unknown[],
    depth: number,
    read?: (child: ValueNode, member: unknown) => unknown,
  ): unknown[] {
    const plans = elementsOf(node.plan);
    const isTuple = node.plan.shape.kind === 'tuple';
    const blankOf = isTuple ? blankPosition : blankElement;
    const result: unknown[] = [];
    let end = list.length;
    while (list[end - 1] === '') end--;
    for (let index = 0; index < list.length && !this.findings.isClosed; index++) {
      const plan = plans[isTuple ? index : 0] as ValuePlan;
      let member = list[index];
      if (member === '' && (member = blankOf(plan, this.settings)) === undefined) {
        // Forms put a blank hidden input first and spare inputs last. Any other blank holds a place.
        const holdsPlace = index > 0 && index < end && !isFile(plan.shape);
        if (holdsPlace)
          this.refuse(node.addChild(plan, index, index), new Refusal('Type.blank'), '');
      } else {
        const child = node.addChild(plan, index, index);
        result.push(read ? read(child, member) : this.readElement(child, member, depth));
      }
    }
    return result;
  }

  protected readMap(node: ValueNode, plan: ValuePlan, raw: Dictionary, depth: number): Dictionary {
    const input = this.settings.coerce ? groupBrackets(raw, () => true) : raw;
    const result: Dictionary = {};
    for (const [order, key] of Object.keys(input).entries()) {
      if (this.findings.isClosed) break;
      const member = input[key] === '' ? blankElement(plan, this.settings) : input[key];
      if (member === undefined || !this.acceptsKey(node, key)) continue;
      result[key] = this.readElement(node.addChild(plan, key, order), member, depth);
    }
    return result;
  }

  protected readJson(node: ValueNode, raw: unknown, depth: number): unknown {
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
      // This node only gives errors their path. It is no child, since the rules see the whole value.
      const inner = new ValueNode(node.plan, node, key, order++);
      result[key] = this.readJson(inner, member, depth + 1);
    }
    return result;
  }

  protected readObject(
    node: ValueNode,
    plan: ObjectPlan,
    raw: Dictionary,
    depth: number,
  ): Dictionary {
    const { writableNames } = (node.object = plan);
    const input = this.settings.coerce
      ? groupBrackets(raw, (name, key) => writableNames.has(name) && !writableNames.has(key))
      : raw;
    const result: Dictionary = {};
    let unread = Object.keys(input).length;
    const around = this.siblings;
    this.siblings = undefined;
    for (const field of plan.readOrder ?? plan.fields) {
      if (this.findings.isClosed) return result;
      const name = field.aliases ? this.nameSent(node, field, input) : field.wireName;
      const sent = ownValue(input, name);
      if (sent !== undefined) unread--;
      const settled = readValidLeaf(field.value, sent, this.settings);
      if (settled !== undefined) {
        result[field.key] = settled;
        continue;
      }
      const child = new ValueNode(field.value, node, name, field.order);
      if (plan.readOrder) this.siblings = result;
      if (!this.readField(child, sent, depth, plan)) continue;
      node.children?.push(child);
      if (child.value !== undefined) result[field.key] = child.value;
    }
    this.siblings = around;
    if (unread > 0) this.skipKeys(node, plan, input);
    if (plan.countsKeys) this.countKeys(node, plan, input, result);
    return plan.readOrder ? inDeclaredOrder(plan.fields, result) : result;
  }

  /** Sets the value of a field's node. False if a patch leaves the field out, so no rule runs. */
  readField(node: ValueNode, sent: unknown, depth: number, owner: { isPartial: boolean }): boolean {
    if (node.plan.branch) this.chooseBranch(node, sent);
    const { plan } = node;
    const raw = sent === '' ? blankField(plan, this.settings) : sent;
    const value = plan.isStripped ? undefined : this.readOrFill(node, raw, depth);
    node.value = value === null && plan.dropsNull ? undefined : value;
    return value !== undefined || !owner.isPartial || node.isMistyped;
  }
}
