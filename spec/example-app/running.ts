import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder that lasts for the surrounding suite. */
export function scratchFolder() {
  let folder;
  before(() => void (folder = mkdtempSync(join(tmpdir(), 'dto-views-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return (name) => join(folder, name);
}

/** Starts the shop as `npm start` does, on a free port. */
export async function startShop(file) {
  const env = { ...process.env, PORT: '0', DATABASE_FILE: file };
  const child = spawn(process.execPath, ['--import=tsx', 'example-app/server.ts'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [printed] = await Promise.race([once(child.stdout, 'data'), exited]);
  const greeting = String(printed);
  const [base] = /http:\/\/127\.0\.0\.1:\d+/.exec(greeting);
  return { base, greeting, stop: () => (child.kill(), exited) };
}
