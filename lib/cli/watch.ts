import { spawn } from 'node:child_process';
import { watch } from 'node:fs';
import type { FSWatcher } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import debounce from 'lodash/debounce.js';
import { globSync } from 'tinyglobby';
import { outputsOf, SOURCE_FILE } from './files.js';
import type { Options } from './options.js';

/** An editor may save a file in several writes, so a run waits until they have stopped. */
const QUIET_MILLISECONDS = 100;

export function runInChildProcess(command: string, args: readonly string[]): Promise<number> {
  const child = spawn(process.execPath, [...process.execArgv, command, ...args], {
    stdio: 'inherit',
  });
  const stop = (signal: NodeJS.Signals): void => {
    child.kill(signal);
    process.kill(process.pid, signal);
  };
  process.once('SIGTERM', stop);
  return new Promise((done, fail) => {
    child.on('error', fail).on('exit', (code) => {
      process.off('SIGTERM', stop);
      done(code ?? 1);
    });
  });
}

/** A model may import any file of the project, and a pattern may lead out of the project. */
function foldersToWatch({ patterns }: Options): Set<string> {
  const settings = { absolute: true, ignore: ['**/node_modules/**'] };
  const inProject = globSync('**', { ...settings, onlyDirectories: true });
  const ofPatterns = globSync([...patterns], settings).map((file) => dirname(file));
  return new Set([process.cwd(), ...inProject, ...ofPatterns].map((folder) => resolve(folder)));
}

/** Resolves once a source file or a folder has changed. */
function nextChange(options: Options): Promise<void> {
  const outputs = outputsOf(options);
  const watchers: FSWatcher[] = [];
  return new Promise((done) => {
    const changed = debounce(() => {
      for (const watcher of watchers) watcher.close();
      done();
    }, QUIET_MILLISECONDS);
    for (const folder of foldersToWatch(options)) {
      const onEvent = (_: string, name: string | null): void => {
        const matters = !name?.includes('.') || SOURCE_FILE.test(name);
        if (matters && !outputs.includes(join(folder, name ?? ''))) changed();
      };
      try {
        watchers.push(watch(folder, onEvent).on('error', changed));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      }
    }
  });
}

/** Each run has its own process, because Node cannot load a module again. */
export async function runOnEachChange(options: Options, args: readonly string[]): Promise<never> {
  const once = args.filter((arg) => arg !== '--watch');
  for (;;) {
    // Watching starts first, so that a change during the run is not missed.
    const change = nextChange(options);
    await runInChildProcess(process.argv[1] ?? '', once);
    console.log('Watching for changes.');
    await change;
  }
}
