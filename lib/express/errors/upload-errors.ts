// multer's errors have no status, so Express would answer a client's mistake with a 500.
import type { Request } from 'express';
import { isObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import { keysOf } from '../../validation/read/brackets.js';
import { isMultipart } from '../is-form.js';
import { decodeName } from '../multipart-names.js';
import type { FailureCause } from './failure.js';

// busboy, the parser inside multer, gives these errors no code, so only their text identifies them.
const BROKEN_FORM =
  /^(?:Unexpected end of (?:form|file)|Malformed (?:part header|content type)|Multipart: Boundary not found)$/;

function causeOf(status: number, ...finding: Parameters<typeof plainFinding>): FailureCause {
  return { findings: [plainFinding(...finding)], source: 'body', status };
}

function multerCause({ name, code, field, message }: Dictionary): FailureCause | undefined {
  const malformed = causeOf(400, 'Malformed', 'Malformed.form');
  if (name !== 'MulterError') return BROKEN_FORM.test(String(message)) ? malformed : undefined;
  const keys =
    typeof field === 'string' ? keysOf(decodeName(field)).filter((key) => key !== '') : [];
  switch (code) {
    case 'LIMIT_FILE_SIZE':
    case 'LIMIT_FIELD_VALUE':
      return causeOf(413, 'TooLarge', 'TooLarge.part', {}, keys);
    case 'LIMIT_PART_COUNT':
    case 'LIMIT_FILE_COUNT':
    case 'LIMIT_FIELD_COUNT':
      return causeOf(413, 'TooManyParameters', 'TooManyParameters');
    case 'LIMIT_UNEXPECTED_FILE':
      return causeOf(400, 'Unknown', 'Unknown.file', {}, keys);
    default:
      return /FIELD/.test(String(code)) ? malformed : undefined;
  }
}

/** `undefined` for any error that is not multer's refusal of a client's form. */
export function uploadCause(error: unknown, req: Request): FailureCause | undefined {
  return isObject(error) && isMultipart(req) ? multerCause(error) : undefined;
}
