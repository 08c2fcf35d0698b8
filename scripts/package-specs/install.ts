// Installs the package outside the checkout, as a user would. Consumers are folders of a shared install.
// With KEEP=folder the installs stay there, and a later run replaces only the package.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));
export const templates = join(checkout, 'scripts/consumers');

const MANIFESTS = ['package*.json', 'pnpm-*.yaml', 'jest-29/package.json'];

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'dto-views-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resolves to what the command printed. A failure's message holds both of its outputs. */
function outputsOf(
  cwd: string,
  command: string,
  args: string[],
): Promise<[stdout: string, stderr: string]> {
  const bins = [cwd, join(cwd, '..')].map((folder) => join(folder, 'node_modules/.bin'));
  const env = { ...process.env, PATH: [...bins, process.env.PATH].join(delimiter), NO_COLOR: '1' };
  return new Promise((done, fail) => {
    execFile(command, args, { cwd, env }, (error, stdout, stderr) =>
      error ? fail(new Error(`${error.message}\n${stdout}`)) : done([stdout.trim(), stderr.trim()]),
    );
  });
}

export async function execute(cwd: string, command: string, ...args: string[]): Promise<string> {
  return (await outputsOf(cwd, command, args))[0];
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

/** `manifest` is the folder of consumers/ whose package.json and lockfile fix every other version. */
function install(
  name: string,
  manifest: string,
  fill: (folder: string) => Promise<unknown>,
): Install {
  return once(async () => {
    const folder = resolve(process.env.KEEP ?? scratchFolder(), name);
    for (const file of globSync(MANIFESTS, { cwd: join(templates, manifest) })) {
      cpSync(join(templates, manifest, file), join(folder, file));
    }
    await fill(folder);
    return folder;
  });
}

/** Express 5 and every tool of consumers/package.json, with the package also as `second-copy`. */
export const newest = install('newest', '.', async (folder) => {
  const copies = ['express-dto-views', 'second-copy'];
  const file = await tarball();
  await npmInstall(folder, '--ignore-scripts', ...copies.map((name) => `${name}@file:${file}`));
});

/** Express 4 and the oldest TypeScript that the manual names. */
export const oldest = install('oldest', 'oldest', async (folder) =>
  npmInstall(folder, '--ignore-scripts', await tarball()),
);

/** The last commit, which npm builds as it installs. */
export const fromGit = install('git', 'oldest', (folder) =>
  npmInstall(folder, `git+${pathToFileURL(checkout).href}`),
);

/** `@types/express` 4, whose own types of `express-serve-static-core` lie below a hoisted version 5. */
export const mixedTypes = install('mixed-types', 'mixed-types', async (folder) =>
  npmInstall(folder, '--ignore-scripts', await tarball()),
);

/** pnpm with `hoist: false`, under which a package finds only what it declares. */
export const unhoisted = install('pnpm', 'pnpm', async (folder) => {
  const pnpm = join(await newest(), 'node_modules/.bin/pnpm');
  const flags = ['--ignore-scripts', '--prefer-offline', '--store-dir', '../store'];
  await execute(folder, pnpm, 'add', ...flags, await tarball());
});

export class Project {
  readonly folder: () => Promise<string>;

  constructor(make: () => Promise<string>) {
    this.folder = once(make);
  }

  /** Runs a program that the project has installed, such as `tsc`. */
  async run(command: string, ...args: string[]): Promise<string> {
    return execute(await this.folder(), command, ...args);
  }

  /** Runs a program, and gives what it printed to stderr. */
  async warnings(command: string, ...args: string[]): Promise<string> {
    return (await outputsOf(await this.folder(), command, args))[1];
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
