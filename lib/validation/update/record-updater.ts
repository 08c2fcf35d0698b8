// Reads an object against its stored record, and against what the caller was shown of that.
import { refuses } from '../../constraints/built-in.js';
import { contentOf } from '../../model/resolve/orm-records.js';
import { readStored } from '../../model/resolve/record-access.js';
import { namesOf, variantOf } from '../../model/resolve/resolved.js';
import { originOf } from '../../model/resolve/shown.js';
import type { Shown } from '../../model/resolve/shown.js';
import { isObject, isRecord, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { Binder } from '../interpret/binder.js';
import { layOver, storedCopier } from '../interpret/merge.js';
import { ValueNode } from '../interpret/value-node.js';
import { replan, storedVariantsOf } from '../plan/plan.js';
import { inDeclaredOrder } from '../plan/read-order.js';
import type { FieldPlan, ObjectPlan, UnionPlan } from '../plan/value-plan.js';
import { groupBrackets } from '../read/brackets.js';
import { blankField } from '../read/empty-text.js';
import { isEcho, meansShown } from './echo.js';
import { isGiven, loaded, storedValueOf } from './prior.js';
import type { Prior } from './prior.js';
import { dependentNode, isSpared, shownIn } from './sent-back.js';
import type { Update } from './sent-back.js';
import { keptPart, variantChange } from './variants.js';

export class RecordUpdater extends Binder {
  /** What rules see in place of each object that the handler gets as a patch. */
  readonly merged = new Map<unknown, unknown>();
  /** What is stored for each node. A node that is not here is read as if there were no `current`. */
  protected readonly priors = new Map<ValueNode, Prior>();
  /** The containers that the request leaves as they were shown. */
  protected readonly unchanged = new Set<ValueNode>();
  protected readonly copy = storedCopier();
  protected shown: Shown | undefined = undefined;
  /** Some value holds stored data, which a message must not quote. */
  private holdsStored = false;

  /** `{value}` shows what was sent, and not the stored data that was merged into it. */
  protected noteSent(node: ValueNode, sent: unknown, isMerged: boolean): void {
    this.holdsStored ||= isMerged;
    if (this.holdsStored) node.sent = sent;
  }

  /** Whether a value that has been read differs from what was shown. */
  protected isChanged(node: ValueNode, shown: unknown): boolean {
    return !this.unchanged.has(node) && !meansShown(node.plan.type, node.value, shown);
  }

  protected override variantFor(
    node: ValueNode,
    union: UnionPlan,
    name: string,
  ): ObjectPlan | undefined {
    const prior = this.priors.get(node);
    const record = prior?.merges ? loaded(node, prior.stored, isRecord) : undefined;
    if (!record) return super.variantFor(node, union, name);
    const stored = readStored(record, union.tag) as string;
    if (stored === name && prior?.shown !== undefined) {
      const kept = storedVariantsOf(node.plan).find(({ model }) => variantOf(model) === name);
      if (kept) return kept;
    }
    const isFixed = union.ignoresWriters || union.refusedTags.get(stored) === 'NotWritable';
    if (stored === name || !isFixed || !union.variants.has(name))
      return super.variantFor(node, union, name);
    return this.refuseTag(node, union, name, 'NotWritable');
  }

  protected override readObject(
    node: ValueNode,
    declared: ObjectPlan,
    raw: Dictionary,
    depth: number,
  ): Dictionary {
    const prior = this.priors.get(node);
    const update = prior && this.begin(node, declared, prior);
    if (!update) return super.readObject(node, declared, raw, depth);
    const { plan, record, visible } = update;
    const isName = (name: string): boolean =>
      plan.writableNames.has(name) || visible?.has(name) === true;
    const input = this.settings.coerce
      ? groupBrackets(raw, (name, key) => isName(name) && !isName(key))
      : raw;
    const changes = this.readChanges(update, input, depth);
    if (visible) this.addDependents(update, input, changes);
    this.skipKeys(node, plan, input, (key) => isSpared(update, key, input[key], this.settings));
    if (plan.countsKeys) this.countKeys(node, plan, input, changes, visible !== undefined);
    if (visible && node.children?.length === 0) this.unchanged.add(node);
    const isMerged = record !== undefined && prior.merges && node.parent !== undefined;
    this.noteSent(node, raw, isMerged);
    if (!record) return changes;
    if (isMerged) {
      const base = update.change ? keptPart(record, update.change) : record;
      return layOver(plan.model, base, changes, this.copy);
    }
    if (prior.merges) this.completeBody(update, record, changes);
    if (prior.merges || prior.isPatch)
      this.merged.set(changes, this.asRulesSee(plan, record, changes));
    return changes;
  }

  /** Gives `undefined` if what is stored is not a record, but for example the id of a relation. */
  private begin(node: ValueNode, declared: ObjectPlan, prior: Prior): Update | undefined {
    const { stored, merges, isPatch, shown } = prior;
    const content = merges ? loaded(node, stored, isRecord) : contentOf(stored);
    const found = isObject(content) ? content : undefined;
    // A stored id does not say which variant its record is, so a union must be sent whole.
    if (!found && isGiven(content) && node.plan.shape.kind !== 'union') return undefined;
    const change = found && variantChange(node.plan, declared, found, prior.key);
    const record = change && !merges ? undefined : found;
    // A root with no stored record stays a patch, so that the handler can answer with a 404.
    const isWhole = change !== undefined || (!record && node.parent !== undefined);
    const plan = (node.object = replan(declared, isPatch && !isWhole));
    const visible = record && isObject(shown) ? this.shown?.fieldsOf(shown) : undefined;
    return { node, plan, prior, record, change, visible };
  }

  private asRulesSee({ model }: ObjectPlan, record: Dictionary, changes: Dictionary): Dictionary {
    const entries = Object.entries(changes).map(([key, value]) => [
      key,
      this.merged.get(value) ?? value,
    ]);
    return layOver(model, record, Object.fromEntries(entries) as Dictionary);
  }

  private readChanges(update: Update, input: Dictionary, depth: number): Dictionary {
    const { node, plan, prior, record } = update;
    const changes: Dictionary = {};
    const around = this.siblings;
    this.siblings = undefined;
    for (const field of plan.readOrder ?? plan.fields) {
      if (this.findings.isClosed) break;
      const name = this.nameSent(node, field, input);
      if (field.key === prior.key?.key && field.value.type.constant === undefined) continue;
      if (plan.readOrder) {
        const seesStored = record && (prior.merges || prior.isPatch);
        this.siblings = seesStored ? this.asRulesSee(plan, record, changes) : { ...changes };
      }
      const child = new ValueNode(field.value, node, name, field.order);
      if (!this.readChange(update, field, child, ownValue(input, name), depth)) continue;
      node.children?.push(child);
      if (child.value !== undefined) changes[field.key] = child.value;
    }
    this.siblings = around;
    return plan.readOrder ? inDeclaredOrder(plan.fields, changes) : changes;
  }

  /** Sets the value of a field's node. False if the field does not change, so no rule runs. */
  private readChange(
    update: Update,
    field: FieldPlan,
    child: ValueNode,
    sent: unknown,
    depth: number,
  ): boolean {
    const { plan, prior, record, change, visible } = update;
    const { key, wireName, declared, value } = field;
    const isStored = record !== undefined && (!change || change.kept.has(key));
    const isVisible = isStored && visible?.has(wireName) === true;
    const shown = isVisible ? shownIn(update, wireName) : undefined;
    if (isVisible && isEcho(sent, shown, this.settings)) return false;
    const isAbsent = (sent === '' ? blankField(value, this.settings) : sent) === undefined;
    if (isStored && this.shown && !isVisible && isAbsent) return false;
    if (!value.leaf) {
      const origin = originOf(declared);
      // The record is read only where it matters, since an ORM's getter may do work.
      const needsStored = isStored && (sent !== undefined || value.fallback !== undefined);
      this.priors.set(child, {
        ...prior,
        stored: needsStored
          ? (storedValueOf(record, declared) ?? readStored(record, key))
          : undefined,
        shown,
        isShownAsStored:
          prior.isShownAsStored && origin !== undefined && visible?.get(wireName) === origin,
        key: undefined,
      });
    }
    if (!this.readField(child, sent, depth, plan)) return false;
    if (!isVisible) return true;
    const { rules, dropsNull, isStripped } = child.plan;
    const isLeftOut = child.value === undefined && !child.isMistyped && !dropsNull && !isStripped;
    if (isLeftOut && shown !== null && shown !== undefined && !refuses(rules, undefined))
      child.value = null;
    return this.isChanged(child, shown);
  }

  private addDependents(update: Update, input: Dictionary, changes: Dictionary): void {
    const { node, plan } = update;
    const isChecked = (field: FieldPlan): boolean =>
      !plan.isPartial || namesOf(field).some((name) => ownValue(input, name) !== undefined);
    const dependents = plan.fields
      .filter(isChecked)
      .flatMap((field) => dependentNode(update, field, changes) ?? []);
    if (dependents.length === 0) return;
    node.children = [...(node.children ?? []), ...dependents].sort((a, b) => a.order - b.order);
  }

  /** The handler assigns the body to the record, so the body clears the old variant's fields. */
  private completeBody(
    { node, plan, change, visible }: Update,
    record: Dictionary,
    changes: Dictionary,
  ): void {
    const { shape } = node.plan;
    if (shape.kind === 'union') changes[shape.tag] = variantOf(plan.model);
    for (const { key, wireName } of change?.dropped ?? []) {
      const isHidden = this.shown !== undefined && !visible?.has(wireName);
      const isReused = plan.model.fields.some((field) => field.key === key);
      if ((isReused || !isHidden) && (readStored(record, key) ?? null) !== null)
        changes[key] ??= null;
    }
  }
}
