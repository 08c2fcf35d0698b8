import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { browserBundles, gzippedSizes } from '../scripts/browser-bundles.js';
import { median, rotated } from './measure.js';
import { duration, printTable, US } from './report.js';

const ROUNDS = 15;
const root = fileURLToPath(new URL('..', import.meta.url));

const ways = [
  { name: '`import`', inputType: 'module', load: 'await import' },
  { name: '`require`', inputType: 'commonjs', load: 'require' },
];

/** Nanoseconds for Express and then for this package, in a fresh process that has loaded yup. */
function timeLoading({ inputType, load }: (typeof ways)[number]): [express: number, ours: number] {
  const program = `
    ${load}('yup');
    const start = performance.now();
    ${load}('express');
    const between = performance.now();
    ${load}('${US}');
    const end = performance.now();
    console.log(JSON.stringify([(between - start) * 1e6, (end - between) * 1e6]));`;
  const args = [`--input-type=${inputType}`, '--eval', program];
  const output = execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  return JSON.parse(output) as [number, number];
}

function importTimes(): void {
  const entries = ways.map((way) => ({ way, samples: [] as [number, number][] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { way, samples } of rotated(entries, round)) samples.push(timeLoading(way));
  }
  const rows = entries.map(({ way, samples }) => {
    const express = median(samples.map(([time]) => time));
    const ours = median(samples.map(([, time]) => time));
    return [way.name, duration(ours), duration(express), (ours / express).toFixed(2)];
  });
  printTable('Loading, in a fresh process', ['By', US, 'Express', 'Ratio'], rows);
}

function bundleSizes(): void {
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  const rows = Object.values(browserBundles).map((bundle) => [
    bundle.name,
    ...[...gzippedSizes(bundle, root), bundle.limit].map(kilobytes),
  ]);
  printTable('A browser bundle, gzipped', ['Holds', 'With yup', 'Added to yup', 'Limit'], rows);
}

export function loading(): void {
  importTimes();
  bundleSizes();
}
