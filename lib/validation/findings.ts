import type { MessageKey } from '../messages/locales/en.js';
import { newRendering } from '../messages/render.js';
import type { Template } from '../messages/render.js';
import type { Params } from '../model/declare/constraint.js';
import { isTypeError } from '../support/objects.js';
import type { Segment } from '../support/path.js';
import { markUpwards, segmentsOf, trailOf } from './interpret/value-node.js';
import type { ValueNode } from './interpret/value-node.js';

/** A violation before a language is chosen. */
export interface Finding {
  readonly code: string;
  readonly template: Template;
  readonly payload: unknown;
  /** Its path is that of `node`, if it has one, and then these. */
  readonly segments: readonly Segment[];
  readonly node?: ValueNode | undefined;
  /** What `{value}` shows. */
  readonly value?: unknown;
}

interface Placed extends Finding {
  readonly node: ValueNode;
  readonly place: number;
  readonly index: number;
}

/** Where, among the fields of a value, its other violations go. */
export const Place = { OwnRules: -1, UnknownKeys: 0x2000_0000, ModelRules: 0x2000_0001 };

export const NO_SEGMENTS: readonly Segment[] = [];
const NO_PARAMS: Params = /* @__PURE__ */ Object.freeze({});
const plainTemplates = /* @__PURE__ */ new Map<MessageKey, Template>();

/** A finding that no constraint stands behind, such as `Type`. */
export function plainFinding(
  code: string,
  messageKey: MessageKey,
  params: Params = NO_PARAMS,
  segments: readonly Segment[] = NO_SEGMENTS,
): Finding {
  let template = params === NO_PARAMS ? plainTemplates.get(messageKey) : undefined;
  if (template?.names[0] !== code) {
    const text = `{${messageKey}}`;
    template = { text, names: [code], params, privateParams: NO_PARAMS, latest: newRendering() };
    if (params === NO_PARAMS) plainTemplates.set(messageKey, template);
  }
  return { code, template, payload: undefined, segments };
}

/** Every key on the way from the root to the finding. */
export function segmentsIn({ node, segments }: Finding): Segment[] {
  return [...(node ? segmentsOf(node) : []), ...segments];
}

/** The same finding, for input that stands under the key `root`. */
export function under(root: string, finding: Finding): Finding {
  return { ...finding, node: undefined, segments: [root, ...segmentsIn(finding)] };
}

function rankOf({ node, place, index }: Placed): number[] {
  const rank = trailOf(node).map((step) => step.order);
  rank.push(place, index);
  return rank;
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return (a[index] ?? 0) - (b[index] ?? 0);
  }
  return a.length - b.length;
}

/** The findings of one check, up to the cap. */
export class Findings {
  /** No more work is wanted. */
  isClosed = false;
  isTruncated = false;
  /** What user code threw when it tripped over input that is not as it expected. */
  tripped: { readonly error: unknown } | undefined = undefined;
  private entries: Placed[] | undefined = undefined;
  private isInOrder = true;

  constructor(private readonly maxErrors: number) {}

  get isEmpty(): boolean {
    return this.entries === undefined;
  }

  /** The segments of `finding` are relative to `node`. */
  add(node: ValueNode, finding: Finding, place: number, index = 0): void {
    this.isInOrder = false;
    this.addInTurn(node, finding, place, index);
  }

  /** For a caller that meets its findings in the order of their declaration, which spares a sort. */
  addInTurn(node: ValueNode, finding: Finding, place: number, index: number): void {
    if (this.isClosed) return;
    if (this.entries?.length === this.maxErrors) {
      this.isClosed = this.isTruncated = true;
      return;
    }
    markUpwards(node, 'isFlawed');
    const { code, template, payload, segments } = finding;
    const value = node.value;
    (this.entries ??= []).push({ code, template, payload, segments, node, value, place, index });
  }

  /**
   * Holds back a `TypeError` of user code, and throws any other. If the input turns out to be
   * invalid, the client is told why; if not, the error is the server's.
   */
  holdBack(node: ValueNode, error: unknown): false {
    if (!isTypeError(error)) throw error;
    return this.hold(node, error);
  }

  /** The same for any error: functions that were written for yup throw what they like. */
  hold(node: ValueNode, error: unknown): false {
    this.tripped ??= { error };
    markUpwards(node, 'isFlawed');
    return false;
  }

  /** Ends the check with this finding alone. */
  endWith(node: ValueNode, finding: Finding): void {
    if (this.isClosed) return;
    this.entries = undefined;
    this.add(node, finding, Place.OwnRules);
    this.isClosed = true;
  }

  inDeclarationOrder(): Finding[] {
    const { entries = [] } = this;
    if (this.isInOrder || entries.length < 2) return entries;
    return entries
      .map((finding) => ({ finding, rank: rankOf(finding) }))
      .sort((a, b) => compareRanks(a.rank, b.rank))
      .map(({ finding }) => finding);
  }
}
