import { execSync, spawn } from 'node:child_process';
import crypto from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder that lasts for the surrounding suite. */
export function scratchFolder() {
  let folder;
  before(() => void (folder = mkdtempSync(join(tmpdir(), 'dto-views-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return (name) => join(folder, name);
}

/** For the surrounding suite, scrypt has a low cost in this process. A started shop pays in full. */
export function hashCheaply() {
  const real = { scrypt: crypto.scrypt, scryptSync: crypto.scryptSync };
  const cheap = (hash) => (password, salt, length, cost, done) =>
    hash(password, salt, length, { ...cost, N: 2 ** 10 }, done);
  const use = (functions) => {
    Object.assign(crypto, functions);
    syncBuiltinESMExports();
  };
  before(() => use({ scrypt: cheap(real.scrypt), scryptSync: cheap(real.scryptSync) }));
  after(() => use(real));
}

/** Starts a program as `npm start` does, on a free port. `stop` gives what it wrote to standard error. */
export async function start(program, settings = {}) {
  const env = { ...process.env, PORT: '0', ...settings };
  const child = spawn(process.execPath, ['--import=tsx', program], { env });
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  const closed = once(child, 'close').then(() => complaints);
  const greeting = String(await Promise.race([once(child.stdout, 'data'), closed]));
  const [base] = /http:\/\/127\.0\.0\.1:\d+/.exec(greeting) ?? [];
  if (!base) throw new Error(`${program} did not start: ${greeting}`);
  return { base, greeting, stop: () => (child.kill(), closed) };
}

export const startShop = (file) => start('example-app/server.ts', { DATABASE_FILE: file });

/** Runs the curl lines of a greeting, in order. */
export function runCurlLines(greeting) {
  const lines = greeting.split('\n').filter((line) => line.startsWith('curl'));
  return lines.map((line) => {
    const answer = execSync(`${line} --noproxy '*' -sS -w '%{http_code}'`, { encoding: 'utf8' });
    return { status: Number(answer.slice(-3)), text: answer.slice(0, -3) };
  });
}
