// A project in a temporary folder that has the built package, as the `types` command finds one.
import { execFile, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = join(checkout, 'dist/cjs/cli/main.js');

export interface Result {
  code: unknown;
  output: string;
}

export function node(cwd: string, ...args: string[]): Promise<Result> {
  return new Promise((done) => {
    execFile(process.execPath, args, { cwd }, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

export const command = (cwd: string, ...args: string[]) => node(cwd, COMMAND, ...args);

let scratch: string | undefined;

function newFolder() {
  scratch ??= fs.mkdtempSync(join(tmpdir(), 'dto-types-'));
  return fs.mkdtempSync(join(scratch, 'project-'));
}

/** For the `after` hook of a suite that makes projects. */
export function removeProjects() {
  if (scratch) fs.rmSync(scratch, { recursive: true, force: true });
  scratch = undefined;
}

export class Project {
  readonly folder = newFolder();

  constructor(files: Record<string, string>, packages = ['@types', 'tsx', 'yup']) {
    this.write({ 'package.json': '{ "type": "module" }', ...files });
    const modules = join(this.folder, 'node_modules');
    fs.mkdirSync(modules);
    fs.symlinkSync(checkout, join(modules, 'express-dto-views'));
    for (const name of packages) {
      fs.symlinkSync(join(checkout, 'node_modules', name), join(modules, name));
    }
  }

  write(files: Record<string, string>) {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(this.folder, file)), { recursive: true });
      fs.writeFileSync(join(this.folder, file), text);
    }
  }

  read(file: string) {
    return fs.readFileSync(join(this.folder, file), 'utf8');
  }

  run(...args: string[]) {
    return command(this.folder, ...args);
  }

  start(...args: string[]) {
    return spawn(process.execPath, [COMMAND, ...args], { cwd: this.folder });
  }
}
