// What follows for the fields of one object when a caller sends them back as they were shown.
import { contentOf } from '../../model/resolve/orm-records.js';
import { namesOf } from '../../model/resolve/resolved.js';
import { originOf } from '../../model/resolve/shown.js';
import type { Origin } from '../../model/resolve/shown.js';
import type { ReadMode } from '../../model/types/reading.js';
import { ownValue } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { siblingsNamedBy } from '../../yup/functions.js';
import { ValueNode } from '../interpret/value-node.js';
import type { FieldPlan, ObjectPlan } from '../plan/value-plan.js';
import { isEcho, meaningOf, meansShown } from './echo.js';
import { storedValueOf } from './prior.js';
import type { Prior } from './prior.js';
import type { VariantChange } from './variants.js';

/** One object of the request, beside its stored record. */
export interface Update {
  readonly node: ValueNode;
  readonly plan: ObjectPlan;
  readonly prior: Prior;
  /** `undefined` if the object is new. */
  readonly record: Dictionary | undefined;
  readonly change: VariantChange | undefined;
  /** The wire names that the caller sees. */
  readonly visible: ReadonlyMap<string, Origin> | undefined;
}

export const shownIn = ({ prior }: Update, name: string): unknown =>
  ownValue(prior.shown as object, name);

/** Whether a key that may not be written is neither stripped nor refused. */
export function isSpared(update: Update, name: string, sent: unknown, mode: ReadMode): boolean {
  const { plan, prior, visible } = update;
  const field = plan.model.fields.find((each) => namesOf(each).includes(name));
  if (field && field.key === prior.key?.key) return true;
  const wireName = field?.wireName ?? name;
  if (!visible?.has(wireName)) {
    // An element of a list without a key has nothing to compare with. A computed field is never
    // stored, so ignoring it loses nothing.
    return prior.isRebuilt === true && Boolean(field?.from ?? field?.isGetter);
  }
  const shown = shownIn(update, wireName);
  if (isEcho(sent, shown, { coerce: mode.coerce, allowsPart: true })) return true;
  // A typed client writes a date or a decimal in its own way.
  return field !== undefined && meansShown(field.type, meaningOf(field.type, sent, mode), shown);
}

/**
 * A `when()` or a `ref()` is a cross-field rule, so it runs when the sibling that it names changes.
 * Gives the node for that, if the field is unchanged. A hidden or masked value is never tested.
 */
export function dependentNode(
  update: Update,
  { wireName, order, declared, value }: FieldPlan,
  changes: Dictionary,
): ValueNode | undefined {
  const rules = value.rules.filter(
    ({ definition: { yupSchema }, isLookup }) =>
      yupSchema &&
      !isLookup &&
      siblingsNamedBy(yupSchema).some((key) => Object.hasOwn(changes, key)),
  );
  const { node, prior, record, visible } = update;
  if (rules.length === 0 || node.children?.some((child) => child.order === order)) return undefined;
  const origin = originOf(declared);
  if (!prior.isShownAsStored || !origin || visible?.get(wireName) !== origin) return undefined;
  const child = new ValueNode({ ...value, rules }, node, wireName, order);
  child.sent = shownIn(update, wireName);
  child.value = meaningOf(declared.type, child.sent) ?? contentOf(storedValueOf(record, declared));
  return child;
}
