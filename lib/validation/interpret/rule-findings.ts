// Makes the finding for a rule that has failed.
import type { InternalReport } from '../../constraints/yup/messages.js';
import type { Report } from '../../model/declare/constraint.js';
import { isObject } from '../../support/objects.js';
import { parsePath } from '../../support/path.js';
import type { Segment } from '../../support/path.js';
import { notPromise } from '../../support/synchronous.js';
import type { Finding } from '../findings.js';
import type { ActiveRule } from '../plan/active-rule.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { elementsOf, objectsOf } from '../plan/walks.js';
import { pathOf } from './value-node.js';
import type { ValueNode } from './value-node.js';

/** A rule names fields as the code does; a client knows them by their wire names. */
function toWireSegments(start: ValuePlan, path: NonNullable<Report['path']>): Segment[] {
  let plan: ValuePlan | undefined = start;
  return (typeof path === 'string' ? parsePath(path) : path).map((segment) => {
    const here = plan;
    const elements = here ? elementsOf(here) : [];
    if (here && elements.length > 0) {
      plan = elements[here.shape.kind === 'tuple' ? Number(segment) : 0];
      return here.shape.kind !== 'map' && /^\d+$/.test(`${segment}`) ? Number(segment) : segment;
    }
    const objects = here ? objectsOf(here) : [];
    plan = objects.flatMap(({ fields }) => fields).find(({ key }) => key === segment)?.value;
    const declared = objects.flatMap(({ model }) => model.fields);
    return declared.find(({ key }) => key === segment)?.wireName ?? segment;
  });
}

/** A user's message function, or an object among the parameters, may give another text next time. */
function hasFixedMessage({ builtInContext, definition, params }: ActiveRule): boolean {
  if (builtInContext) return true;
  return typeof definition.message !== 'function' && !Object.values(params).some(isObject);
}

export function findingOf(rule: ActiveRule, node: ValueNode, made?: InternalReport): Finding {
  if (!made && rule.cachedFinding) return rule.cachedFinding;
  const { definition, payload } = rule;
  const report: InternalReport | undefined =
    made ?? definition.completeReport?.(node.sent ?? node.value, pathOf(node));
  const code = (!rule.composite && report?.code) || rule.code;
  const params = report?.params ? { ...rule.params, ...report.params } : rule.params;
  const chosen = report?.message ?? rule.message;
  const { message = '{Invalid}' } = definition;
  const worded = chosen ?? (typeof message === 'string' ? message : message(params));
  const text = notPromise(`${rule.code}: "message"`, worded);
  const showsPath = text.includes('{path}');
  const privateParams = { ...(showsPath && { path: pathOf(node) }), ...report?.privateParams };
  const names = chosen === undefined ? [code, definition.name] : [];
  const isCacheable = !report && !showsPath && hasFixedMessage(rule);
  const template = {
    text,
    names,
    params,
    privateParams,
    isCustomText: report?.isCustomText,
    takesValue: true,
    latest: isCacheable ? { bundles: undefined, text: '' } : undefined,
  };
  const segments = report?.path ? toWireSegments(node.plan, report.path) : [];
  const finding = { code, template, payload, segments };
  if (isCacheable) rule.cachedFinding = finding;
  return finding;
}
