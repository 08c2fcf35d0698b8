import { toJsonText } from '../support/json.js';
import { isDate, isList, isObject, isRegExp } from '../support/objects.js';
import type { Bundle } from './bundles.js';

type Params = Readonly<Record<string, unknown>>;

/** A message before a language is chosen. */
export interface Template {
  readonly text: string;
  /** Keys under which an application's bundle may replace the text: the constraint's names. */
  readonly names: readonly string[];
  readonly params: Params;
  /** Used only to render the text. They may hold input, so the violation does not list them. */
  readonly privateParams: Params;
  /** The user wrote the text, so a plain word in it is not looked up in the built-in bundles. */
  readonly isCustomText?: boolean | undefined;
  /** `{value}` shows the value that was checked. */
  readonly takesValue?: boolean;
  /** Caches the last rendering of a shared template, which makes a failed check 3 times faster. */
  readonly latest?: { bundles: readonly Bundle[] | undefined; text: string } | undefined;
}

// A bundle's text may refer to other keys. This limit stops a cycle among them.
const DEEPEST_KEY = 4;

function show(value: unknown): string {
  if (!isObject(value) || isRegExp(value)) return String(value);
  if (isList(value)) return value.map(show).join(', ');
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date';
  return toJsonText(value);
}

function lookUp(bundles: readonly Bundle[], key: string): string | undefined {
  for (const { texts } of bundles) {
    const text = texts.get(key);
    if (text !== undefined) return text;
  }
  return undefined;
}

function choose({ text, names, isCustomText }: Template, bundles: readonly Bundle[]): string {
  const key = text.startsWith('{') && text.endsWith('}') ? text.slice(1, -1) : text;
  for (const { texts, isCustom } of bundles) {
    // Bundles are in order of language, so a built-in translation wins over a custom English text.
    const isKey = texts.has(key) && (isCustom || !isCustomText || key !== text);
    if (isKey) return key === text ? (texts.get(key) ?? '') : text;
    const replacement = isCustom ? names.find((name) => texts.has(name)) : undefined;
    if (replacement !== undefined) return texts.get(replacement) ?? '';
  }
  return text;
}

/** Translates a message that is a key of the bundles, and returns any other message unchanged. */
export function translateKey(message: string, params: Params, bundles: readonly Bundle[]): string {
  if (lookUp(bundles, message) === undefined) return message;
  return render({ text: message, names: [], params, privateParams: {} }, bundles);
}

function renderAnew(template: Template, bundles: readonly Bundle[], value: unknown): string {
  const { params, privateParams, takesValue } = template;
  let cache = template.latest;
  // Inserted values are not scanned, so braces in data stay as they are.
  const expand = (text: string, depth: number): string =>
    text.replace(/\{([^{}]*)\}/g, (placeholder, name: string) => {
      if (Object.hasOwn(params, name)) return show(params[name]);
      if (Object.hasOwn(privateParams, name)) return show(privateParams[name]);
      if (name === 'value' && takesValue) {
        // The next check has another value, so this text is not kept.
        cache = undefined;
        return show(value);
      }
      const nested = depth < DEEPEST_KEY ? lookUp(bundles, name) : undefined;
      return nested === undefined ? placeholder : expand(nested, depth + 1);
    });
  const text = expand(choose(template, bundles), 0);
  if (cache) Object.assign(cache, { bundles, text });
  return text;
}

export function render(template: Template, bundles: readonly Bundle[], value?: unknown): string {
  const { latest } = template;
  return latest?.bundles === bundles ? latest.text : renderAnew(template, bundles, value);
}
