// The differences between HTTP/1 and HTTP/2 in how a response is cut off.
import type { Response } from 'express';

/** An HTTP/2 response has no `destroyed` of its own. */
export function isDestroyed(res: Response): boolean {
  return res.destroyed || (res as { stream?: { destroyed?: boolean } }).stream?.destroyed === true;
}

/** Cuts a response off, so that the client cannot mistake a partial body for a whole one. */
export function breakResponse(res: Response): Response {
  if (res.req.httpVersionMajor === 2) {
    // Other requests share the socket. Without an error, the stream would end as a whole one does.
    res.destroy(new Error('The response failed after its head was sent.'));
    return res;
  }
  try {
    // Without chunked encoding, as in HTTP/1.0, a normal close would mean that the body is whole.
    if (!res.chunkedEncoding) res.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  return res.destroy();
}
