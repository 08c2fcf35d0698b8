// Keeps a body that depends on who asks out of shared caches.
import type { Response } from 'express';

const HEADER = 'Cache-Control';
const DIRECTIVES = /(?:"[^"]*"|[^,\s])(?:"[^"]*"|[^,])*/g;
// `private="Set-Cookie"` makes only the listed headers private, and leaves the body shared.
const FOR_SHARED_CACHES = /^(?:public$|s-maxage\b|private\s*=)/i;
const KEEPS_PRIVATE = /^(?:private|no-store)$/i;

/**
 * Makes a Cache-Control header from earlier middleware private, and returns a function that undoes
 * this. It runs with the `jsonView` middleware, so a header that is set later is left alone.
 */
export function overrideSharedCaching(res: Response): (() => void) | undefined {
  const earlier = res.getHeader(HEADER);
  if (earlier === undefined) return undefined;
  const directives = (String(earlier).match(DIRECTIVES) ?? []).map((each) => each.trim());
  const kept = directives.filter((each) => !FOR_SHARED_CACHES.test(each));
  if (!kept.some((each) => KEEPS_PRIVATE.test(each))) kept.unshift('private');
  const value = kept.join(', ');
  res.setHeader(HEADER, value);
  return () => {
    if (res.getHeader(HEADER) === value) res.setHeader(HEADER, earlier);
  };
}

export function privateByDefault(res: Response): void {
  if (!res.hasHeader(HEADER)) res.setHeader(HEADER, 'private');
}
