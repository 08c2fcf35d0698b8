// Reads input against `current`: pairs each element, entry and free-form value with the stored one.
import { fingerprintOf, identityOf } from '../../model/resolve/identity.js';
import { contentOf, isPending, isStub } from '../../model/resolve/orm-records.js';
import { namesOf, sideOf } from '../../model/resolve/resolved.js';
import type { ResolvedModel, ResolvedType } from '../../model/resolve/resolved.js';
import { Refusal } from '../../model/types/reading.js';
import { cached } from '../../support/cache.js';
import {
  isList,
  isMap,
  isObject,
  isPlainObject,
  isRecord,
  isSet,
  ownValue,
} from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { Findings, plainFinding } from '../findings.js';
import { Binder } from '../interpret/binder.js';
import { layOver, readStored } from '../interpret/merge.js';
import { ValueNode } from '../interpret/value-node.js';
import { isSentAsRead } from '../plan/codecs.js';
import { listKeyOf, listKeysBelow } from '../plan/list-key.js';
import type { ListKey } from '../plan/list-key.js';
import type { Decoding, ValuePlan } from '../plan/value-plan.js';
import { groupBrackets } from '../read/brackets.js';
import { recordFrom } from '../read/containers.js';
import { blankElement } from '../read/empty-text.js';
import { isEcho, meansShown } from './echo.js';
import { mergeJson } from './merge-json.js';
import { loaded, NOTHING_STORED, storedValueOf } from './prior.js';
import type { Prior } from './prior.js';
import { RecordUpdater } from './record-updater.js';

const isCollection = (value: unknown): value is Iterable<unknown> => isList(value) || isSet(value);

const hasEntries = (value: unknown): value is Dictionary | Map<unknown, unknown> =>
  isPlainObject(value) || isMap(value);

const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

/** Gives the index of the stored element that an element of the request stands for. */
type Finder = (node: ValueNode, sent: unknown) => number | undefined;

export class Updater extends RecordUpdater {
  /** Like `bind`, and reads the input against `current` if there is one. */
  update(plan: ValuePlan, input: unknown): ValueNode {
    const { partial: isPatch, merge: merges, viewer } = this.settings;
    const { current: stored, request } = this.environment;
    const root = new ValueNode(plan, undefined, '', 0);
    const shown = (this.shown = isGiven(stored) ? viewer?.show(stored, request) : undefined);
    if (merges || isObject(stored)) {
      this.priors.set(root, { stored, shown: shown?.data, isShownAsStored: true, isPatch, merges });
    }
    return this.bind(plan, input, root);
  }

