import { deepStrictEqual, ok } from 'node:assert';

export type Contestants = Record<string, (input: never) => unknown>;

/** Median nanoseconds of CPU time a call, by contestant. */
export type Times = Record<string, number>;

const ROUNDS = 31;
const SLICE_MS = 15;
const WARM_UP_MS = 200;

/** Results are kept here, so that the compiler cannot skip making them. */
export const sink: unknown[] = [];

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** The mean of the quickest tenth, which are the rounds that other work disturbed least. */
export function quickestTenth(times: readonly number[]): number {
  const quickest = times.toSorted((a, b) => a - b).slice(0, Math.ceil(times.length / 10));
  return quickest.reduce((sum, time) => sum + time, 0) / quickest.length;
}

/** Bytes, after a collection. */
export function heapInUse(): number {
  ok(globalThis.gc, 'Run with --expose-gc.');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Milliseconds that this process has worked, which other work on the machine does not add to. */
export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function timeCalls(
  run: (input: never) => unknown,
  inputs: readonly unknown[],
  calls: number,
): number {
  const start = cpuTime();
  for (let call = 0, at = 0; call < calls; call++) {
    sink[0] = run(inputs[at] as never);
    if (++at === inputs.length) at = 0;
  }
  return cpuTime() - start;
}

function callsPerSlice(run: (input: never) => unknown, inputs: readonly unknown[]): number {
  let calls = 1;
  for (const end = cpuTime() + WARM_UP_MS; cpuTime() < end;) {
    const perCall = timeCalls(run, inputs, calls) / calls;
    calls = Math.max(1, Math.min(calls * 4, Math.round(SLICE_MS / perCall)));
  }
  return calls;
}

/** The same items, starting with another in each round. */
export function rotated<Item>(items: readonly Item[], round: number): Item[] {
  const start = round % items.length;
  return [...items.slice(start), ...items.slice(0, start)];
}

/**
 * Runs the timers in turns. The machine's speed drifts from round to round, so each round's times
 * are scaled to the speed of the median round before their medians are taken.
 */
export function medianTimes(
  timers: Record<string, (round: number) => number>,
  rounds: number,
): Times {
  const names = Object.keys(timers);
  const samples = Array.from({ length: rounds }, (_, round): Times => {
    const turns = rotated(Object.entries(timers), round);
    return Object.fromEntries(turns.map(([name, time]) => [name, time(round)]));
  });
  const paceOf = (times: Times): number =>
    Object.values(times).reduce((pace, time) => pace * time ** (1 / names.length), 1);
  const usual = median(samples.map(paceOf));
  const timeOf = (name: string): number =>
    median(samples.map((times) => ((times[name] ?? NaN) * usual) / paceOf(times)));
  return Object.fromEntries(names.map((name) => [name, timeOf(name)]));
}

/** Checks each contestant's results, then times them all. */
export function race(
  contestants: Contestants,
  inputs: readonly unknown[],
  expected: (index: number, contestant: string) => unknown,
): Times {
  const timers = Object.entries(contestants).map(([name, run]) => {
    for (const [index, input] of inputs.entries()) {
      // The clone is of plain objects, where a contestant makes instances of its classes.
      const result = run(input as never);
      deepStrictEqual(
        Buffer.isBuffer(result) ? result : structuredClone(result),
        expected(index, name),
        `${name} gives a wrong result`,
      );
    }
    const calls = callsPerSlice(run, inputs);
    return [name, () => (timeCalls(run, inputs, calls) * 1e6) / calls] as const;
  });
  return medianTimes(Object.fromEntries(timers), ROUNDS);
}
