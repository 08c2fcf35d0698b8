#!/usr/bin/env node
import { resolve } from 'node:path';
import { DefinitionError } from '../support/definition-error.js';
import { contentOf, findSources, relativePath, writeAll } from './files.js';
import { loadFiles, otherCommandFor } from './load.js';
import { CommandError, HELP, readOptions } from './options.js';
import type { Options } from './options.js';
import { ClientFile } from './print/client.js';
import { DeclarationFile } from './print/declarations.js';
import { projectWarnings } from './project-warnings.js';
import { indexModels } from './survey.js';
import { modelWarnings } from './warnings.js';
import { runInChildProcess, runOnEachChange } from './watch.js';

async function generate(files: string[], options: Options): Promise<void> {
  const { out, client } = options;
  const index = indexModels(await loadFiles(files, options.tsconfig));
  for (const warning of modelWarnings(index)) console.warn(warning);
  if (out) for (const warning of projectWarnings(options.tsconfig)) console.warn(warning);
  const texts = new Map<string, string>();
  if (out) texts.set(resolve(out), new DeclarationFile(index, resolve(out)).print());
  if (client) texts.set(resolve(client), new ClientFile(index).print());

  const stale = new Map([...texts].filter(([file, text]) => contentOf(file) !== text));
  if (options.check && stale.size > 0) {
    const lines = [...stale.keys()].map((file) => `${relativePath(file)} is not up to date.`);
    throw new CommandError(`${lines.join('\n')} Run the same command without --check.`);
  }
  writeAll(stale);
  for (const file of texts.keys()) {
    const name = relativePath(file);
    console.log(stale.has(file) ? `Wrote ${name}.` : `${name} is up to date.`);
  }
}

/** Runs the command and returns its exit code. */
async function run(args: string[]): Promise<number> {
  const options = readOptions(args);
  if (options === 'help') {
    console.log(HELP);
    return 0;
  }
  if (options.watch) return runOnEachChange(options, args);
  const files = findSources(options);
  const other = files[0] && otherCommandFor(files[0]);
  if (other) return runInChildProcess(other, args);
  await generate(files, options);
  return 0;
}

/** Prints the error and returns the exit code for it. */
function report(error: unknown): number {
  const isExplained = error instanceof CommandError || error instanceof DefinitionError;
  console.error(isExplained ? error.message : error);
  return error instanceof CommandError ? error.exitCode : 1;
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((done) => stream.write('', done));
}

// A model's file may have left a connection or a timer open, which would keep Node running.
void run(process.argv.slice(2))
  .catch(report)
  .then(async (exitCode) => {
    await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
    process.exit(exitCode);
  });
