// Reads input against `current`: pairs each entry of a map, free-form value and codec with the stored one.
import { isPending } from '../../model/resolve/orm-records.js';
import { Refusal } from '../../model/types/reading.js';
import { isList, isMap, isObject, isPlainObject, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { ValueNode } from '../interpret/value-node.js';
import { isSentAsRead } from '../plan/codecs.js';
import { listKeysBelow } from '../plan/list-key.js';
import type { Decoding, ValuePlan } from '../plan/value-plan.js';
import { groupBrackets } from '../read/brackets.js';
import { blankElement } from '../read/empty-text.js';
import { isEcho } from './echo.js';
import { ListUpdater } from './list-updater.js';
import { parseExactly } from './long-numbers.js';
import { unmask } from './masks.js';
import { mergeJson } from './merge-json.js';
import { isGiven, loaded, NOTHING_STORED } from './prior.js';
import { revived } from './revived.js';

const hasEntries = (value: unknown): value is Dictionary | Map<unknown, unknown> =>
  isPlainObject(value) || isMap(value);

export class Updater extends ListUpdater {
  /** Reads the input against `current` if there is one. */
  override bind(root: ValueNode, input: unknown): void {
    const { partial: isPatch, merge: merges, viewer } = this.settings;
    const { current: stored, request } = this.environment;
    const shown = (this.shown = isGiven(stored) ? viewer?.show(stored, request) : undefined);
    if (merges || isObject(stored)) {
      this.priors.set(root, { stored, shown: shown?.data, isShownAsStored: true, isPatch, merges });
    }
    super.bind(root, input);
  }

  protected override readMap(
    node: ValueNode,
    plan: ValuePlan,
    raw: Dictionary,
    depth: number,
  ): Dictionary {
    const prior = this.priors.get(node);
    if (!prior) return super.readMap(node, plan, raw, depth);
    // Without `merge`, the stored entries serve only a keyed list inside them.
    const isPaired = prior.merges || hasEntries(prior.stored);
    const content = (isPaired ? loaded(node, prior.stored, hasEntries) : undefined) ?? {};
    const entries = isMap(content) ? [...content] : Object.entries(content);
    const stored = new Map(entries.map(([key, value]) => [String(key), value]));
    const shown = isObject(prior.shown) ? prior.shown : undefined;
    const isPatch = prior.merges && prior.isPatch;
    const input = this.settings.coerce ? groupBrackets(raw, () => true) : raw;
    const result: Dictionary = {};
    let hasChange = false;
    const keys = new Set([...stored.keys(), ...Object.keys(input)]);
    for (const [order, key] of [...keys].entries()) {
      if (this.findings.isClosed) break;
      const given = ownValue(input, key);
      const sent = given === '' ? blankElement(plan, this.settings) : given;
      const seen = shown && stored.has(key) ? ownValue(shown, key) : undefined;
      const child = new ValueNode(plan, node, key, order);
      const isSentBack = seen !== undefined && isEcho(given, seen, this.settings);
      const mayBeLeftOut = isPatch || (shown !== undefined && seen === undefined);
      if (!isSentBack && !(sent === undefined && mayBeLeftOut)) {
        const isRemoved = sent === undefined || (sent === null && isPatch);
        if (isRemoved) hasChange ||= stored.has(key);
        if (isRemoved || !this.acceptsKey(node, key)) continue;
        this.priors.set(child, { ...prior, stored: stored.get(key), shown: seen, isPatch });
        result[key] = this.readElement(child, sent, depth);
        if (this.isChanged(child, seen)) {
          hasChange = true;
          node.children?.push(child);
          continue;
        }
      }
      if (key !== '__proto__' && stored.get(key) !== undefined)
        result[key] = this.keep(child, stored.get(key));
    }
    if (shown && !hasChange) this.unchanged.add(node);
    this.noteSent(node, raw, stored.size > 0);
    return result;
  }

  protected override readJson(node: ValueNode, raw: unknown, depth: number): unknown {
    const sent = super.readJson(node, raw, depth);
    const prior = this.priors.get(node);
    if (!prior?.merges || sent === undefined || node.hasMistyped) return sent;
    const refuse = (): unknown => node.isMistyped || this.refuseMask(node);
    const value = mergeJson(sent, prior, { copy: this.copy, refuse });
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
    if (!prior || wire.leaf) return super.decode(node, decoding, raw, depth, transforms);
    const merges = isSentAsRead(node.plan) && (prior.merges || listKeysBelow(wire).length > 0);
    const write = merges && isGiven(prior.stored) && !isPending(prior.stored) && codec.write;
    const written = write ? write(prior.stored) : prior.stored;
    // Text that cannot be parsed stays text, so it is not taken for a record.
    const isParsed = write && codec.isJsonText && !(written instanceof Refusal);
    const exact =
      isParsed && typeof prior.stored === 'string' ? parseExactly(prior.stored) : undefined;
    const kept = written instanceof Refusal ? prior.stored : written;
    const stored = isParsed ? revived(codec, wire.type, exact?.parsed ?? written) : kept;
    this.priors.set(node, merges ? { ...prior, stored, merges } : NOTHING_STORED);
    const value = super.decode(node, decoding, raw, depth, transforms);
    if (exact && typeof value === 'string') return exact.restore(value);
    if (!write || !isList(prior.shown) || !isList(prior.stored) || !isList(value)) return value;
    // `write` may have masked the elements, and those that came back have been through `read`.
    const shown = codec.read ? codec.read(written) : written;
    if (!isList(shown)) return value;
    return unmask(value, shown, this.copy(prior.stored) as unknown[]) ?? this.refuseMask(node);
  }
}
