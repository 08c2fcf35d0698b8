import { expect } from 'chai';
import { inOneOrder } from '../../lib/cli/files.js';
import { Project, removeProjects } from './project.js';

const MODEL = `import { dto } from 'express-dto-views'; import { string } from 'yup';
  export const Note = dto('Note', { text: string() });`;

describe("the types command and a project's setup", function () {
  this.timeout(60_000);
  after(removeProjects);

  async function flagsWarnedOf(compilerOptions: object) {
    const project = new Project(
      {
        'note.js': MODEL,
        'app.ts': '',
        'base.json': JSON.stringify({ compilerOptions }),
        'tsconfig.json': '{ /* shared */ "extends": "./base.json" }',
      },
      ['@types', 'typescript', 'yup'],
    );
    const { code, output } = await project.run('types', 'note.js', '--out', 'dto-types.d.ts');
    expect(code, output).to.equal(0);
    expect(output).not.to.include('does not find');
    return [...output.matchAll(/"(\w+)" is off/g)].map(([, flag]) => flag);
  }

  it('warns of each flag that the types need', async () => {
    expect(await flagsWarnedOf({ strict: false })).to.eql([
      'strictNullChecks',
      'strictFunctionTypes',
      'noImplicitAny',
    ]);
    expect(
      await flagsWarnedOf({ strict: false, strictNullChecks: true, noImplicitAny: true }),
    ).to.eql(['strictFunctionTypes']);
  });

  it('is silent where the compiler is strict by default', async () => {
    expect(await flagsWarnedOf({})).to.eql([]);
  });

  it('takes a pattern in the single quotes that Windows leaves on', async () => {
    const project = new Project({ 'models/note.js': MODEL });
    const { code, output } = await project.run('types', "'models/*.js'", '--client', 'api.ts');
    expect(code, output).to.equal(0);
  });

  it('orders files alike under both separators', () => {
    for (const separator of ['/', '\\']) {
      const files = [`user${separator}index.ts`, 'user2.ts', 'userProfile.ts'];
      expect(inOneOrder(files.toReversed())).to.eql(files);
    }
  });
});
