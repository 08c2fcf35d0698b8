// `BASELINE=path/to/a/built/checkout` adds that build of the package as a contestant.
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as ourJobs from './models/our-jobs.js';
import { BASELINE, US } from './report.js';

export interface Build {
  readonly name: string;
  readonly checkout: string;
  readonly jobs: typeof ourJobs;
}

const BENCH = fileURLToPath(new URL('.', import.meta.url));

/** Loads a copy of this folder from a place where the package's name leads to the other build. */
async function loadBaseline(checkout: string): Promise<Build> {
  if (!existsSync(join(checkout, 'dist'))) {
    throw new Error(`BASELINE must name a built checkout, but ${checkout} has no dist folder.`);
  }
  const root = mkdtempSync(join(tmpdir(), 'dto-views-baseline-'));
  process.on('exit', () => rmSync(root, { recursive: true, force: true }));
  cpSync(join(checkout, 'package.json'), join(root, 'package.json'));
  symlinkSync(join(checkout, 'dist'), join(root, 'dist'), 'junction');
  symlinkSync(join(checkout, 'node_modules'), join(root, 'node_modules'), 'junction');
  cpSync(BENCH, join(root, 'bench'), {
    recursive: true,
    filter: (path) => basename(path) !== '.typia',
  });
  const url = pathToFileURL(join(root, 'bench/models/our-jobs.ts'));
  return { name: BASELINE, checkout, jobs: (await import(url.href)) as typeof ourJobs };
}

export const builds: Build[] = [{ name: US, checkout: resolve(BENCH, '..'), jobs: ourJobs }];
if (process.env.BASELINE) builds.push(await loadBaseline(resolve(process.env.BASELINE)));

/** A contestant for each build. Every build gets every job, since one job slows the code of another. */
export function byEachBuild<Contestant>(
  make: (jobs: typeof ourJobs) => Contestant,
  suffix = '',
): Record<string, Contestant> {
  return Object.fromEntries(builds.map(({ name, jobs }) => [name + suffix, make(jobs)]));
}
