// Copies an object as the interpreter does, and says which of its keys are not sent, and why.
import { dataKeysOf } from '../../model/resolve/orm-records.js';
import { viewsOf } from '../../model/resolve/resolved.js';
import type { Dictionary } from '../../support/objects.js';
import type { ObjectOutput } from '../output-plan.js';
import type { ObjectCompiler } from './copier-builder.js';
import { interpretObject } from './fields.js';
import type { FieldCopier } from './fields.js';
import { asRecord, isHidden } from './records.js';
import type { ProjectionState } from './state.js';

function reasonFor(
  key: string,
  plan: ObjectOutput,
  sent: Dictionary,
  state: ProjectionState,
): string | undefined {
  const { model, view } = plan;
  const declared = model.fields.find((field) => field.key === key);
  if (!declared) return 'not in the model';
  const field = plan.fields.find((each) => each.key === key);
  if (!field)
    return viewsOf(model, declared).length === 0
      ? 'in no view'
      : `not in this view (${view?.name})`;
  if (Object.hasOwn(sent, field.wireName)) return undefined;
  if (isHidden(field.hiddenBy, state)) return 'hidden by a limit';
  if (field.isChoosable && state.fields?.has(field.wireName) === false) return 'not asked for';
  return field.omitsNull ? 'null or absent' : 'absent';
}

export const tracingCopier: ObjectCompiler = (fields, plan) => {
  const traced = fields.map((field): FieldCopier => ({
    ...field,
    copy(raw, record, state) {
      state.trace?.path.push(field.wireName);
      const sent = field.copy(raw, record, state);
      state.trace?.path.pop();
      return sent;
    },
  }));
  const copy = interpretObject(traced);
  return (value, state) => {
    const sent = copy(value, state) as Dictionary;
    const record = asRecord(value);
    const declared = plan.model.fields.filter(
      ({ key, from, isGetter }) => from || isGetter || key in record,
    );
    for (const key of new Set([...dataKeysOf(record), ...declared.map((field) => field.key)])) {
      const reason = reasonFor(key, plan, sent, state);
      if (reason) state.trace?.onLeftOut([...state.trace.path, key], reason);
    }
    return sent;
  };
};
