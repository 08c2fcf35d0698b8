#!/usr/bin/env node
import { runCommand } from './command.js';

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((done) => stream.write('', done));
}

// A model's file may have left a connection or a timer open, which would keep Node running.
void runCommand(process.argv.slice(2)).then(async (exitCode) => {
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  process.exit(exitCode);
});
