import { deepStrictEqual } from 'node:assert';

export type Contestants = Record<string, (input: never) => unknown>;

/** Median nanoseconds a call, by contestant. */
export type Times = Record<string, number>;

const ROUNDS = 31;
const SLICE_MS = 15;
const WARM_UP_MS = 300;

/** Results are kept here, so that the compiler cannot skip making them. */
export const sink: unknown[] = [];

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

function timeCalls(
  run: (input: never) => unknown,
  inputs: readonly unknown[],
  calls: number,
): number {
  const start = performance.now();
  for (let call = 0, at = 0; call < calls; call++) {
    sink[0] = run(inputs[at] as never);
    if (++at === inputs.length) at = 0;
  }
  return performance.now() - start;
}

function callsPerSlice(run: (input: never) => unknown, inputs: readonly unknown[]): number {
  let calls = 1;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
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

/** Checks each contestant's results, then times them all in turns, so that drift hits all alike. */
export function race(
  contestants: Contestants,
  inputs: readonly unknown[],
  expected: (index: number) => unknown,
): Times {
  const entries = Object.entries(contestants).map(([name, run]) => {
    for (const [index, input] of inputs.entries()) {
      deepStrictEqual(run(input as never), expected(index), `${name} gives a wrong result`);
    }
    return { name, run, calls: callsPerSlice(run, inputs), samples: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, calls, samples } of rotated(entries, round)) {
      samples.push((timeCalls(run, inputs, calls) * 1e6) / calls);
    }
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples)]));
}
