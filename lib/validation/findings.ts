import type { MessageKey } from '../messages/locales/en.js';
import type { Template } from '../messages/render.js';
import type { Params } from '../model/declare/constraint.js';
import { isTypeError } from '../support/objects.js';
import type { Segment } from '../support/path.js';
import { markUpwards, trailOf } from './interpret/value-node.js';
import type { ValueNode } from './interpret/value-node.js';

/** A violation before a language is chosen. */
export interface Finding {
  readonly segments: readonly Segment[];
  readonly code: string;
  readonly template: Template;
  readonly payload: unknown;
}

/** Where, among the fields of a value, its other violations go. */
export const Place = { OwnRules: -1, UnknownKeys: 2 ** 29, ModelRules: 2 ** 29 + 1 };

const NONE: Params = Object.freeze({});

/** A finding that no constraint stands behind, such as `Type`. */
export function plainFinding(
  code: string,
  messageKey: MessageKey,
  params: Params = NONE,
  segments: readonly Segment[] = [],
): Finding {
  const template = { text: `{${messageKey}}`, names: [code], params, privateParams: NONE };
  return { segments, code, template, payload: undefined };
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
  private entries: { finding: Finding; rank: number[] }[] = [];

  constructor(private readonly maxErrors: number) {}

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** The segments of `finding` are relative to `node`. */
  add(node: ValueNode, finding: Finding, place: number, index = 0): void {
    if (this.isClosed) return;
    if (this.entries.length === this.maxErrors) {
      this.isClosed = this.isTruncated = true;
      return;
    }
    markUpwards(node, 'isFlawed');
    const segments: Segment[] = [];
    const rank: number[] = [];
    for (const step of trailOf(node)) {
      segments.push(step.segment);
      rank.push(step.order);
    }
    segments.push(...finding.segments);
    rank.push(place, index);
    const { code, template, payload } = finding;
    this.entries.push({ finding: { segments, code, template, payload }, rank });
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
    this.entries = [];
    this.add(node, finding, Place.OwnRules);
    this.isClosed = true;
  }

  inDeclarationOrder(): Finding[] {
    return this.entries.sort((a, b) => compareRanks(a.rank, b.rank)).map((entry) => entry.finding);
  }
}
