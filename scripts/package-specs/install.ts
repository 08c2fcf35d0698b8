// Installs the package outside the checkout, as a user would. Consumers are folders of a shared install.
// With KEEP=folder the installs stay there, and a later run replaces only the package.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));
export const templates = join(checkout, 'scripts/consumers');

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'dto-views-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resolves to what the command printed. A failure's message holds both of its outputs. */
export function execute(cwd: string, command: string, ...args: string[]): Promise<string> {
  const bins = [cwd, join(cwd, '..')].map((folder) => join(folder, 'node_modules/.bin'));
  const env = { ...process.env, PATH: [...bins, process.env.PATH].join(delimiter), NO_COLOR: '1' };
  return new Promise((done, fail) => {
    execFile(command, args, { cwd, env }, (error, output) =>
      error ? fail(new Error(`${error.message}\n${output}`)) : done(output.trim()),
    );
  });
}

function npmInstall(folder: string, ...args: string[]): Promise<string> {
  return execute(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
}

function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
}

export const tarball = once(async () => {
  const folder = scratchFolder();
  const output = await execute(checkout, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, output.slice(output.lastIndexOf('\n') + 1));
});

/** Gives the folder of an install, which it makes at the first call. */
type Install = () => Promise<string>;

function install(name: string, fill: (folder: string) => Promise<unknown>): Install {
  return once(async () => {
    const folder = resolve(process.env.KEEP ?? scratchFolder(), name);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    await fill(folder);
    return folder;
  });
}

/** Express 5 and every tool of consumers/package.json, with the package also as `second-copy`. */
export const newest = install('newest', async (folder) => {
  for (const manifest of ['package.json', 'jest-29/package.json']) {
    cpSync(join(templates, manifest), join(folder, manifest));
  }
  const copies = ['express-dto-views', 'second-copy'];
  const file = await tarball();
  await npmInstall(folder, '--ignore-scripts', ...copies.map((name) => `${name}@file:${file}`));
});

/** Express 4 and the oldest TypeScript that the manual names. */
export const oldest = install('oldest', async (folder) => {
  const beside = [
    'express@4',
    '@types/express@4',
    '@types/node@20',
    'typescript@5.4',
    'tsx',
    'yup',
  ];
  await npmInstall(folder, '--ignore-scripts', await tarball(), ...beside);
});

/** The last commit, which npm builds as it installs. */
export const fromGit = install('git', (folder) =>
  npmInstall(folder, `git+${pathToFileURL(checkout).href}`, 'express@5', 'yup'),
);

export class Project {
  readonly folder: () => Promise<string>;

  constructor(make: () => Promise<string>) {
    this.folder = once(make);
  }

  /** Runs a program that the project has installed, such as `tsc`. */
  async run(command: string, ...args: string[]): Promise<string> {
    return execute(await this.folder(), command, ...args);
  }

  node(...args: string[]): Promise<string> {
    return this.run(process.execPath, ...args);
  }
}

/** A project in an install, with the files of consumers/shared and of the named folders there. */
export function consumerIn(installed: Install, ...names: string[]): Project {
  return new Project(async () => {
    const folder = join(await installed(), names.at(-1) ?? 'shared');
    for (const name of ['shared', ...names]) {
      cpSync(join(templates, name), folder, { recursive: true });
    }
    return folder;
  });
}

export function consumer(...names: string[]): Project {
  return consumerIn(newest, ...names);
}
