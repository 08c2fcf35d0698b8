// Installs the package outside the checkout, as a user would, and runs a route in each kind of project.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { devDependencies: versions } = JSON.parse(
  readFileSync(join(root, 'package.json'), 'utf8'),
) as {
  devDependencies: Record<string, string>;
};

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

function tryProject(folder: string, source: string, express: number): void {
  cpSync(join(root, 'scripts/consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  const beside = ['yup', 'typescript', '@types/node'].map((name) => `${name}@${versions[name]}`);
  run(
    folder,
    'npm',
    'install',
    source,
    `express@${express}`,
    `@types/express@${express}`,
    ...beside,
  );

  const compile = (outDir: string, ...flags: string[]): string => {
    const options = ['--strict', '--target', 'es2022', '--module', 'nodenext', '--outDir', outDir];
    run(
      folder,
      'npx',
      'tsc',
      'decorated.mts',
      'exported.mts',
      '--declaration',
      ...options,
      ...flags,
    );
    return `${outDir}/decorated.mjs`;
  };
  const programs = [
    'esm.mjs',
    'common.cjs',
    compile('standard'),
    compile('legacy', '--experimentalDecorators'),
  ];
  for (const program of programs) {
    deepStrictEqual(JSON.parse(run(folder, process.execPath, 'ask.mjs', program)), [
      [400, 'NotBlank'],
      [200, { name: 'Ann' }],
    ]);
    console.log(`ok: ${program} on Express ${express}`);
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'dto-views-'));
try {
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const [tarball = ''] = readdirSync(scratch);
  console.log('From the tarball');
  tryProject(join(scratch, 'tarball'), join(scratch, tarball), 4);
  console.log('From the git URL');
  tryProject(join(scratch, 'git'), `git+${pathToFileURL(root).href}`, 5);
} catch (error) {
  console.error((error as { stdout?: string }).stdout ?? '');
  throw error;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
