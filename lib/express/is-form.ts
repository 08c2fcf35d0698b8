import type { Request } from 'express';

const FORM_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;

export function isForm(req: Request): boolean {
  const contentType = req.headers['content-type'];
  if (contentType === undefined || contentType === 'application/json') return false;
  return FORM_TYPE.test(contentType);
}
