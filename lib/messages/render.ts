import type { Params } from '../model/declare/constraint.js';
import { isDate, isList, isObject, isRegExp } from '../support/objects.js';
import type { Bundle } from './bundles.js';

/** A message before a language is chosen. */
export interface Template {
  readonly text: string;
  /** Keys under which an application's bundle may replace the text: the constraint's names. */
  readonly names: readonly string[];
  readonly params: Params;
  /** For the text alone, such as `{value}`. */
  readonly privateParams: Params;
  /** A text without braces is not a key of the built-in bundles. */
  readonly isOwnWords?: boolean | undefined;
}

// Bundle texts may name other keys; this ends a cycle among them.
const DEEPEST_KEY = 4;

function show(value: unknown): string {
  if (!isObject(value) || isRegExp(value)) return String(value);
  if (isList(value)) return value.map(show).join(', ');
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date';
  return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? `${item}` : item));
}

function lookUp(bundles: readonly Bundle[], key: string): string | undefined {
  for (const { texts } of bundles) {
    const text = texts.get(key);
    if (text !== undefined) return text;
  }
  return undefined;
}

function choose({ text, names, isOwnWords }: Template, bundles: readonly Bundle[]): string {
  const key = text.startsWith('{') && text.endsWith('}') ? text.slice(1, -1) : text;
  for (const { texts, isOwn } of bundles) {
    // A text in the caller's language beats a replacement in English.
    const isKey = texts.has(key) && (isOwn || !isOwnWords || key !== text);
    if (isKey) return key === text ? (texts.get(key) ?? '') : text;
    const replacement = isOwn ? names.find((name) => texts.has(name)) : undefined;
    if (replacement !== undefined) return texts.get(replacement) ?? '';
  }
  return text;
}

function fill(name: string, from: Template, bundles: readonly Bundle[], depth: number): string {
  if (Object.hasOwn(from.params, name)) return show(from.params[name]);
  if (Object.hasOwn(from.privateParams, name)) return show(from.privateParams[name]);
  const nested = depth < DEEPEST_KEY ? lookUp(bundles, name) : undefined;
  return nested === undefined ? `{${name}}` : expand(nested, from, bundles, depth + 1);
}

/** A parameter's text is never read again, so braces in data stay text. */
function expand(text: string, from: Template, bundles: readonly Bundle[], depth: number): string {
  let result = '';
  let done = 0;
  for (let first = text.indexOf('{'); first >= 0; first = text.indexOf('{', done)) {
    const close = text.indexOf('}', first);
    if (close < 0) break;
    const open = text.lastIndexOf('{', close);
    result += text.slice(done, open) + fill(text.slice(open + 1, close), from, bundles, depth);
    done = close + 1;
  }
  return result + text.slice(done);
}

/** The text of a message that is a key of the bundles; any other message as it is. */
export function translateKey(message: string, params: Params, bundles: readonly Bundle[]): string {
  if (lookUp(bundles, message) === undefined) return message;
  return render({ text: message, names: [], params, privateParams: {} }, bundles);
}

export function render(template: Template, bundles: readonly Bundle[]): string {
  return expand(choose(template, bundles), template, bundles, 0);
}
