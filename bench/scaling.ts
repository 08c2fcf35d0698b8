import { ok } from 'node:assert';
import { projector, validator } from 'express-dto-views';
import type { ValidatorOptions } from 'express-dto-views';
import { APART, interpreted, order, parsed, storedOrder } from './data.js';
import type { Order as Row } from './data.js';
import { median, race, sink } from './measure.js';
import { Order, Public } from './models/ours.js';
import { duration, printTable } from './report.js';

const SIZES = [1000, 10_000, 100_000];
const ROUNDS = 11;

function heapInUse(): number {
  ok(globalThis.gc, 'Run with --expose-gc.');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The heap that results hold. Enough are kept for 300,000 items, which drowns the noise. */
function bytesPerItem(run: () => unknown, size: number): number {
  const copies = 300_000 / size;
  const samples = [1, 2, 3].map(() => {
    sink.length = 0;
    const before = heapInUse();
    for (let copy = 0; copy < copies; copy++) sink.push(run());
    return (heapInUse() - before) / (copies * size);
  });
  sink.length = 0;
  return median(samples);
}

interface Job {
  name: string;
  make: (size: number) => object;
  /** Gives the items of the result, or its violations. */
  run: (input: object) => unknown[];
  /** How many of those are right. Default: one for each item. */
  count?: number;
}

/** Every item breaks a rule. */
function allInvalid(size: number): object {
  const { items, ...rest } = order(1, size);
  return { ...rest, items: items.map((item) => ({ ...item, quantity: 0 })) };
}

function validating(options: ValidatorOptions<[], false> = {}): Job['run'] {
  const { check } = validator(Order, options);
  return (input) => {
    const result = check(input);
    return result.ok ? result.value.items : result.violations;
  };
}

function jobs(): Job[] {
  const project = projector(Order, Public);
  const valid = (size: number): object => order(1, size);
  const copy = (input: object): unknown[] =>
    (input as Row).items.map(({ sku, quantity, price }) => ({ sku, quantity, price }));
  return [
    { name: 'Validate', make: valid, run: validating() },
    {
      name: 'Validate, interpreted',
      make: (size) => interpreted(valid(size)),
      run: validating(APART),
    },
    { name: 'All invalid, 100 listed', make: allInvalid, run: validating(), count: 100 },
    { name: 'All invalid, all listed', make: allInvalid, run: validating({ maxErrors: Infinity }) },
    { name: 'Filter', make: (size) => storedOrder(1, size), run: (input) => project(input).items },
    { name: 'A bare copy, for comparison', make: valid, run: copy },
  ];
}

/** For each size. One call takes `listsOf(size)` lists, and holds their results until it ends. */
function timesPerItem({ make, run, count }: Job, listsOf: (size: number) => number): string[] {
  const bySize = SIZES.map((size) => {
    const inputs = parsed(() => make(size), listsOf(size));
    const isRight = (found: unknown[]): boolean => found.length === (count ?? size);
    return [size, () => inputs.map(run).every(isRight)] as const;
  });
  const times = race(Object.fromEntries(bySize), [undefined], () => true, ROUNDS);
  return SIZES.map((size) => duration((times[size] ?? NaN) / (size * listsOf(size))));
}

function memoryPerItem({ make, run }: Job): string[] {
  return SIZES.map((size) => {
    const [input = {}] = parsed(() => make(size), 1);
    return `${bytesPerItem(() => run(input), size).toFixed(0)} B`;
  });
}

export function scaling(): void {
  const header = ['Job', ...SIZES.map((size) => `${size.toLocaleString('en')} items`)];
  const all = jobs();
  const table = (title: string, cells: (job: Job) => string[], rows = all): void =>
    printTable(
      title,
      header,
      rows.map((job) => [job.name, ...cells(job)]),
    );
  // A small result dies before the collector moves it, and a large one does not. The first table
  // includes that effect; the second gives every size the same load.
  table('Time per item, one list at a time', (job) => timesPerItem(job, () => 1));
  table('Time per item, 100,000 items at a time', (job) =>
    timesPerItem(job, (size) => 100_000 / size),
  );
  // A result with 100 violations is as large for any list.
  const growing = all.filter(({ count }) => count === undefined);
  table('Retained memory per item', memoryPerItem, growing);
}
