import type { Times } from './measure.js';

export const US = 'express-dto-views';
export const BASELINE = 'the baseline build';

export function duration(nanoseconds: number): string {
  const [unit, size] =
    nanoseconds < 1e3 ? ['ns', 1] : nanoseconds < 1e6 ? ['µs', 1e3] : ['ms', 1e6];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export function mebibytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(2)} MiB`;
}

export function printTable(title: string, header: string[], rows: string[][]): void {
  console.log(`\n### ${title}\n`);
  for (const cells of [header, header.map(() => '---'), ...rows])
    console.log(`| ${cells.join(' | ')} |`);
}

export function printTimes(title: string, times: Times, rivals: string[] = []): void {
  const sorted = Object.entries(times).sort(([, a], [, b]) => a - b);
  printTable(
    title,
    ['Contestant', 'Median'],
    sorted.map(([name, time]) => [name, duration(time)]),
  );
  const ratios = sorted
    .filter(([name]) => name === BASELINE || rivals.includes(name))
    .map(([name, time]) => `Ratio to ${name}: ${((times[US] ?? NaN) / time).toFixed(2)}`);
  if (ratios.length > 0) console.log(`\n${ratios.join('\n')}`);
}
