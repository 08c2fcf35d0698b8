import { copyFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { globSync } from 'tinyglobby';
import { consumerIn, newest, oldest } from './install.js';
import { expectRoute, NO_REQUIRE_OF_ESM } from './route.js';

const installs = { 'the newest TypeScript': newest, 'TypeScript 5.4 and Express 4': oldest };
const decorators = { standard: [], legacy: ['--experimentalDecorators'] };

for (const [title, install] of Object.entries(installs)) {
  describe(`tsc: ${title}`, () => {
    const project = consumerIn(install, 'typescript');

    // The project is CommonJS, so the copies are its ESM.
    before(async () => {
      const folder = await project.folder();
      for (const name of ['app', 'exported']) {
        copyFileSync(join(folder, `${name}.ts`), join(folder, `${name}.mts`));
      }
    });

    for (const [kind, flags] of Object.entries(decorators)) {
      it(`compiles ESM and CommonJS under node16, with ${kind} decorators`, async () => {
        await project.run('tsc', '--declaration', '--outDir', `../out/${kind}`, ...flags);
        await expectRoute(project, `../out/${kind}/app.js`, NO_REQUIRE_OF_ESM);
        await expectRoute(project, `../out/${kind}/app.mjs`);
      });
    }

    it('types handlers without "strict", and the types command names what is lost', async () => {
      const loose = consumerIn(install, 'not-strict');
      const command = ['types', 'routes.ts', '--out', '../out/dto-types.d.ts'];
      await loose.run('tsc');
      expect(await loose.warnings('express-dto-views', ...command))
        .to.include('"strictNullChecks" is off')
        .and.include('"strictFunctionTypes" is off');
    });

    it('compiles with "module": "commonjs"', async () => {
      await project.run('tsc', '-p', 'tsconfig.commonjs.json');
      await expectRoute(project, '../out/commonjs/app.js', NO_REQUIRE_OF_ESM);
    });
  });
}

describe('"go to definition"', () => {
  it('leads from every declaration file to source that is in the package', async () => {
    const cwd = join(await newest(), 'node_modules/express-dto-views');
    const declarations = globSync('dist/**/*.d.ts', { cwd, absolute: true });
    expect(declarations).to.have.length.above(0);
    for (const file of declarations) {
      const { sources } = JSON.parse(readFileSync(`${file}.map`, 'utf8')) as { sources: [string] };
      const source = join(dirname(file), sources[0]);
      expect(source).to.include(join(cwd, 'lib'));
      expect(readFileSync(source, 'utf8')).to.have.length.above(0);
    }
  });
});
