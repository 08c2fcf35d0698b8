import type { Request } from 'express';

const FORM_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;
const MULTIPART_TYPE = /^\s*multipart\//i;

function hasType({ headers }: Request, pattern: RegExp): boolean {
  const type = headers['content-type'];
  // Each request is asked several times, and the usual type needs no pattern.
  return type !== undefined && type !== 'application/json' && pattern.test(type);
}

export function isForm(req: Request): boolean {
  return hasType(req, FORM_TYPE);
}

export function isMultipart(req: Request): boolean {
  return hasType(req, MULTIPART_TYPE);
}
