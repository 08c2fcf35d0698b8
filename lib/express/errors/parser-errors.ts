// Turns the errors of body parsers into findings. Their messages quote the body, so none is sent.
import type { Request } from 'express';
import { REPLACEMENT_CHARACTER } from '../../model/types/reading.js';
import { isObject } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import type { Finding } from '../../validation/findings.js';
import { isForm } from '../is-form.js';
import type { FailureCause } from './failure.js';

// JSON.parse gives the position only in its message. With any other wording, the finding just has
// no position. The pattern is anchored at the end, because the message also quotes the body.
const POSITION = / at position (\d+)(?: \(line \d+ column \d+\))?$/;
const DECOMPRESSION_CODE = /^(?:Z_|ERR__ERROR_|ZSTD_)/;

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

/** `undefined` for any error that is not a body parser's refusal. */
export function parserCause(error: unknown, req: Request): FailureCause | undefined {
  if (!isObject(error)) return undefined;
  const { status } = error;
  if (typeof status !== 'number' || status < 400 || status >= 500) return undefined;
  const finding = findingFor(error, req);
  return finding && { findings: [finding], source: 'body', status };
}
