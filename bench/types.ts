// What the `types` command costs, and what its output costs the compiler, each in a fresh process.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, rotated } from './measure.js';
import { printTable } from './report.js';
import { FIELDS, withClasses, withZod } from './types-projects.js';
import type { Sources } from './types-projects.js';

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const MODELS = 200;
const MANY_MODELS = 2000;
const ROUNDS = 3;

/** Loaded first in each process. Other work on the machine adds less to this than to the clock. */
const REPORT_CPU_TIME = `
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.cpuUsage())));
}`;

const TSC = [join(CHECKOUT, 'node_modules/typescript/bin/tsc')];
const IMPORT = ['--import=tsx', 'import.mjs'];
const COMMAND = [
  join(CHECKOUT, 'dist/cjs/cli/main.js'),
  ...['types', 'models/*.ts', '--out', 'dto-types.d.ts', '--client', 'client/api.d.ts'],
];

function writeProject(folder: string, sources: Sources): string {
  const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true };
  const models = Object.keys(sources).filter((file) => file.startsWith('models/'));
  const files = {
    ...sources,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, target: 'es2022', types: [] },
      exclude: ['client'],
    }),
    'cpu-time.cjs': REPORT_CPU_TIME,
    'import.mjs': models.map((file) => `import './${file}';`).join('\n'),
  };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  const modules = join(folder, 'node_modules');
  mkdirSync(modules);
  symlinkSync(CHECKOUT, join(modules, 'express-dto-views'), 'junction');
  for (const name of ['@types', 'express', 'tsx', 'yup', 'zod']) {
    symlinkSync(join(CHECKOUT, 'node_modules', name), join(modules, name), 'junction');
  }
  return folder;
}

type Run = readonly [folder: string, args: readonly string[]];

/** A failure throws, so a project that does not compile gives no time. */
function cpuSeconds([cwd, args]: Run): number {
  // With tsx's cache, whichever ran second would find its files compiled.
  const env = { ...process.env, TSX_DISABLE_CACHE: '1' };
  const { status, output } = spawnSync(process.execPath, ['--require=./cpu-time.cjs', ...args], {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const [, printed, errors, report] = output;
  if (status !== 0 || !report) throw new Error(`${args.join(' ')} failed.\n${printed}${errors}`);
  const { user, system } = JSON.parse(report) as NodeJS.CpuUsage;
  return (user + system) / 1e6;
}

/** The median time of each. They take turns, so that drift hits both alike. */
function compare(first: Run, second: Run): [number, number] {
  const a = { run: first, samples: [] as number[] };
  const b = { run: second, samples: [] as number[] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, samples } of rotated([a, b], round)) samples.push(cpuSeconds(run));
  }
  return [median(a.samples), median(b.samples)];
}

export function types(): void {
  const root = mkdtempSync(join(tmpdir(), 'dto-views-types-'));
  try {
    const classes = writeProject(join(root, 'classes'), withClasses(MODELS));
    const many = writeProject(join(root, 'many'), withClasses(MANY_MODELS));
    const zod = writeProject(join(root, 'zod'), withZod(MODELS));
    const [importing, command] = compare([classes, IMPORT], [classes, COMMAND]);
    const [ours, theirs] = compare([classes, TSC], [zod, TSC]);
    const scaled = cpuSeconds([many, COMMAND]);
    const growth = scaled / MANY_MODELS / (command / MODELS);
    const rows: [string, number, string][] = [
      [`Importing ${MODELS} models`, importing, ''],
      ['The command on them', command, `${(command / importing).toFixed(2)} × the import`],
      [
        `The command on ${MANY_MODELS} models, once`,
        scaled,
        `${growth.toFixed(2)} × the time per model`,
      ],
      [`tsc on ${MODELS} routes typed by zod`, theirs, ''],
      ['tsc on the same routes typed by classes', ours, `${(ours / theirs).toFixed(2)} × zod`],
    ];
    printTable(
      `Types for models of ${FIELDS} fields, with three groups and three views`,
      ['Run', `CPU time, median of ${ROUNDS}`, 'Ratio'],
      rows.map(([name, time, ratio]) => [name, `${time.toFixed(1)} s`, ratio]),
    );
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
