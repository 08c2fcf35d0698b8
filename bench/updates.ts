// What an update of a list with `KeyedBy` costs for each element, at two lengths.
import { deepStrictEqual, ok } from 'node:assert';
import {
  dto,
  Field,
  JsonView,
  KeyedBy,
  NotNull,
  projector,
  ReadOnly,
  Unique,
  validator,
  view,
  Writable,
} from 'express-dto-views';
import type { CheckResult } from 'express-dto-views';
import { number, string } from 'yup';
import { cpuTime, medianTimes, sink } from './measure.js';
import { duration, printTable } from './report.js';

const SIZES = [100, 10_000];
const ELEMENTS_A_ROUND = 20_000;
const ROUNDS = 15;

const Shown = view('Shown');
const open = { annotations: [JsonView(Shown), Writable()] };
const Line = dto(
  'Line',
  {
    id: Field(number(), ReadOnly()),
    sku: Field(string(), NotNull()),
    quantity: Field(number(), NotNull()),
    cost: Field(number().default(0), JsonView()),
  },
  open,
);
const Order = dto('Order', { lines: Field([Line], KeyedBy('id'), Unique('sku')) }, open);

interface Row {
  id: number;
  sku: string;
  quantity: number;
  cost: number;
}

interface Job {
  check: (body: unknown, options: { current: unknown }) => CheckResult<{ lines?: unknown }>;
  /** What the request holds of a line whose quantity changes to 2. */
  sent: (row: Row) => object;
}

function jobs(): Record<string, Job> {
  return {
    'PATCH with merge': {
      check: validator(Order, { partial: true, merge: true }).check,
      sent: ({ id }) => ({ id, quantity: 2 }),
    },
    'PUT with shownBy': {
      check: validator(Order, { shownBy: projector(Order, Shown), unknown: 'reject' }).check,
      sent: ({ id, sku }) => ({ id, sku, quantity: 2 }),
    },
  };
}

/** Every line changes, and the request has them in the reverse order. Gives nanoseconds a line. */
function timer({ check, sent }: Job, size: number): () => number {
  const lines = Array.from({ length: size }, (_, id) => ({
    id,
    sku: `s${id}`,
    quantity: 1,
    cost: 5,
  }));
  const body = { lines: lines.map(sent).reverse() };
  const options = { current: { lines } };
  const result = check(body, options);
  ok(result.ok);
  deepStrictEqual(result.value.lines, lines.map((line) => ({ ...line, quantity: 2 })).reverse());
  return () => {
    const start = cpuTime();
    for (let done = 0; done < ELEMENTS_A_ROUND; done += size) sink[0] = check(body, options);
    return ((cpuTime() - start) * 1e6) / ELEMENTS_A_ROUND;
  };
}

export function updates(): void {
  const rows = Object.entries(jobs()).map(([name, job]) => {
    const timers = Object.fromEntries(SIZES.map((size) => [size, timer(job, size)]));
    const [short = NaN, long = NaN] = Object.values(medianTimes(timers, ROUNDS));
    return [name, duration(short), duration(long), (long / short).toFixed(2)];
  });
  const sizes = SIZES.map((size) => `${size.toLocaleString('en')} elements`);
  printTable('Time per element of a list with KeyedBy', ['Job', ...sizes, 'Ratio'], rows);
}
