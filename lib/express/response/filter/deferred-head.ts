import type { Response } from 'express';
import { isList, isObject } from '../../../support/objects.js';

function pairsOf(headers: unknown): (readonly unknown[])[] {
  if (!isList(headers)) return isObject(headers) ? Object.entries(headers) : [];
  if (headers.every(isList)) return [...headers];
  return headers.flatMap((name, at) => (at % 2 === 0 ? [[name, headers[at + 1]]] : []));
}

/**
 * Does what `writeHead` does, but leaves the head open: filtering changes the body's length,
 * and a failure changes the status. Node sends the head with the first byte either way.
 */
export function deferHead(res: Response, [status, second, third]: readonly unknown[]): void {
  res.statusCode = status as number;
  if (typeof second === 'string') res.statusMessage = second;
  const pairs = pairsOf(typeof second === 'string' ? third : (third ?? second));
  for (const [name] of pairs) res.removeHeader(name as string);
  for (const [name, value] of pairs) res.appendHeader(name as string, value as string);
}
