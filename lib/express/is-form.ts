import type { Request } from 'express';

const FORM_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;

export function isForm(req: Request): boolean {
  return FORM_TYPE.test(req.headers['content-type'] ?? '');
}
