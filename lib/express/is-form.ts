import type { Request } from 'express';

const FORM_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;
const MULTIPART_TYPE = /^\s*multipart\//i;

export function isForm(req: Request): boolean {
  return FORM_TYPE.test(req.headers['content-type'] ?? '');
}

export function isMultipart(req: Request): boolean {
  return MULTIPART_TYPE.test(req.headers['content-type'] ?? '');
}
