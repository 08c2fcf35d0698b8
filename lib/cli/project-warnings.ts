// Warns of project settings that make handlers lose their types with no compile error.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { relativePath } from './files.js';
import { findFrom } from './load.js';

const LOST_WITHOUT = {
  strictNullChecks:
    'res.json takes any record under a view that ensures, and no type shows what may be absent',
  strictFunctionTypes: 'a Handler compiles behind middleware that gives it less',
  noImplicitAny: 'a handler behind an array of middleware loses its types with no error',
};

const CORE_TYPES = '@types/express-serve-static-core';

function versionIn(manifest: string): string {
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
}

/** The project's own compiler reads the file, with its comments and `extends`. */
function missingFlags(tsconfig: string): string[] {
  const compiler = findFrom(tsconfig, 'typescript/package.json');
  if (!compiler || !existsSync(tsconfig)) return [];
  const args = [join(dirname(compiler), 'bin/tsc'), '--showConfig', '--project', tsconfig];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  // The compiler reports a broken tsconfig when the user runs it.
  if (status !== 0) return [];
  const { compilerOptions: flags = {}, references } = JSON.parse(stdout) as {
    compilerOptions?: Record<string, unknown>;
    references?: unknown;
  };
  // A file that only lists other projects has no settings of its own.
  if (references && Object.keys(flags).length === 0) return [];
  const isStrict = flags.strict ?? parseInt(versionIn(compiler)) >= 6;
  return Object.entries(LOST_WITHOUT)
    .filter(([flag]) => !(flags[flag] ?? isStrict))
    .map(
      ([flag, loss]) =>
        `${relativePath(tsconfig)}: "${flag}" is off, so ${loss}. Turn on "${flag}" or "strict".`,
    );
}

/** The package adds to the `Response` of `CORE_TYPES`, so it must find the copy that Express uses. */
function unreachableTypes(tsconfig: string): string[] {
  const express = findFrom(tsconfig, '@types/express/package.json');
  const theirs = express && findFrom(express, `${CORE_TYPES}/package.json`);
  const ours = findFrom(fileURLToPath(import.meta.url), `${CORE_TYPES}/package.json`);
  if (!theirs || (ours && versionIn(ours) === versionIn(theirs))) return [];
  return [
    `express-dto-views does not find the ${CORE_TYPES} that @types/express uses, so res.json is ` +
      `unchecked. Add ${CORE_TYPES}@${versionIn(theirs)} to your devDependencies.`,
  ];
}

export function projectWarnings(tsconfig = 'tsconfig.json'): string[] {
  return [missingFlags, unreachableTypes].flatMap((find) => find(resolve(tsconfig)));
}
