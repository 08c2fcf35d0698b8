// How a single value is sent: as it is where the view only filters, and else as its declared type.
import { isDate, isObject } from '../../support/objects.js';
import type { OutputPlan, ScalarOutput } from '../output-plan.js';
import { Mismatch, mismatch } from '../projection-error.js';
import type { Copier, ProjectionState } from './state.js';

function sendDate(date: Date, { keepsDates }: Pick<ProjectionState, 'keepsDates'>): Date | string {
  const time = date.getTime();
  if (Number.isNaN(time)) throw new Mismatch('it is an invalid Date. Fix the data.');
  return keepsDates ? new Date(time) : Date.prototype.toISOString.call(date);
}

function primitive(value: unknown, source: unknown): unknown {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
    return value;
  }
  if (value === null) return null;
  const fix =
    "Fix the data, or the field's type. To take an id and send a record, use defineType().";
  throw mismatch('a single value', source, fix);
}

export function sendAnyScalar(value: unknown, state: Pick<ProjectionState, 'keepsDates'>): unknown {
  if (!isObject(value)) return primitive(value, value);
  if (isDate(value)) return sendDate(value, state);
  const { toJSON } = value;
  return primitive(typeof toJSON === 'function' ? toJSON.call(value) : value, value);
}

/** Names the type of a plan for an error message, such as "a list". */
export function expectedOf(plan: OutputPlan): string {
  switch (plan.kind) {
    case 'list':
    case 'tuple':
      return 'a list';
    case 'map':
    case 'object':
    case 'union':
    case 'chosen':
      return 'an object';
    case 'json':
      return 'a value';
    case 'leaf':
      return plan.send.expected;
  }
}

/** For a view that ensures: JSON would turn `NaN` into `null`, and so can a `toJSON`. */
export function refusingNull(copy: Copier): Copier {
  return (value, state) => {
    const sent = copy(value, state);
    if (sent !== null && (typeof sent !== 'number' || Number.isFinite(sent))) return sent;
    throw mismatch('a value that JSON can hold', value, 'Fix the data.');
  };
}

function typeCopier({ send, isEnsured }: ScalarOutput): Copier {
  const { expected, convert, fix, diagnose, isLenient, unwrap } = send;
  if (!convert) return isEnsured ? refusingNull(sendAnyScalar) : sendAnyScalar;
  if (isLenient && !isEnsured)
    return unwrap ? (value, state) => sendAnyScalar(unwrap(value), state) : sendAnyScalar;
  return (value, state) => {
    const converted = convert(value);
    if (converted === undefined) {
      const found = diagnose?.(value);
      throw found
        ? new Mismatch(`expected ${expected}, got ${found}`)
        : mismatch(expected, value, fix);
    }
    return typeof converted === 'object' ? sendDate(converted as Date, state) : converted;
  };
}

export function scalarCopier(plan: ScalarOutput): Copier {
  const { choices } = plan;
  const copy = typeCopier(plan);
  if (!choices) return copy;
  return (value, state) => {
    const sent = copy(value, state);
    if (choices.has(sent)) return sent;
    throw new Mismatch(
      `expected one of ${choices.listed.map(String).join(', ')}, got another value. ` +
        'Fix the data, or add it to OneOf.',
    );
  };
}
