import { spawn } from 'node:child_process';
import { watch } from 'node:fs';
import type { FSWatcher } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { outputsOf, SOURCE_FILE } from './files.js';
import type { Options } from './options.js';

/** An editor may save a file in several writes, so a run waits until they have stopped. */
const QUIET_MILLISECONDS = 100;

/** Runs a command in a process of its own, and gives its exit code. */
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
  return new Set(
    [
      process.cwd(),
      ...globSync('**', { ...settings, onlyDirectories: true }),
      ...globSync([...patterns], settings).map((file) => dirname(file)),
    ].map((folder) => resolve(folder)),
  );
}

/** Resolves once a source file or a folder has changed. */
function nextChange(options: Options): Promise<void> {
  const outputs = outputsOf(options);
  const watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  return new Promise((done) => {
    const finish = (): void => {
      for (const watcher of watchers) watcher.close();
      done();
    };
    const changed = (): void => {
      clearTimeout(timer);
      timer = setTimeout(finish, QUIET_MILLISECONDS);
    };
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
