import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parsed } from './data.js';
import { heapInUse, median, rotated, sink } from './measure.js';
import { duration, printTable } from './report.js';
import { jobs } from './scaling-jobs.js';
import type { Job } from './scaling-jobs.js';

const SIZES = [1000, 10_000, 100_000];
const ROUNDS = 3;
const program = fileURLToPath(new URL('scaling-process.ts', import.meta.url));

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

function memoryPerItem({ make, run }: Job): string[] {
  return SIZES.map((size) => {
    const [input = {}] = parsed(() => make(size), 1);
    return `${bytesPerItem(() => run(input), size).toFixed(0)} B`;
  });
}

/** For each job, in a fresh process. */
function timeJobs(size: number): number[] {
  const args = ['--expose-gc', '--import=tsx', program, String(size)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as number[];
}

/** Gives the cells of the job with that index. */
function timesPerItem(): (job: Job, index: number) => string[] {
  const entries = SIZES.map((size) => ({ size, samples: [] as number[][] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { size, samples } of rotated(entries, round)) samples.push(timeJobs(size));
  }
  return (_, index) =>
    entries.map(({ samples }) => duration(median(samples.map((times) => times[index] ?? NaN))));
}

export function scaling(): void {
  const header = ['Job', ...SIZES.map((size) => `${size.toLocaleString('en')} items`)];
  const all = jobs();
  const table = (title: string, cells: (job: Job, index: number) => string[], rows = all): void =>
    printTable(
      title,
      header,
      rows.map((job, index) => [job.name, ...cells(job, index)]),
    );
  // V8 gives an array of over about 16,000 items fresh pages of its own, and collecting such lists
  // is dear. The bare copy shows what that costs any code that makes one.
  table('Time per item, garbage collection included', timesPerItem());
  // A result with 100 violations is as large for any list.
  const growing = all.filter(({ count }) => count === undefined);
  table('Retained memory per item', memoryPerItem, growing);
}
