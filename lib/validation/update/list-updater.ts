// Pairs each element of a list with the stored one: by its key, or because it comes back unchanged.
import { fingerprintOf, identityOf } from '../../model/resolve/identity.js';
import { contentOf } from '../../model/resolve/orm-records.js';
import { namesOf, sideOf } from '../../model/resolve/resolved.js';
import { Refusal } from '../../model/types/reading.js';
import { cached } from '../../support/cache.js';
import { isObject, isRecord, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { Findings, plainFinding } from '../findings.js';
import { Binder } from '../interpret/binder.js';
import { layOver } from '../interpret/merge.js';
import { ValueNode } from '../interpret/value-node.js';
import { listKeyOf } from '../plan/list-key.js';
import type { ListKey } from '../plan/list-key.js';
import { recordFrom } from '../read/containers.js';
import { isEcho } from './echo.js';
import { pairElements } from './pairing.js';
import { isGiven, loaded, modelFor, NOTHING_STORED, storedValueOf } from './prior.js';
import type { Prior } from './prior.js';
import { RecordUpdater } from './record-updater.js';

/** Gives the index of the stored element that an element of the request stands for. */
type Finder = (node: ValueNode, sent: unknown) => number | undefined;

export class ListUpdater extends RecordUpdater {
  protected override readList(node: ValueNode, list: readonly unknown[], depth: number): unknown[] {
    const prior = this.priors.get(node);
    const key = listKeyOf(node.plan);
    if (!prior && !key) return super.readList(node, list, depth);
    const { stored, shown, places, isStray } = pairElements(node, list, prior, this.settings);
    const byKey = key && this.finderByKey(node, key, stored, depth);
    const isRebuilt = !key && (prior?.isRebuilt || prior?.shown !== undefined);
    const asNew = { ...NOTHING_STORED, isRebuilt, key: key?.isWritable ? undefined : key?.field };
    let inPlace = 0;

    const result = super.readList(node, list, depth, (child, sent) => {
      const at = byKey?.(child, sent) ?? places[child.order];
      if (isStray?.(at, sent)) return this.refuseMask(child);
      if (at === undefined) {
        if (prior || (key?.isPartial && !key.isWritable)) this.priors.set(child, asNew);
        return this.readElement(child, sent, depth);
      }
      if (!shown || !isEcho(sent, shown[at], this.settings)) {
        const paired = { stored: stored[at], shown: shown?.[at], merges: true, key: key?.field };
        const isPatch = key !== undefined && prior?.isPatch === true;
        this.priors.set(child, { ...(prior as Prior), ...paired, isPatch });
        const value = this.readElement(child, sent, depth);
        if (!this.unchanged.has(child)) return value;
      }
      node.children?.pop();
      if (at === child.order) inPlace++;
      return this.keep(child, stored[at]);
    });

    if (shown?.length === inPlace && result.length === inPlace) this.unchanged.add(node);
    this.noteSent(node, list, stored.length > 0);
    return result;
  }

  /** Also reports a key that is repeated, missing or another record's. */
  private finderByKey(
    list: ValueNode,
    key: ListKey,
    stored: readonly unknown[],
    depth: number,
  ): Finder {
    const { field, order, isWritable, isPartial } = key;
    const hasStored = this.priors.has(list);
    const places = new Map<string, number>();
    for (const [at, element] of stored.entries()) {
      const value = storedValueOf(loaded(list, element, isRecord), field);
      if (isGiven(value)) cached(places, identityOf(field.type, value), () => at);
    }
    const names = namesOf(field);
    const isBulkPatch = isPartial && isWritable && !hasStored;
    const fallback = isWritable && !isBulkPatch ? key.value.fallback?.fixed?.value : undefined;
    const seen = new Set<string>();
    return (node, sent) => {
      const record = this.settings.coerce ? recordFrom(sent) : sent;
      const input = isGiven(sent) && this.transformContainer(node, record, sent);
      if (!isRecord(input) || input instanceof Refusal) return undefined;
      const name = names.find((each) => ownValue(input, each) !== undefined) ?? field.wireName;
      const report = (code: string, message: 'Required' | 'Unique' | 'NotWritable'): undefined =>
        void this.findings.add(node, plainFinding(code, message, {}, [name]), order);
      const raw = ownValue(input, name);
      const identity = this.identify(key, raw === undefined ? fallback : raw, depth);
      if (identity === undefined) return isBulkPatch ? report('Missing', 'Required') : undefined;
      if (seen.has(identity)) report('Unique', 'Unique');
      else if (!isWritable && (hasStored || isPartial) && !places.has(identity))
        report('NotWritable', 'NotWritable');
      seen.add(identity);
      return places.get(identity);
    };
  }

  /**
   * The identity of a key that was sent; `undefined` if it reads as no key. This reports nothing, since
   * a key that is written is read again with its element.
   */
  private identify(key: ListKey, raw: unknown, depth: number): string | undefined {
    const { settings, environment } = this;
    if (!isGiven(raw) || (raw === '' && settings.coerce)) return undefined;
    const { type } = key.field;
    const node = new ValueNode(key.value, undefined, '', 0);
    new Binder(settings, new Findings(1), [], environment).readField(node, raw, depth, key);
    if (!node.isMistyped) return isGiven(node.value) ? identityOf(type, node.value) : undefined;
    // A stored key may break the rules of its type, and must still find its element.
    return isObject(raw) ? fingerprintOf(raw) : identityOf(sideOf(type, 'wire'), raw);
  }

  /** Refuses a mask that comes back in an edited list, if its stored value cannot be found. */
  protected refuseMask(node: ValueNode): undefined {
    return this.mistype(node, plainFinding('NotWritable', 'NotWritable'));
  }

  /** An element or entry that does not change, in the form that a changed one has. */
  protected keep({ plan }: ValueNode, stored: unknown): unknown {
    const record = contentOf(stored);
    const model = isRecord(record) ? modelFor(plan.type, record) : undefined;
    return model ? layOver(model, record as Dictionary, {}, this.copy) : this.copy(stored);
  }
}
