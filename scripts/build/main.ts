// Builds dist/. Node runs dist/cjs and bundlers take dist/esm. One set of declarations describes both.
import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { buildForBundlers } from './for-bundlers.js';
import { buildForNode } from './for-node.js';

/** Checking the types takes most of the compiler's time, and is left to `npm run typecheck`. */
async function buildDeclarations(): Promise<void> {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '-p', 'lib', '--noCheck']);
}

rmSync('dist', { recursive: true, force: true });
// `npm test` has its specs write the declarations, with the compiler that they load anyway.
const declarations = process.argv.includes('--no-declarations') ? undefined : buildDeclarations();
await Promise.all([declarations, buildForNode(), buildForBundlers()]);
