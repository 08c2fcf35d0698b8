import type { Response } from 'express';
import { isList, isObject } from '../../../support/objects.js';

function pairsOf(headers: unknown): (readonly unknown[])[] {
  if (!isList(headers)) return isObject(headers) ? Object.entries(headers) : [];
  if (headers.every(isList)) return [...headers];
  return headers.flatMap((name, at) => (at % 2 === 0 ? [[name, headers[at + 1]]] : []));
}

/**
 * Applies the arguments of `writeHead` without sending the head, because filtering changes the
 * length and a failure changes the status. Node would not send the head before the body anyway.
 */
export function deferHead(res: Response, [status, second, third]: readonly unknown[]): void {
  res.statusCode = status as number;
  if (typeof second === 'string') res.statusMessage = second;
  const pairs = pairsOf(typeof second === 'string' ? third : (third ?? second));
  for (const [name] of pairs) res.removeHeader(name as string);
  for (const [name, value] of pairs) res.appendHeader(name as string, value as string);
}
