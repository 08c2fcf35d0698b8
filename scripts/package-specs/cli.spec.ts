import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { consumerIn, newest, oldest } from './install.js';

const installs = { 'the newest TypeScript': newest, 'TypeScript 5.4 and Express 4': oldest };
const COMMAND = ['--no', 'express-dto-views', 'types', 'src/models/*.ts'];
const OUTPUTS = ['--out', 'src/dto-types.d.ts', '--client', 'src/client.ts'];

for (const [title, install] of Object.entries(installs)) {
  describe(`the types command through npx: ${title}`, () => {
    const project = consumerIn(install, 'cli');

    for (const [type, ...flags] of [['module'], ['commonjs', '--experimentalDecorators']]) {
      it(`makes the types exact in a project of type ${type}`, async () => {
        writeFileSync(join(await project.folder(), 'package.json'), JSON.stringify({ type }));
        await project.run('npx', ...COMMAND, ...OUTPUTS);
        const checked = await project.run('npx', ...COMMAND, ...OUTPUTS, '--check');
        expect(checked).to.include('src/dto-types.d.ts is up to date.');
        expect(await project.run('tsc', ...flags)).to.equal('');
      });
    }
  });
}
