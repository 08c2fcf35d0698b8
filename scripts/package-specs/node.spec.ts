import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkout, consumer, consumerIn, execute, fromGit, oldest, tarball } from './install.js';
import { expectRoute, NO_REQUIRE_OF_ESM } from './route.js';

describe('the tarball', () => {
  it('passes publint', async () => execute(checkout, 'publint', '--strict', await tarball()));
  it('passes arethetypeswrong', async () => execute(checkout, 'attw', await tarball()));
});

describe('Node', () => {
  const project = consumer('node');

  it('runs a route from ESM', () => expectRoute(project, 'esm.mjs'));
  it('runs a route from CommonJS', () => expectRoute(project, 'common.cjs', NO_REQUIRE_OF_ESM));
  it('gives one instance to import and require', () =>
    project.node(NO_REQUIRE_OF_ESM, 'one-instance.mjs'));

  it('loads nothing but its own two files beside yup', async () => {
    expect(JSON.parse(await project.node('loaded.cjs'))).to.eql([
      'express-dto-views/dist/cjs/index.js',
      'express-dto-views/dist/cjs/library.js',
    ]);
  });

  for (const [flags, file] of [
    [[], /dist.cjs.library\.js$/],
    [['--enable-source-maps'], /express-dto-views.lib.+\.ts$/],
  ] as const) {
    it(`has a stack trace that leads to readable source, with [${flags.join()}]`, async () => {
      const stack = await project.node(...flags, 'stack.cjs');
      const [, path = '', line] = /at .*\((.+):(\d+):\d+\)/.exec(stack) ?? [];
      expect(path).to.match(file);
      const text = readFileSync(path, 'utf8').split('\n')[Number(line) - 1];
      expect(text).to.include('new DefinitionError(').and.have.length.below(300);
    });
  }
});

for (const [title, install] of Object.entries({ 'Express 4': oldest, 'the git URL': fromGit })) {
  describe(title, () => {
    const project = consumerIn(install);

    it('runs a route from ESM', () => expectRoute(project, 'esm.mjs'));
    it('runs a route from CommonJS', () => expectRoute(project, 'common.cjs', NO_REQUIRE_OF_ESM));
  });
}
