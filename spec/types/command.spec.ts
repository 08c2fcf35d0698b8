import { join } from 'node:path';
import { expect } from 'chai';
import { complaintsOf, programOf } from '../support/compiler.js';
import { WITH_TYPESCRIPT } from '../support/node.js';
import { checkout, command, node, Project, removeProjects } from './project.js';
import type { Result } from './project.js';

const HEAD = `import { Field, JsonView, NotNull, view } from 'express-dto-views';
import { string } from 'yup';\n`;
const USER = `${HEAD}export class User { @Field(string()) @NotNull() name!: string }\n`;
const TYPES = ['types', 'models/*.ts', '--out', 'dto-types.d.ts'];

function expectResult({ code, output }: Result, expected: number, ...texts: string[]) {
  for (const text of texts) expect(output).to.include(text);
  expect(code, output).to.equal(expected);
}

describe('the types command', function () {
  this.timeout(60_000);
  after(removeProjects);

  it('wrote the files that the type specs compile against', async () => {
    const outputs = '--out generated/dto-types.d.ts --client generated/client.d.ts --check';
    const args = [WITH_TYPESCRIPT, '../../lib/cli/main.ts', 'types', 'models/*.ts'];
    expectResult(await node(`${checkout}/spec/types`, ...args, ...outputs.split(' ')), 0);
  });

  it('explains its use, and exits with 2 for a wrong one', async () => {
    expectResult(await command(checkout, '--help'), 0, '--out', '--check', '--client', '--watch');
    expectResult(await command(checkout, 'typos'), 2, '"typos" is not a command');
    expectResult(await command(checkout, 'types', '*.ts'), 2, '--out');
    expectResult(await command(checkout, ...TYPES, '--force'), 2, '--force');
  });

  it('tells with --check whether the file is up to date, and writes nothing', async () => {
    const project = new Project({ 'models/user.ts': USER });
    expectResult(await project.run(...TYPES), 0, 'Wrote dto-types.d.ts');
    const written = project.read('dto-types.d.ts');
    expect(written).not.to.include(project.folder);
    project.write({ 'dto-types.d.ts': written.replaceAll('\n', '\r\n') });
    expectResult(await project.run(...TYPES, '--check'), 0, 'is up to date');
    project.write({ 'dto-types.d.ts': written, 'models/user.ts': USER.replace('@NotNull()', '') });
    expectResult(await project.run(...TYPES, '--check'), 1, 'dto-types.d.ts is not up to date');
    expect(project.read('dto-types.d.ts')).to.equal(written);
  });

  it('writes the same from CommonJS and with legacy decorators', async () => {
    const files = {
      'models/user.ts': `${USER}export default class Admin extends User {}`,
      'models/team.ts': `${HEAD}import { User } from './user.js';
        export class Team { @Field([User]) members?: User[] }`,
    };
    const esm = new Project(files);
    const commonJs = new Project({
      ...files,
      'package.json': '{}',
      'legacy.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    });
    expectResult(await esm.run(...TYPES), 0);
    expectResult(await commonJs.run(...TYPES, '--tsconfig', 'legacy.json'), 0);
    expect(commonJs.read('dto-types.d.ts')).to.equal(esm.read('dto-types.d.ts'));
    expect(esm.read('dto-types.d.ts')).to.include('namespace Admin');
  });

  it('ends though a file leaves a server open', async () => {
    const server = `import { createServer } from 'node:net';
      createServer().listen(0, '127.0.0.1');\n`;
    expectResult(await new Project({ 'models/user.ts': server + USER }).run(...TYPES), 0, 'Wrote');
  });

  it('names a class and a view that are not exported', async () => {
    const project = new Project({
      'models/user.ts': `${HEAD}const Hidden = view('Hidden');
        class Address { @Field(string()) @JsonView(Hidden) city?: string }
        export class User { @Field(Address) home?: Address }`,
    });
    const texts = ['class Address is not exported', 'view Hidden is not exported', 'Export it'];
    expectResult(await project.run(...TYPES), 0, ...texts);
  });

  it('warns of a class that is the value of a constant, and writes what compiles', async () => {
    const project = new Project({
      'models/user.ts': `${USER}export const Team = class { @Field(User) lead?: User };
const Club = class Club { @Field(Team) team?: InstanceType<typeof Team> };
export { Club };`,
      'models/index.ts': `export * from './user.js';`,
    });
    const texts = ['Write "export class Team"', 'Write "export class Club"'];
    const result = await project.run(...TYPES);
    const files = ['dto-types.d.ts', 'models/user.ts'].map((file) => join(project.folder, file));
    expect(complaintsOf(programOf(files))).to.equal('');
    expectResult(result, 0, ...texts);
  });

  const failures: Record<string, [string | undefined, ...string[]]> = {
    'a pattern that matches nothing': [undefined, 'No source file matches "models/*.ts"'],
    'a file that throws': [
      `throw new Error('no database')`,
      'models/user.ts failed',
      'no database',
    ],
    'a file that ends the process': ['process.exit(0)', 'models/user.ts never finished loading'],
    'files that export no model': [USER.replace('export ', ''), 'export no model'],
    'a mistake in a model': [USER.replace('@Field(string())', ''), 'User.name', 'Add @Field'],
  };
  for (const [title, [source, ...texts]] of Object.entries(failures)) {
    it(`explains ${title}, and leaves the old file`, async () => {
      const project = new Project({ 'dto-types.d.ts': 'old' });
      if (source) project.write({ 'models/user.ts': source });
      expectResult(await project.run(...TYPES), 1, ...texts);
      expect(project.read('dto-types.d.ts')).to.equal('old');
    });
  }

  it('asks for tsx, but only for TypeScript', async () => {
    const plain = `import { dto } from 'express-dto-views'; import { string } from 'yup';
      export const Note = dto('Note', { text: string().required() });`;
    const project = new Project({ 'models/user.ts': USER, 'note.js': plain }, ['yup']);
    expectResult(await project.run(...TYPES), 1, 'npm install --save-dev tsx');
    expectResult(await project.run('types', 'note.js', '--client', 'api.ts'), 0);
    expect(project.read('api.ts')).to.include('export interface Note {\n  text: string;\n}');
  });

  it('does not write over a model', async () => {
    const project = new Project({ 'models/user.ts': USER });
    expectResult(await project.run(...TYPES, '--client', 'models/user.ts'), 1, 'your source files');
    expect(project.read('models/user.ts')).to.equal(USER);
  });

  it('runs again with --watch when a file changes, after a failure too', async () => {
    const project = new Project({ 'models/user.ts': 'syntax error' });
    const child = project.start(...TYPES, '--watch');
    const printed = (text: string) =>
      new Promise((done) => child.stdout.on('data', (data) => `${data}`.includes(text) && done(0)));
    try {
      await printed('Watching');
      project.write({ 'models/user.ts': USER });
      await printed('Wrote');
      expect(project.read('dto-types.d.ts')).to.include('namespace User');
    } finally {
      child.kill();
    }
  });
});
