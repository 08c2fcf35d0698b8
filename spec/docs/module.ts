// A page whose `ts` blocks form one module.
import { expect } from 'chai';
import { blocksOf, callsOf, codeOf, expectAnswer } from './pages.js';
import { onPort, serve, shell } from './processes.js';

const ASSERTIONS = `
  import * as nodeAssert from 'node:assert';
  const assertSame = (actual: unknown, expected: unknown): void =>
    nodeAssert.deepStrictEqual(actual, expected);
  const assertThrows = (run: () => unknown, message: string): void =>
    nodeAssert.throws(run, { message });`;

/** `x; // => y` asserts a value, and `x; // throws` the message in the `text` block after it. */
export function moduleOf(page, port) {
  const blocks = blocksOf(page);
  const code = blocks.flatMap(({ language, code }, index) => {
    if (language !== 'ts') return [];
    const message = JSON.stringify(blocks[index + 1]?.code.trim().replaceAll('\n', ' '));
    return code
      .replace(/^(.+); \/\/ => (.+)$/gm, 'assertSame($1, $2);')
      .replace(/^(.+); \/\/ throws$/gm, (_, call) => `assertThrows(() => ${call}, ${message});`);
  });
  expect(code.join('\n')).not.to.match(/\/\/ (=>|throws)/);
  return onPort([ASSERTIONS, ...code].join('\n'), port);
}

/** Runs the compiled module, and makes the page's requests of it. */
export async function runModule(page, file, port) {
  const calls = codeOf(page, 'console').flatMap(callsOf);
  // Optimising PostgreSQL's WebAssembly would take longer than a page runs.
  const args = ['--liftoff-only', file];
  if (calls.length === 0) return shell(`node ${args.join(' ')}`);
  const server = await serve(args, '.', port);
  try {
    for (const call of calls) expectAnswer(call, await shell(onPort(call.command, port)));
  } finally {
    await server.stop();
  }
}
