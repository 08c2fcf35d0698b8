// How the fields of a record are copied. Generated code calls these functions for unusual values.
import { isStub } from '../../model/resolve/orm-records.js';
import { readStored } from '../../model/resolve/record-access.js';
import type { Dictionary } from '../../support/objects.js';
import { notLoaded, unwrap, unwrapMember } from '../orm-wrappers.js';
import type { FieldOutput } from '../output-plan.js';
import { atPath, mismatch, Mismatch } from '../projection-error.js';
import type { Elements } from './containers.js';
import { assertReadable } from './reads.js';
import { asRecord, isHidden } from './records.js';
import { expectedOf } from './scalars.js';
import type { Copier, ProjectionState } from './state.js';

export interface FieldCopier extends FieldOutput {
  /** Copies a value that is present and needs no unwrapping. */
  readonly copyValue: Copier;
  /** Set if the field is a list. */
  readonly elements: Elements | undefined;
  /** Copies whatever was read from the record. `undefined` means that the field is left out. */
  readonly copy: (raw: unknown, record: Dictionary, state: ProjectionState) => unknown;
}

const REQUIRED =
  'The view ensures it: put it in the data, or move the rule to a group that is not ensured.';

function checkingReads({ compute, declared: { reads } }: FieldOutput): FieldOutput['compute'] {
  if (!compute || !reads) return compute;
  return (record, context) => {
    assertReadable(record, reads, 'its function');
    return compute(record, context);
  };
}

export function fieldCopier(
  field: FieldOutput,
  copyValue: Copier,
  elements: Elements | undefined,
): FieldCopier {
  const { key, compute, isRequired, omitsNull, value: plan } = field;
  // Under omitNull, a null in an optional field is left out, so it cannot break the contract.
  const refusesNull = !plan.isNullable && (isRequired || !omitsNull);

  const copy: FieldCopier['copy'] = (raw, record, state) => {
    const value = compute ? unwrap(raw) : unwrapMember(raw, record, key);
    const sent = value === null || value === undefined ? value : copyValue(value, state);
    if (sent === undefined ? isRequired : sent === null && refusesNull) {
      throw mismatch(expectedOf(plan), sent, REQUIRED);
    }
    return sent === null && omitsNull ? undefined : sent;
  };
  // `value` is a getter, which the spread does not copy.
  return { ...field, value: plan, compute: checkingReads(field), copyValue, elements, copy };
}

function copyFields(
  fields: readonly FieldCopier[],
  record: Dictionary,
  state: ProjectionState,
): Dictionary {
  const result: Dictionary = {};
  const choice = state.fields;
  for (const { key, wireName, compute, hiddenBy, isChoosable, copy } of fields) {
    if (isChoosable && choice?.has(wireName) === false) continue;
    state.fields = isChoosable ? choice?.get(wireName) : choice;
    if (hiddenBy.length > 0 && isHidden(hiddenBy, state)) continue;
    try {
      const raw = compute ? compute(record, state.context) : readStored(record, key);
      const value = copy(raw, record, state);
      if (value !== undefined) result[wireName] = value;
    } catch (error) {
      throw atPath(wireName, error);
    }
  }
  state.fields = choice;
  return result;
}

/** A record that is not loaded holds only its id. That is enough if the view can send just the id. */
function copyStub(
  fields: readonly FieldCopier[],
  stub: Dictionary,
  state: ProjectionState,
): Dictionary {
  try {
    const result = copyFields(fields, stub, state);
    if (fields.length === 0 || state.fields || Object.keys(result).length > 0) return result;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
  }
  throw notLoaded(stub);
}

export function interpretObject(fields: readonly FieldCopier[]): Copier {
  return (value, state) => {
    const record = asRecord(value);
    return (isStub(record) ? copyStub : copyFields)(fields, record, state);
  };
}
