import type { Params } from '../model/declare/constraint.js';
import { isDate, isList, isObject, isRegExp } from '../support/objects.js';
import type { Bundle } from './bundles.js';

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
  /** Where a template that serves many checks keeps its last text. */
  readonly latest?: Rendering | undefined;
}

interface Rendering {
  bundles: readonly Bundle[] | undefined;
  text: string;
}

export function newRendering(): Rendering {
  return { bundles: undefined, text: '' };
}

/** The state of rendering one template. */
interface RenderState {
  readonly template: Template;
  readonly bundles: readonly Bundle[];
  readonly value: unknown;
  showsValue: boolean;
}

// A bundle's text may refer to other keys. This limit stops a cycle among them.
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

function fill(name: string, state: RenderState, depth: number): string {
  const { params, privateParams, takesValue } = state.template;
  if (Object.hasOwn(params, name)) return show(params[name]);
  if (Object.hasOwn(privateParams, name)) return show(privateParams[name]);
  if (name === 'value' && takesValue) {
    state.showsValue = true;
    return show(state.value);
  }
  const nested = depth < DEEPEST_KEY ? lookUp(state.bundles, name) : undefined;
  return nested === undefined ? `{${name}}` : expand(nested, state, depth + 1);
}

/**
 * Fills in the placeholders. Inserted values are not scanned, so braces in data stay as they are.
 */
function expand(text: string, state: RenderState, depth: number): string {
  let result = '';
  let done = 0;
  for (let first = text.indexOf('{'); first >= 0; first = text.indexOf('{', done)) {
    const close = text.indexOf('}', first);
    if (close < 0) break;
    const open = text.lastIndexOf('{', close);
    result += text.slice(done, open) + fill(text.slice(open + 1, close), state, depth);
    done = close + 1;
  }
  return result + text.slice(done);
}

/** Translates a message that is a key of the bundles, and returns any other message unchanged. */
export function translateKey(message: string, params: Params, bundles: readonly Bundle[]): string {
  if (lookUp(bundles, message) === undefined) return message;
  return render({ text: message, names: [], params, privateParams: {} }, bundles);
}

export function render(template: Template, bundles: readonly Bundle[], value?: unknown): string {
  const { latest } = template;
  if (latest?.bundles === bundles) return latest.text;
  const state: RenderState = { template, bundles, value, showsValue: false };
  const text = expand(choose(template, bundles), state, 0);
  if (latest && !state.showsValue) Object.assign(latest, { bundles, text });
  return text;
}
