import type { Request, Response } from 'express';
import { catalogueFor, isLanguageTag, tagsWithin } from '../../messages/bundles.js';
import type { Bundle, Catalogue, Messages } from '../../messages/bundles.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isList } from '../../support/objects.js';
import { expecting } from '../../support/options.js';

/** The options of `validate()` and `problemDetails()` that say how a refusal is worded. */
export interface Wording {
  readonly messages?: Messages | undefined;
  readonly languages?: readonly string[] | undefined;
}

export const languageList = /* @__PURE__ */ expecting(
  "a list of language tags, such as ['en', 'de']",
  (tags) => isList(tags) && tags.length > 0 && tags.every(isLanguageTag),
);

/** A language with no bundle would be announced in Content-Language, and answered in English. */
export function assertBundlesFor(where: string, { messages, languages = [] }: Wording): void {
  const missing = languages.find((tag) => !catalogueFor(where, messages).hasBundleFor(tag));
  if (missing === undefined) return;
  throw new DefinitionError(
    `${where}: there are no messages in "${missing}". Add them to "messages", or remove it from "languages".`,
  );
}

/** The lookup of RFC 4647. Failing that, a region of the language will do: `pt-BR` for `pt`. */
function match(range: string, offered: readonly string[]): string | undefined {
  for (const tag of tagsWithin(range)) {
    const found = offered.find((language) => language.toLowerCase() === tag);
    if (found) return found;
  }
  return offered.find((language) => tagsWithin(language).includes(range.toLowerCase()));
}

function choose(req: Request, offered: readonly string[]): string {
  // Express's own choice goes from `zh-Hant-TW` straight to `zh`, so it is asked only about `*`.
  for (const range of req.acceptsLanguages() || []) {
    const found = range === '*' ? req.acceptsLanguages([...offered]) : match(range, offered);
    if (found) return found;
  }
  return offered[0] as string;
}

/** Picks the language of the messages, and tells caches that the response depends on it. */
export function negotiate(
  req: Request,
  res: Response,
  catalogue: Catalogue,
  offered = catalogue.languages,
): { language: string; bundles: readonly Bundle[] } {
  const language = choose(req, offered);
  if (offered.length > 1 && !res.headersSent) res.vary('Accept-Language');
  return { language, bundles: catalogue.bundlesFor(language) };
}
