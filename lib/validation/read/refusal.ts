import type { MessageKey } from '../../messages/locales/en.js';
import type { Params } from '../../model/declare/constraint.js';
import type { ShapePlan, ValuePlan } from '../plan/plan.js';

/** Stands in for a value that cannot be read. */
export class Refusal {
  constructor(
    readonly messageKey: MessageKey,
    readonly code = 'Type',
    readonly params?: Params,
  ) {}
}

const EXPECTED: Readonly<Record<ShapePlan['kind'], MessageKey>> = {
  string: 'Type.string',
  number: 'Type.number',
  boolean: 'Type.boolean',
  date: 'Type.date',
  mixed: 'Type.mixed',
  decimal: 'Type.decimal',
  bigint: 'Type.integer',
  localDate: 'Type.localDate',
  localTime: 'Type.localTime',
  localDateTime: 'Type.localDateTime',
  file: 'Type.file',
  json: 'Type.json',
  list: 'Type.list',
  tuple: 'Type.tuple',
  map: 'Type.object',
  object: 'Type.object',
  union: 'Type.object',
};

/** The refusal that names the expected type. */
export function wrongType({ shape }: ValuePlan): Refusal {
  const params = shape.kind === 'tuple' ? { length: shape.elements.length } : undefined;
  return new Refusal(EXPECTED[shape.kind], 'Type', params);
}
