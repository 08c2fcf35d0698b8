// Turns the errors of body parsers and multer into findings. Their messages are never sent,
// because they quote the body.
import type { Request } from 'express';
import { REPLACEMENT_CHARACTER } from '../../model/types/reading.js';
import { isObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import type { Finding } from '../../validation/findings.js';
import { keysOf } from '../../validation/read/brackets.js';
import { isForm, isMultipart } from '../is-form.js';
import { decodeName } from '../multipart-names.js';
import type { FailureCause } from './failure.js';

// JSON.parse gives the position only in its message. With any other wording, the finding just has
// no position. The pattern is anchored at the end, because the message also quotes the body.
const POSITION = / at position (\d+)(?: \(line \d+ column \d+\))?$/;
const DECOMPRESSION_CODE = /^(?:Z_|ERR__ERROR_|ZSTD_)/;

// busboy, the parser inside multer, gives these errors no code, so only their text identifies them.
const BROKEN_FORM =
  /^(?:Unexpected end of (?:form|file)|Malformed (?:part header|content type)|Multipart: Boundary not found)$/;

function parseFailure({ body, message }: Dictionary, req: Request): Finding {
  if (isForm(req)) return plainFinding('Malformed', 'Malformed.form');
  // UTF-16 text has a zero byte beside each ASCII character.
  if (typeof body === 'string' && body.slice(0, 4).includes('\0')) {
    return plainFinding('Malformed', 'Malformed.utf16');
  }
  if (typeof body === 'string' && body.includes(REPLACEMENT_CHARACTER)) {
    return plainFinding('Encoding', 'Encoding');
  }
  const position = POSITION.exec(String(message))?.[1];
  return position === undefined
    ? plainFinding('Malformed', 'Malformed')
    : plainFinding('Malformed', 'Malformed.position', { position: Number(position) });
}

function findingFor(error: Dictionary, req: Request): Finding | undefined {
  switch (error.type) {
    case 'entity.parse.failed':
      return parseFailure(error, req);
    case 'querystring.parse.rangeError':
      return plainFinding('Malformed', 'Malformed.form');
    case 'request.aborted':
    case 'request.size.invalid':
      return plainFinding('Malformed', 'Malformed.length');
    case 'entity.too.large':
      return plainFinding('TooLarge', 'TooLarge', { limit: error.limit });
    case 'parameters.too.many':
      return plainFinding('TooManyParameters', 'TooManyParameters');
    case 'charset.unsupported':
      return plainFinding('Charset', 'Charset');
    case 'encoding.unsupported':
      return plainFinding('ContentEncoding', 'ContentEncoding');
    default:
      // A body that cannot be decompressed comes as zlib's own error, with no type.
      return typeof error.code === 'string' && DECOMPRESSION_CODE.test(error.code)
        ? plainFinding('Malformed', 'Malformed.compression')
        : undefined;
  }
}

function causeOf(status: number, ...finding: Parameters<typeof plainFinding>): FailureCause {
  return { findings: [plainFinding(...finding)], source: 'body', status };
}

/** multer's errors have no status, so Express would answer a client's mistake with a 500. */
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

/** `undefined` for any error that is not a parser's refusal of a client's body. */
export function parserCause(error: unknown, req: Request): FailureCause | undefined {
  if (!isObject(error)) return undefined;
  const { status } = error;
  const isClientError = typeof status === 'number' && status >= 400 && status < 500;
  const finding = isClientError && findingFor(error, req);
  if (finding) return { findings: [finding], source: 'body', status };
  return isMultipart(req) ? multerCause(error) : undefined;
}
