import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { builds } from '../builds.js';
import { medianTimes } from '../measure.js';
import { FIELDS, MODELS } from '../models/fields.js';
import { printTimes } from '../report.js';

const ROUNDS = 5;
const BARE = 'yup schemas and bare routes';

/** Runs the program in a fresh process. The package's name leads to the build in `checkout`. */
function timer(program: string, checkout: string): () => number {
  // Compiled beforehand, so that the time has no TypeScript loader in it.
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(program, import.meta.url))],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
  });
  const options = { cwd: checkout, input: outputFiles[0]?.text, encoding: 'utf8' } as const;
  return () => Number(execFileSync(process.execPath, ['--input-type=module'], options));
}

export function firstAnswer(): void {
  const timers: Record<string, () => number> = {
    [BARE]: timer('bare-app.ts', fileURLToPath(new URL('.', import.meta.url))),
  };
  for (const { name, checkout } of builds) timers[name] = timer('our-app.ts', checkout);
  printTimes(
    `An app of ${MODELS} models of ${FIELDS} fields, each on a route: CPU time to its first answer`,
    medianTimes(timers, ROUNDS),
    [BARE],
  );
}
