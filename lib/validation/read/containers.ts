// How text stands for a list or an object: repeated keys, brackets, separators and JSON.
import { parseJsonText } from '../../model/types/json-text.js';
import { Refusal } from '../../model/types/reading.js';
import type { ReadMode } from '../../model/types/reading.js';
import { isList, isObject, isRecord, ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { elementsOf } from '../plan/walks.js';
import { listFromText, UNINDEXED } from './brackets.js';
import { wrongType } from './scalars.js';

const OPENS_LIST = /^\s*\[/;
const OPENS_OBJECT = /^\s*\{/;

/** The lists that came as JSON text. `Delimited` does not split their members. */
const jsonLists = /* @__PURE__ */ new WeakSet<object>();

/** The value, or a `Refusal`. */
export function fromJsonText(text: string): unknown {
  const parsed = parseJsonText(text);
  // A loop and not recursion, because the depth has not been checked yet.
  const waiting = [parsed];
  for (const value of waiting) {
    if (isList(value)) jsonLists.add(value);
    if (isObject(value)) for (const inner of Object.values(value)) waiting.push(inner);
  }
  return parsed;
}

/** Whether JSON text may stand for the value: it is an object, or a list of objects or lists. */
export function takesJsonText(plan: ValuePlan): boolean {
  const { kind } = plan.shape;
  if (kind === 'object' || kind === 'union' || kind === 'map') return true;
  return elementsOf(plan).some((inner) => elementsOf(inner).length > 0 || takesJsonText(inner));
}

function split(list: readonly unknown[], separator: string, keepsEmpty: boolean): unknown[] {
  const pieces = list.flatMap((item) =>
    typeof item === 'string' ? item.split(separator) : [item],
  );
  return keepsEmpty ? pieces : pieces.filter((piece) => piece !== '');
}

/** The members of a list or tuple in a form or query. The length of a tuple is not checked. */
export function listFrom(
  plan: ValuePlan,
  raw: unknown,
  mode: ReadMode,
): readonly unknown[] | Refusal {
  if (typeof raw === 'string' && OPENS_LIST.test(raw) && takesJsonText(plan)) {
    return fromJsonText(raw) as unknown[] | Refusal;
  }
  const list = listFromText(raw);
  if (!list) return wrongType(plan);
  const { separator, shape } = plan;
  if (separator === undefined || mode.isJson || jsonLists.has(raw as object)) return list;
  return split(list, separator, shape.kind === 'tuple');
}

function opensObject(raw: unknown): raw is string {
  return typeof raw === 'string' && OPENS_OBJECT.test(raw);
}

/** An object, map or union in a form or query. Its bracketed keys are not grouped yet. */
export function recordFrom(raw: unknown): Dictionary | Refusal {
  if (opensObject(raw)) return fromJsonText(raw) as Dictionary | Refusal;
  // `a={…}&a[b]=1` is refused, because the JSON text would be lost as an unknown key.
  const isWhole = isRecord(raw) && ![ownValue(raw, UNINDEXED)].flat().some(opensObject);
  return isWhole ? raw : new Refusal('Type.object');
}
