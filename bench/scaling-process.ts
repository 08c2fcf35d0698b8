// Prints each job's nanoseconds an item, for one size of list. With a process to itself, a size
// pays for all of its own garbage and for no other's, and V8 tunes its heap to that size alone.
import { ok } from 'node:assert';
import { parsed } from './data.js';
import { cpuTime, sink } from './measure.js';
import { jobs } from './scaling-jobs.js';

const LEAST_ITEMS = 700_000;
const LEAST_MS = 300;

const size = Number(process.argv[2]);

/** The mean, since a median would leave out the calls that met a collection. */
function timePerItem(call: () => unknown): number {
  const start = cpuTime();
  let items = 0;
  do {
    for (const end = items + LEAST_ITEMS; items < end; items += size) sink[0] = call();
  } while (cpuTime() - start < LEAST_MS);
  return ((cpuTime() - start) * 1e6) / items;
}

const times = jobs().map(({ name, make, run, count = size }) => {
  const [input = {}] = parsed(() => make(size), 1);
  const call = (): boolean => run(input).length === count;
  ok(call(), `${name} gives a wrong result`);
  ok(globalThis.gc, 'Run with --expose-gc.');
  // The garbage of the job before is not this one's, and the first timing is the warm-up.
  globalThis.gc();
  timePerItem(call);
  return timePerItem(call);
});
console.log(JSON.stringify(times));
