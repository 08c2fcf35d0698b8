import { cached } from '../../support/cache.js';
import { ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { FieldPlan, ObjectPlan, ValuePlan } from '../plan/plan.js';
import { hasLateRules } from '../plan/traits.js';
import { ValueNode } from './value-node.js';

const lateFields = new WeakMap<ObjectPlan, FieldPlan[]>();

function outlineObject(node: ValueNode, plan: ObjectPlan): void {
  const value = node.value as Dictionary;
  node.object = plan;
  const fields = cached(lateFields, plan, () => plan.fields.filter((it) => hasLateRules(it.value)));
  for (const { key, wireName, order, value: fieldPlan } of fields) {
    const member = ownValue(value, key);
    if (member === undefined && plan.isPartial) continue;
    fill(node.addChild(fieldPlan, wireName, order), member);
  }
}

function fill(node: ValueNode, value: unknown): void {
  const { shape } = node.plan;
  node.value = value;
  if (value === null || value === undefined) return;
  if (shape.kind === 'object' || shape.kind === 'union') {
    node.children = [];
    if (shape.kind === 'object') outlineObject(node, shape.object);
    else
      outlineObject(
        node,
        shape.variants.get((value as Dictionary)[shape.tag] as string) as ObjectPlan,
      );
  } else if (shape.kind === 'list' && hasLateRules(shape.element)) {
    node.children = [];
    (value as unknown[]).forEach((item, at) => fill(node.addChild(shape.element, at, at), item));
  } else if (shape.kind === 'map' && hasLateRules(shape.element)) {
    node.children = [];
    Object.entries(value).forEach(([key, item], at) =>
      fill(node.addChild(shape.element, key, at), item),
    );
  }
}

/** The nodes that lead to late rules, for a value that generated code has built and accepted. */
export function outline(plan: ValuePlan, value: unknown): ValueNode {
  const root = new ValueNode(plan, undefined, '', 0);
  fill(root, value);
  return root;
}
