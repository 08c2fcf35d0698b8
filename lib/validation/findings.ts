import type { MessageKey } from '../messages/locales/en.js';
import type { Params } from '../model/declare/constraint.js';
import { DefinitionError } from '../support/definition-error.js';
import { isTypeError } from '../support/objects.js';
import type { Segment } from '../support/path.js';
import { markViolation, pathEntriesOf } from './interpret/value-node.js';
import type { ValueNode } from './interpret/value-node.js';
import type { UnplacedFinding } from './plan/active-rule.js';

/** A violation before a language is chosen. */
export interface Finding extends UnplacedFinding {
  /** The value that it is about. `segments` continue the path of this node. */
  readonly node?: ValueNode | undefined;
  /** What `{value}` shows. */
  readonly value?: unknown;
}

interface Placed extends Finding {
  readonly node: ValueNode;
  readonly place: number;
  readonly index: number;
}

/** Sort keys for the violations that belong to no field. A field's key is its index. */
export const Place = { OwnRules: -1, UnknownKeys: 0x2000_0000, ModelRules: 0x2000_0001 };

const NO_PARAMS: Params = /* @__PURE__ */ Object.freeze({});

/** A finding that no constraint stands behind, such as `Type`. */
export function plainFinding(
  code: string,
  messageKey: MessageKey,
  params: Params = NO_PARAMS,
  segments: readonly Segment[] = [],
): Finding {
  const template = { text: `{${messageKey}}`, names: [code], params, privateParams: NO_PARAMS };
  return { code, template, payload: undefined, segments };
}

/** Every key on the way from the root to the finding. */
export function segmentsIn({ node, segments }: Finding): Segment[] {
  return [...(node ? pathEntriesOf(node) : []).map(({ segment }) => segment), ...segments];
}

/** The same finding, for input that stands under the key `root`. */
export function under(root: string, finding: Finding): Finding {
  return { ...finding, node: undefined, segments: [root, ...segmentsIn(finding)] };
}

function rankOf({ node, place, index }: Placed): number[] {
  return [...pathEntriesOf(node).map((entry) => entry.order), place, index];
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return (a[index] ?? 0) - (b[index] ?? 0);
  }
  return a.length - b.length;
}

/** The findings of one check, up to `maxErrors`. */
export class Findings {
  /** The check has reached `maxErrors` or a fatal finding, and must stop. */
  isClosed = false;
  isTruncated = false;
  /** The first error that user code threw. It is thrown again only if the input proves valid. */
  heldError: { readonly error: unknown } | undefined = undefined;
  private entries: Placed[] | undefined = undefined;
  private isInOrder = true;

  constructor(private readonly maxErrors: number) {}

  get isEmpty(): boolean {
    return this.entries === undefined;
  }

  /** The segments of `finding` are relative to `node`. */
  add(node: ValueNode, finding: Finding, place: number, index = 0): void {
    this.isInOrder = false;
    this.addInOrder(node, finding, place, index);
  }

  /** For findings that arrive in declared order. Sparing the sort saves a third of a failed check. */
  addInOrder(node: ValueNode, finding: Finding, place: number, index: number): void {
    if (this.isClosed) return;
    if (this.entries?.length === this.maxErrors) {
      this.isClosed = this.isTruncated = true;
      return;
    }
    markViolation(node);
    const { code, template, payload, segments } = finding;
    const value = node.sent ?? node.value;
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

  /** Holds back an error of any type, since functions written for yup throw on bad input. */
  hold(node: ValueNode, error: unknown): false {
    // A mistake in the model is the server's, whatever the input.
    if (error instanceof DefinitionError) throw error;
    this.heldError ??= { error };
    markViolation(node);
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
