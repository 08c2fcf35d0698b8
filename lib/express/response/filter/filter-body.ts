// Filters a whole body through a view, and updates the headers to match.
import type { Request, Response } from 'express';
import { ProjectionError } from '../../../projection/projection-error.js';
import { isObject } from '../../../support/objects.js';
import { byteLengthOf, rewrite } from './json-text.js';
import type { JsonText } from './json-text.js';
import type { ViewRule } from './policy.js';
import { privateByDefault } from './private-cache.js';

/** These statuses have no content, whatever the handler hands over. */
export function isBodiless({ statusCode }: Response): boolean {
  const status = Number(statusCode);
  return status === 204 || status === 205 || status === 304;
}

export function filterData(rule: ViewRule, data: unknown, req: Request, res: Response): unknown {
  if (rule.isPersonal) privateByDefault(res);
  try {
    return rule.project(data, req);
  } catch (error) {
    if (!isBodiless(res)) throw error;
    // No body is sent, but Express still hashes it for the ETag, so drop hidden fields here too.
    return isObject(data) ? undefined : data;
  }
}

export function filterText(rule: ViewRule, json: JsonText, req: Request, res: Response): string {
  if (json.data === undefined && !isBodiless(res)) {
    throw new ProjectionError('it is not one JSON text, so it cannot be filtered. Use res.json().');
  }
  const text = rewrite(json, filterData(rule, json.data, req, res));
  if (!res.hasHeader('Content-Type') && !res.headersSent) res.type('json');
  const declared = res.getHeader('Content-Length');
  if (declared === undefined) return text;
  const length = byteLengthOf(text);
  if (Number(declared) !== length) res.setHeader('Content-Length', length);
  return text;
}
