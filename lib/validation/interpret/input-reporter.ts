import { mistypedReport, unknownKeyReport } from '../../constraints/yup/messages.js';
import type { InternalReport } from '../../constraints/yup/messages.js';
import { namesOf } from '../../model/resolve/resolved.js';
import type { ResolvedField } from '../../model/resolve/resolved.js';
import { readText, Refusal } from '../../model/types/reading.js';
import { ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { appendToPath } from '../../support/path.js';
import { Place, plainFinding } from '../findings.js';
import type { Finding, Findings } from '../findings.js';
import type { FieldPlan, ObjectPlan, UnionPlan } from '../plan/value-plan.js';
import type { Settings } from '../settings.js';
import type { Environment } from './rule-context.js';
import { findingOf } from './rule-findings.js';
import { markMistyped, pathOf, ValueNode } from './value-node.js';

/** Uses the message that the yup schema gives, such as that of `typeError()`, if it has one. */
function reworded(finding: Finding, report: InternalReport | undefined): Finding {
  if (report?.message === undefined) return finding;
  const { message: text, privateParams = {}, isCustomText } = report;
  return { ...finding, template: { text, names: [], params: {}, privateParams, isCustomText } };
}

/** Records what the binder keeps out: wrong types, nesting that is too deep, and unknown keys. */
export class InputReporter {
  constructor(
    protected readonly settings: Settings,
    protected readonly findings: Findings,
    private readonly ignored: string[],
    protected readonly environment: Environment,
  ) {}

  protected mistype(node: ValueNode, finding: Finding): undefined {
    markMistyped(node);
    this.findings.add(node, finding, Place.OwnRules);
  }

  protected refuse(
    node: ValueNode,
    { code, messageKey, params, message }: Refusal,
    sent?: unknown,
  ): undefined {
    const { schemas } = node.plan.type;
    const ofYup = code === 'Type' ? mistypedReport(schemas, sent, () => pathOf(node)) : undefined;
    const report = message ? { message, isCustomText: true } : ofYup;
    return this.mistype(node, reworded(plainFinding(code, messageKey, params), report));
  }

  protected refuseTag(
    node: ValueNode,
    union: UnionPlan,
    sent: string,
    cause = union.refusedTags.get(sent),
  ): undefined {
    const { tag, variants } = union;
    if (cause === undefined) {
      const values = [...variants.keys()];
      return this.mistype(node, plainFinding('OneOf', 'OneOf', { values }, [tag]));
    }
    const child = new ValueNode(node.plan, node, tag, 0);
    child.value = sent;
    markMistyped(node);
    this.mistype(
      child,
      cause === 'NotWritable' ? plainFinding(cause, cause) : findingOf(cause, child),
    );
  }

  protected enter(node: ValueNode, depth: number): true | undefined {
    const { maxDepth } = this.settings;
    node.children = [];
    if (depth < maxDepth) return true;
    this.findings.endWith(node, plainFinding('Depth', 'Depth', { maxDepth }));
    return undefined;
  }

  /** For keys that the client chooses. `__proto__` would endanger any later merge of the value. */
  protected acceptsKey(node: ValueNode, key: string): boolean {
    const read = readText(key, this.settings);
    if (key === '__proto__') this.skipKey(node, key, []);
    else if (read instanceof Refusal) {
      const finding = plainFinding(read.code, read.messageKey, {}, [key]);
      this.findings.add(node, finding, Place.UnknownKeys);
    } else return true;
    return false;
  }

  /** The name under which the input holds a field. Input that uses two of its names is refused. */
  protected nameSent(node: ValueNode, field: FieldPlan, input: Dictionary): string {
    const { wireName, aliases, order } = field;
    if (!aliases) return wireName;
    const [name = wireName, second] = namesOf(field).filter(
      (each) => ownValue(input, each) !== undefined,
    );
    if (second !== undefined) {
      const child = new ValueNode(field.value, node, second, order);
      this.mistype(child, plainFinding('Type', 'Type.alias', { name: wireName }));
    }
    return name;
  }

  /** Counts the fields that were sent or, with `isChanges`, that have changed, for `NotEmpty`. */
  protected countKeys(
    node: ValueNode,
    plan: ObjectPlan,
    input: Dictionary,
    value: Dictionary,
    isChanges = false,
  ): void {
    // A patch must send its union's tag and its list key, so those do not count.
    const namesRecord = ({ key, value }: FieldPlan): boolean =>
      value.type.constant !== undefined || key === node.parent?.plan.type.keyedBy;
    const isAccepted = (field: FieldPlan): boolean =>
      Object.hasOwn(value, field.key) &&
      !(plan.isPartial && namesRecord(field)) &&
      (isChanges || namesOf(field).some((name) => ownValue(input, name) !== undefined));
    node.acceptedKeys = plan.fields.filter(isAccepted).length;
  }

  /** Strips or refuses each key that is not a writable field. */
  skipKeys(
    node: ValueNode,
    { writableNames, model }: ObjectPlan,
    input: Dictionary,
    isSpared?: (key: string) => boolean,
  ): void {
    for (const key of Object.keys(input)) {
      if (writableNames.has(key) || input[key] === undefined || isSpared?.(key)) continue;
      if (this.findings.isClosed) break;
      this.skipKey(node, key, model.fields);
    }
  }

  private skipKey(node: ValueNode, key: string, fields: readonly ResolvedField[]): void {
    if (this.settings.unknown === 'reject' || node.plan.isClosed) {
      const order = fields.findIndex((field) => namesOf(field).includes(key));
      const code = order < 0 ? 'Unknown' : 'NotWritable';
      const place = order < 0 ? Place.UnknownKeys : order;
      const report = unknownKeyReport(node.plan.type.schemas, key, () => pathOf(node));
      this.findings.add(node, reworded(plainFinding(code, code, {}, [key]), report), place);
    } else if (this.ignored.length < this.settings.maxErrors) {
      this.ignored.push(appendToPath(pathOf(node), key));
    }
  }
}
