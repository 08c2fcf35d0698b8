import type { Request, Response } from 'express';
import type { Bundle, Catalogue } from '../../messages/bundles.js';

/** Picks the language of the messages, and tells caches that the response depends on it. */
export function negotiate(
  req: Request,
  res: Response,
  catalogue: Catalogue,
): { language: string; bundles: readonly Bundle[] } {
  const language = req.acceptsLanguages([...catalogue.languages]) || 'en';
  if (!res.headersSent) res.vary('Accept-Language');
  return { language, bundles: catalogue.bundlesFor(language) };
}
