import { ok } from 'node:assert';
import { projector, validator } from 'express-dto-views';
import { interpreted, order, parsed, storedOrder } from './data.js';
import type { Order as Row } from './data.js';
import { median, race, sink } from './measure.js';
import { Order, Public } from './models/ours.js';
import { duration, printTable } from './report.js';

const SIZES = [1000, 10_000, 100_000];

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
  /** Gives the items of the result. */
  run: (input: object) => unknown[];
}

function jobs(): Job[] {
  const { check } = validator(Order);
  const project = projector(Order, Public);
  const validate = (input: object): unknown[] => {
    const result = check(input);
    return result.ok ? result.value.items : [];
  };
  const copy = (input: object): unknown[] =>
    (input as Row).items.map(({ sku, quantity, price }) => ({ sku, quantity, price }));
  return [
    { name: 'Validate', make: (size) => order(1, size), run: validate },
    { name: 'Validate, interpreted', make: (size) => interpreted(order(1, size)), run: validate },
    { name: 'Filter', make: (size) => storedOrder(1, size), run: (input) => project(input).items },
    { name: 'A bare copy, for comparison', make: (size) => order(1, size), run: copy },
  ];
}

/** For each size. One call takes `listsOf(size)` lists, and holds their results until it ends. */
function timesPerItem({ make, run }: Job, listsOf: (size: number) => number): string[] {
  const bySize = SIZES.map((size) => {
    const inputs = parsed(() => make(size), listsOf(size));
    return [size, () => inputs.map(run).every((items) => items.length === size)] as const;
  });
  const times = race(Object.fromEntries(bySize), [undefined], () => true);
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
  const table = (title: string, cells: (job: Job) => string[]): void =>
    printTable(
      title,
      header,
      all.map((job) => [job.name, ...cells(job)]),
    );
  // A small result dies before the collector moves it, and a large one does not. The first table
  // includes that effect; the second gives every size the same load.
  table('Time per item, one list at a time', (job) => timesPerItem(job, () => 1));
  table('Time per item, 100,000 items at a time', (job) =>
    timesPerItem(job, (size) => 100_000 / size),
  );
  table('Retained memory per item', memoryPerItem);
}
