import { cached } from '../support/cache.js';
import { DefinitionError, nameOf } from '../support/definition-error.js';
import { isPlainObject } from '../support/objects.js';
import { de } from './locales/de.js';
import { en } from './locales/en.js';
import { es } from './locales/es.js';
import { fr } from './locales/fr.js';
import { ko } from './locales/ko.js';
import { ru } from './locales/ru.js';
import { zh } from './locales/zh.js';

/** Templates by language tag, then by key: `{ de: { NotNull: '…', 'user.taken': '…' } }`. */
export type Messages = Readonly<Record<string, Readonly<Record<string, string>>>>;

export interface Bundle {
  readonly texts: ReadonlyMap<string, string>;
  readonly isCustom: boolean;
}

const BUILT_IN: Messages = { en, de, es, fr, ru, ko, zh };
const NO_MESSAGES: Messages = {};
// A tag is sent in the Content-Language header, so no other characters are allowed.
const LANGUAGE_TAG = /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i;

export function assertMessages(where: string, messages: unknown): void {
  if (messages === undefined) return;
  const fail = (problem: string): never => {
    throw new DefinitionError(
      `${where}: ${problem}. Write "messages" as { de: { NotNull: 'text' } }.`,
    );
  };
  if (!isPlainObject(messages)) return fail(`got ${nameOf(messages)} as messages`);
  for (const [tag, texts] of Object.entries(messages)) {
    if (!isLanguageTag(tag)) fail(`"${tag}" is not a language tag`);
    if (isPlainObject(texts) && Object.values(texts).every((t) => typeof t === 'string')) continue;
    fail(`the bundle "${tag}" must hold only texts`);
  }
}

/** RFC 4647's lookup order, in lower case: `zh-hant-tw`, `zh-hant`, `zh`. */
export function tagsWithin(locale: string): string[] {
  const parts = locale.toLowerCase().split(/[-_]/, 8);
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
}

export function isLanguageTag(tag: unknown): boolean {
  return typeof tag === 'string' && LANGUAGE_TAG.test(tag);
}

/** An application's message bundles, with the built-in ones as fallback. Earlier bundles win. */
export class Catalogue {
  /** English first, which makes it the default. */
  readonly languages: readonly string[];
  private readonly byTag = new Map<string, Bundle[]>();
  private readonly chains = new Map<string, readonly Bundle[]>();

  constructor(...custom: (Messages | undefined)[]) {
    for (const messages of [...custom, BUILT_IN]) {
      for (const [tag, texts] of Object.entries(messages ?? {})) {
        const bundle = { texts: new Map(Object.entries(texts)), isCustom: messages !== BUILT_IN };
        this.byTag.set(tag.toLowerCase(), [...(this.byTag.get(tag.toLowerCase()) ?? []), bundle]);
      }
    }
    this.languages = [...new Set([BUILT_IN, ...custom].flatMap((each) => Object.keys(each ?? {})))];
  }

  hasBundleFor(locale: string): boolean {
    return tagsWithin(locale).some((tag) => this.byTag.has(tag));
  }

  /** The bundles to try in turn: those of `de-CH`, of `de`, then of English. */
  bundlesFor(locale: string): readonly Bundle[] {
    const known = this.chains.get(locale);
    if (known) return known;
    const tags = new Set([...tagsWithin(locale), 'en']);
    const chain = [...tags].flatMap((tag) => this.byTag.get(tag) ?? []);
    // A client chooses the locale, so caching unknown ones would let the cache grow forever.
    if (this.languages.includes(locale)) this.chains.set(locale, chain);
    return chain;
  }
}

const catalogues = /* @__PURE__ */ new WeakMap<Messages, Catalogue>();

export function catalogueFor(where: string, messages: Messages = NO_MESSAGES): Catalogue {
  return cached(catalogues, messages, () => {
    assertMessages(where, messages);
    return new Catalogue(messages);
  });
}
