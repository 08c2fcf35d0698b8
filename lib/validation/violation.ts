import type { Bundle } from '../messages/bundles.js';
import { render } from '../messages/render.js';
import type { Params } from '../model/declare/constraint.js';
import { appendToPath, appendToPointer } from '../support/path.js';
import type { Finding } from './findings.js';
import { pathOf, pointerOf } from './interpret/value-node.js';

export type Source = 'body' | 'query' | 'params' | 'headers' | 'cookies' | 'signedCookies';

/** One broken rule. It holds no submitted value, unless its message asks for `{value}`. */
export interface Violation {
  /** `items[0].sku`, in wire names. Empty for the whole input. */
  path: string;
  /** `/items/0/sku` */
  pointer: string;
  code: string;
  message: string;
  params: Params;
  payload?: unknown;
  /** The part of the request, where there is one. */
  in?: Source;
}

export function toViolation(finding: Finding, bundles: readonly Bundle[]): Violation {
  const { code, template, payload, segments, node, value } = finding;
  let path = node ? pathOf(node) : '';
  let pointer = node ? pointerOf(node) : '';
  for (const segment of segments) {
    path = appendToPath(path, segment);
    pointer = appendToPointer(pointer, segment);
  }
  const message = render(template, bundles, value);
  const violation: Violation = { path, pointer, code, message, params: template.params };
  if (payload !== undefined) violation.payload = payload;
  return violation;
}
