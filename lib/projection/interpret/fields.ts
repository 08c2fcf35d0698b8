// How the fields of a record are copied. Generated code leaves to these all that is not plain.
import { readProperty } from '../../model/resolve/record-access.js';
import type { Dictionary } from '../../support/objects.js';
import { isStub, notLoaded, unwrap, unwrapMember } from '../orm-wrappers.js';
import type { FieldOutput } from '../plan.js';
import { below, Misfit, misfit } from '../projection-error.js';
import type { Journey, Step } from './journey.js';
import { asRecord, isHidden } from './records.js';
import { expectedOf } from './scalars.js';

/** In both functions, `undefined` is a field that is left out. */
export interface LinkedField extends FieldOutput {
  readonly step: Step;
  /** Takes what was read out of any wrapper, and holds it to the rules of presence. */
  readonly settle: (raw: unknown, record: Dictionary) => unknown;
  /** `settle`, and then `step`. */
  readonly copy: (raw: unknown, record: Dictionary, journey: Journey) => unknown;
}

const REQUIRED =
  'The view ensures it: put it in the data, or move the rule to a group that is not ensured.';

export function linkField(field: FieldOutput, step: Step, omitNull: boolean): LinkedField {
  const { key, compute, isRequired, value: plan } = field;
  // Under omitNull, a null in an optional field is an absence.
  const refusesNull = !plan.isNullable && (isRequired || !omitNull);
  const settle: LinkedField['settle'] = (raw, record) => {
    const value = compute ? unwrap(raw) : unwrapMember(raw, record, key);
    if (value === undefined ? isRequired : value === null && refusesNull) {
      throw misfit(expectedOf(plan), value, REQUIRED);
    }
    return value === null && omitNull ? undefined : value;
  };
  const copy: LinkedField['copy'] = (raw, record, journey) => {
    const value = settle(raw, record);
    if (value === null || value === undefined) return value;
    const sent = step(value, journey);
    return sent === null && omitNull ? undefined : sent;
  };
  return { ...field, step, settle, copy };
}

function copyFields(
  fields: readonly LinkedField[],
  record: Dictionary,
  journey: Journey,
): Dictionary {
  const result: Dictionary = {};
  for (const { key, wireName, compute, hiddenBy, copy } of fields) {
    if (hiddenBy.length > 0 && isHidden(hiddenBy, journey)) continue;
    try {
      const raw = compute ? compute(record, journey.context) : readProperty(record, key);
      const value = copy(raw, record, journey);
      if (value !== undefined) result[wireName] = value;
    } catch (error) {
      throw below(wireName, error);
    }
  }
  return result;
}

/** A reference that is not loaded will do only where its key is something to send. */
function copyStub(fields: readonly LinkedField[], stub: Dictionary, journey: Journey): Dictionary {
  try {
    const result = copyFields(fields, stub, journey);
    if (fields.length === 0 || Object.keys(result).length > 0) return result;
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
  }
  throw notLoaded(stub);
}

export function interpretObject(fields: readonly LinkedField[]): Step {
  return (value, journey) => {
    const record = asRecord(value);
    return (isStub(record) ? copyStub : copyFields)(fields, record, journey);
  };
}