  protected override readList(node: ValueNode, list: readonly unknown[], depth: number): unknown[] {
    const prior = this.priors.get(node);
    const key = listKeyOf(node.plan);
    if (!prior && !key) return super.readList(node, list, depth);
    const isPaired = prior?.isShownAsStored && node.plan.shape.kind === 'list';
    const shown = isPaired && isList(prior.shown) ? prior.shown : undefined;
    const stored = key || shown ? [...(loaded(node, prior?.stored, isCollection) ?? [])] : [];
    const byKey = key && this.finderByKey(node, key, stored, depth);
    const byContent =
      shown &&
      this.finderByContent(shown, (at) => !key || !isGiven(storedValueOf(stored[at], key.field)));
    const isRebuilt = !key && (prior?.isRebuilt || prior?.shown !== undefined);
    const asNew = { ...NOTHING_STORED, isRebuilt, key: key?.isWritable ? undefined : key?.field };
    let inPlace = 0;

    const result = super.readList(node, list, depth, (child, sent) => {
      const at = byKey?.(child, sent) ?? byContent?.(child, sent);
      if (at === undefined) {
        if (prior || (key?.isPartial && !key.isWritable)) this.priors.set(child, asNew);
        return this.readElement(child, sent, depth);
      }
      if (!shown || !isEcho(sent, shown[at], this.settings)) {
        const paired = { stored: stored[at], shown: shown?.[at], merges: true, key: key?.field };
        this.priors.set(child, { ...(prior as Prior), ...paired });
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
    const seen = new Set<string>();
    return (node, sent) => {
      const input = this.settings.coerce ? recordFrom(sent) : sent;
      if (!isRecord(input) || (input !== sent && !isPlainObject(input))) return undefined;
      const name = names.find((each) => ownValue(input, each) !== undefined) ?? field.wireName;
      const report = (code: string, message: 'Required' | 'Unique' | 'NotWritable'): undefined =>
        void this.findings.add(node, plainFinding(code, message, {}, [name]), order);
      const raw = ownValue(input, name);
      if (!isGiven(raw) || (raw === '' && this.settings.coerce)) {
        return isPartial && isWritable && !hasStored ? report('Missing', 'Required') : undefined;
      }
      const read = this.readKey(key, raw, depth);
      const identity = isGiven(read)
        ? identityOf(field.type, read)
        : identityOf(sideOf(field.type, 'wire'), raw);
      if (seen.has(identity)) report('Unique', 'Unique');
      else if (!isWritable && (hasStored || isPartial) && !places.has(identity))
        report('NotWritable', 'NotWritable');
      seen.add(identity);
      return places.get(identity);
    };
  }

  /** Converts a key, and reports nothing: a key that is written is read again with its element. */
  private readKey({ value }: ListKey, raw: unknown, depth: number): unknown {
    const reader = new Binder(this.settings, new Findings(1), [], this.environment);
    return reader.readElement(new ValueNode(value, undefined, '', 0), raw, depth);
  }

  /** An element with no key is known only if it comes back just as it was shown. */
  private finderByContent(shown: readonly unknown[], lacksKey: (at: number) => boolean): Finder {
    const places = new Map<string, number[]>();
    for (let at = shown.length - 1; at >= 0; at--) {
      if (lacksKey(at)) cached(places, fingerprintOf(shown[at]), (): number[] => []).push(at);
    }
    return (_, sent) => {
      const at = places.size > 0 ? places.get(fingerprintOf(sent))?.pop() : undefined;
      return at !== undefined && isEcho(sent, shown[at], this.settings) ? at : undefined;
    };
  }

  protected override readMap(
    node: ValueNode,
    plan: ValuePlan,
    raw: Dictionary,
    depth: number,
  ): Dictionary {
    const prior = this.priors.get(node);
    if (!prior) return super.readMap(node, plan, raw, depth);
    const content = prior.merges ? (loaded(node, prior.stored, hasEntries) ?? {}) : {};
    const entries = isMap(content) ? [...content] : Object.entries(content);
    const stored = new Map(entries.map(([key, value]) => [String(key), value]));
    const shown = isObject(prior.shown) ? prior.shown : undefined;
    const isPatch = prior.merges && prior.isPatch;
    const input = this.settings.coerce ? groupBrackets(raw, () => true) : raw;
    const result: Dictionary = {};
    let isChanged = false;
    const keys = new Set([...stored.keys(), ...Object.keys(input)]);
    for (const [order, key] of [...keys].entries()) {
      if (this.findings.isClosed) break;
      const given = ownValue(input, key);
      const sent = given === '' ? blankElement(plan, this.settings) : given;
      const seen = shown && stored.has(key) ? ownValue(shown, key) : undefined;
      const child = new ValueNode(plan, node, key, order);
      const stays =
        seen !== undefined && isEcho(given, seen, this.settings)
          ? true
          : sent === undefined && (isPatch || (shown !== undefined && seen === undefined));
      if (!stays) {
        const isRemoved = sent === undefined || (sent === null && isPatch);
        if (isRemoved) isChanged ||= stored.has(key);
        if (isRemoved || !this.acceptsKey(node, key)) continue;
        this.priors.set(child, { ...prior, stored: stored.get(key), shown: seen, isPatch });
        result[key] = this.readElement(child, sent, depth);
        if (!this.unchanged.has(child) && !meansShown(child, seen)) {
          isChanged = true;
          node.children?.push(child);
          continue;
        }
      }
      if (key !== '__proto__' && stored.get(key) !== undefined)
        result[key] = this.keep(child, stored.get(key));
    }
    if (shown && !isChanged) this.unchanged.add(node);
    this.noteSent(node, raw, stored.size > 0);
    return result;
  }

  protected override readJson(node: ValueNode, raw: unknown, depth: number): unknown {
    const sent = super.readJson(node, raw, depth);
    const prior = this.priors.get(node);
    if (!prior?.merges || sent === undefined || node.hasMistyped) return sent;
    const value = mergeJson(sent, prior, this.copy);
    if (prior.isShownAsStored && isEcho(value, prior.shown, { coerce: false }))
      this.unchanged.add(node);
    this.noteSent(node, sent, true);
    return value;
  }

  /** A record inside a type of the user's own is merged in the form that its `write` gives. */
  protected override decode(
    node: ValueNode,
    decoding: Decoding,
    raw: unknown,
    depth: number,
    transforms: boolean,
  ): unknown {
    const prior = this.priors.get(node);
    const { codec, wire } = decoding;
    if (prior && !wire.leaf) {
      const merges = isSentAsRead(node.plan) && (prior.merges || listKeysBelow(wire).length > 0);
      const isWritten = merges && isGiven(prior.stored) && !isPending(prior.stored);
      const written = isWritten && codec.write ? codec.write(prior.stored) : prior.stored;
      // Text that cannot be parsed stays text, so it is not taken for a record.
      const stored = written instanceof Refusal ? prior.stored : written;
      this.priors.set(node, merges ? { ...prior, stored, merges } : NOTHING_STORED);
    }
    return super.decode(node, decoding, raw, depth, transforms);
  }

  /** An element or entry that does not change, in the form that a changed one has. */
  private keep({ plan }: ValueNode, stored: unknown): unknown {
    const record = contentOf(stored);
    const model = isRecord(record) ? modelFor(plan.type, record) : undefined;
    return model ? layOver(model, record as Dictionary, {}, this.copy) : this.copy(stored);
  }
}

function modelFor({ shape }: ResolvedType, record: Dictionary): ResolvedModel | undefined {
  if (isStub(record)) return undefined;
  if (shape.kind === 'union') return shape.variants().get(readStored(record, shape.tag) as string);
  return shape.kind === 'object' ? shape.model() : undefined;
}
