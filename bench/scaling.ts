import { ok } from 'node:assert';
import { projector, validator } from 'express-dto-views';
import { order, storedOrder } from './data.js';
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

export function scaling(): void {
  const { check } = validator(Order);
  const project = projector(Order, Public);
  const itemsOf = (input: object): unknown[] => {
    const result = check(input);
    return result.ok ? result.value.items : [];
  };
  const jobs: [string, (size: number) => object, (input: object) => unknown[]][] = [
    ['Validate', (size) => order(1, size), itemsOf],
    ['Validate, interpreted', (size) => ({ ...order(1, size), stray: 1 }), itemsOf],
    ['Filter', (size) => storedOrder(1, size), (input) => project(input).items],
  ];
  const rows = jobs.map(([name, make, run]) => {
    const inputs = SIZES.map((size) => JSON.parse(JSON.stringify(make(size))) as object);
    const bySize = SIZES.map(
      (size, at) => [size, () => run(inputs[at] ?? {}).length === size] as const,
    );
    const times = race(Object.fromEntries(bySize), [undefined], () => true);
    const cells = SIZES.map((size, at) => {
      const bytes = bytesPerItem(() => run(inputs[at] ?? {}), size);
      return `${duration((times[size] ?? NaN) / size)}, ${bytes.toFixed(0)} B`;
    });
    return [name, ...cells];
  });
  const header = ['Job', ...SIZES.map((size) => `${size.toLocaleString('en')} items`)];
  printTable('Time and retained memory per list item', header, rows);
}
