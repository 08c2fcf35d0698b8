import { rejects } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { consumer } from './install.js';

const jests = { 29: consumer('jest', 'jest-29'), 30: consumer('jest') };

for (const [version, project] of Object.entries(jests)) {
  describe(`Jest ${version}`, () => {
    const jest = (config: string, ...files: string[]): Promise<string> =>
      project.run('jest', '--no-cache', '--runInBand', '--config', config, ...files);

    before(async () =>
      expect(await project.run('jest', '--version')).to.match(RegExp(`^${version}\\.`)),
    );

    for (const compiler of ['ts-jest', 'babel-jest', 'swc']) {
      it(`runs a route, and a form under jsdom, with ${compiler}`, () =>
        jest(`${compiler}.config.js`, 'route.test', 'form.test'));
    }

    it('takes the values of another realm for what they are', () =>
      jest('ts-jest.config.js', 'realms.test'));

    it("needs Babel's TypeScript plugin before its decorators plugin", () =>
      rejects(
        jest('babel-preset-last.js', 'route.test'),
        /Definitely assigned fields cannot be initialized here/,
      ));
  });
}

describe('Vitest 4', () => {
  const project = consumer('vitest');

  it('runs a route', () => project.run('vitest', 'run'));

  it('needs experimentalDecorators', async () => {
    const standard = { compilerOptions: { target: 'ES2022' } };
    writeFileSync(join(await project.folder(), 'tsconfig.json'), JSON.stringify(standard));
    await rejects(project.run('vitest', 'run'), /SyntaxError: Invalid or unexpected token/);
  });
});
