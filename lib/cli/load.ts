// Loads the user's files in this process, so that this copy of the package can read their models.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Dictionary } from '../support/objects.js';
import { relativePath } from './files.js';
import { CommandError } from './options.js';

export interface LoadedFile {
  readonly file: string;
  readonly exports: Dictionary;
}

const NEEDS_COMPILER = /\.(?:[cm]?tsx?|jsx)$/;
const FOREIGN_FRAME = /^\s+at .*(?:node_modules|node:|async )/;

export function findFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** If `file` imports another installed copy of this package, the path of that copy's command. */
export function otherCommandFor(file: string): string | undefined {
  const manifest = findFrom(file, 'express-dto-views/package.json');
  if (!manifest) return undefined;
  const root = realpathSync(dirname(manifest));
  if (fileURLToPath(import.meta.url).startsWith(root + sep)) return undefined;
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin?: Record<string, string> };
  const command = bin?.['express-dto-views'];
  return command && join(root, command);
}

/** Registers tsx as the loader. Returns false if the project does not have tsx. */
async function registerTsx(file: string, tsconfig: string | undefined): Promise<boolean> {
  const loader = findFrom(file, 'tsx') ?? findFrom(resolve('package.json'), 'tsx');
  if (!loader) return false;
  if (tsconfig) process.env.TSX_TSCONFIG_PATH = resolve(tsconfig);
  await import(pathToFileURL(loader).href);
  return true;
}

async function exportsOf(file: string): Promise<Dictionary> {
  const namespace = (await import(pathToFileURL(file).href)) as Dictionary;
  // `import` may miss some exports of a CommonJS file, so they are read from require's cache.
  const required = createRequire(file).cache[realpathSync(file)];
  return (required?.exports ?? namespace) as Dictionary;
}

/** The error's message, and the stack frames that are in the user's code. */
function explain(error: unknown): string {
  const { stack = String(error) } = (error ?? {}) as { stack?: string };
  const lines = stack.split('\n');
  return lines.filter((line) => !FOREIGN_FRAME.test(line)).join('\n');
}

function loadFailure(file: string, error: unknown, lacksTsx: boolean): CommandError {
  const fix = lacksTsx
    ? 'TypeScript is loaded through tsx, which this project lacks. Run "npm install --save-dev tsx".'
    : 'Mend that, or narrow the pattern to files that only declare models. ' +
      'A pattern that starts with ! leaves files out.';
  return new CommandError(`${relativePath(file)} failed to load.\n${explain(error)}\n${fix}`);
}

export async function loadFiles(files: string[], tsconfig?: string): Promise<LoadedFile[]> {
  const typed = files.find((file) => NEEDS_COMPILER.test(file));
  // Without tsx, a recent Node may still load files that have no decorators.
  const lacksTsx = typed !== undefined && !(await registerTsx(typed, tsconfig));
  const loaded: LoadedFile[] = [];
  const onEarlyExit = (): void => {
    console.error(
      `${relativePath(files[loaded.length] ?? '')} never finished loading: it ends the process, ` +
        'or awaits what never comes. Keep start-up code out of the files that declare models.',
    );
    process.exitCode = 1;
  };
  // The types do not depend on what a file does in the background, such as opening a database.
  const onStrayError = (error: unknown): void =>
    console.warn(`Ignored an error in the background of the loaded files: ${String(error)}`);
  process.on('exit', onEarlyExit).on('uncaughtException', onStrayError);
  try {
    for (const file of files) {
      const exports = await exportsOf(file).catch((error: unknown) => {
        throw loadFailure(file, error, lacksTsx && NEEDS_COMPILER.test(file));
      });
      loaded.push({ file, exports });
    }
    return loaded;
  } finally {
    process.off('exit', onEarlyExit);
  }
}
