import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { WITH_TYPESCRIPT } from '../support/node.js';

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}.ts`, import.meta.url));
const node = (args, input) =>
  execFileSync(process.execPath, args, { input, encoding: 'utf8' }).trim();

describe('loading models', () => {
  for (const order of [
    ['author', 'book'],
    ['book', 'author'],
  ]) {
    it(`resolves two that import each other, ${order[0]} first`, () => {
      expect(JSON.parse(node([WITH_TYPESCRIPT, fixture('load-in-order'), ...order]))).to.eql([
        'name NotNull',
        'books[0].title NotNull',
        'books[0].author.name NotNull',
      ]);
    });
  }

  const source = readFileSync(fixture('decorated'), 'utf8');
  const run = (code) => node(['--input-type=module'], code);
  const tsc = (experimentalDecorators) =>
    ts.transpileModule(source, {
      compilerOptions: { target: 'es2022', module: 'esnext', experimentalDecorators },
    }).outputText;
  const legacy = {
    loader: 'ts',
    target: 'es2022',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  };
  const compilers = {
    tsc: () => run(tsc(false)),
    'tsc with experimentalDecorators': () => run(tsc(true)),
    tsx: () => node(['--import=tsx', fixture('decorated')]),
    'esbuild with experimentalDecorators': () => run(transformSync(source, legacy).code),
  };
  const inherited = ['id Min', 'name NotBlank', 'name Size'];
  const expected = JSON.stringify([
    [inherited, { id: 1, name: 'x', label: '#1' }],
    [
      [...inherited, 'name Pattern', 'isOdd AssertTrue'],
      { id: 1, name: 'x', note: 'n', label: '#1', isOdd: true },
    ],
  ]);

  for (const [name, output] of Object.entries(compilers)) {
    it(`gives the same results and field order under ${name}`, () => {
      expect(output()).to.equal(expected);
    });
  }
});
