// Follows a page as its reader does: in an empty folder, block by block.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { complaintsOf, programOf, projectOf } from '../support/compiler.js';
import { callsOf, commandsOf, expectAnswer } from './pages.js';
import { freePort, onPort, serve, shell } from './processes.js';

const manifestOf = (folder) => JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));

/** Each hunk's old lines must stand in the file exactly once. */
function patched(text, diff) {
  for (const hunk of diff.split(/^@@\n/m)) {
    const side = (dropped) => hunk.replace(dropped, '').replace(/^./gm, '');
    const parts = text.split(side(/^\+.*\n/gm));
    expect(parts, `the places that this change fits:\n${hunk}`).to.have.length(2);
    text = parts.join(side(/^-.*\n/gm));
  }
  return text;
}

export class Reader {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'manual-')));
  #port = freePort();
  #entry;
  #server;

  async follow({ language, code }) {
    if (language === 'sh') {
      for (const command of commandsOf(code)) await this.#type(command);
    } else if (language === 'console') {
      for (const call of callsOf(code)) {
        const mayFail = call.answer.includes(': error ');
        expectAnswer(call, await this.#type(call.command, { mayFail }));
      }
    } else if (language === 'text') {
      await this.#expectInLog(code.trim());
    } else {
      await this.#save(language, code);
    }
  }

  /** Links this repository's copy in place of a download. The folder has no other packages. */
  install(name) {
    const isOurs = name.endsWith('.tgz');
    const source = resolve(isOurs ? '.' : join('node_modules', name));
    const manifest = manifestOf(source);
    if (isOurs) expect(name).to.equal(`path/to/${manifest.name}-${manifest.version}.tgz`);
    const link = join(this.folder, 'node_modules', manifest.name);
    if (fs.existsSync(link)) return;
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(source, link);
    const { bin = {} } = manifest;
    for (const [command, file] of Object.entries(typeof bin === 'string' ? { [name]: bin } : bin)) {
      // npm would make our own command executable.
      const script = `#!/bin/sh\nexec ${isOurs ? 'node ' : ''}'${join(source, file)}' "$@"\n`;
      this.#write(join('node_modules/.bin', command), script, { mode: 0o755 });
    }
  }

  async leave() {
    await this.#stop();
    fs.rmSync(this.folder, { recursive: true });
  }

  #write(name, text, options) {
    fs.mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    fs.writeFileSync(join(this.folder, name), text, options);
  }

  async #save(language, code) {
    const heading = /^\/\/ ([\w./-]+)(, at the end)?\n/.exec(code);
    expect(heading, `a first line that names the file:\n${code}`).not.to.equal(null);
    const [{ length }, name, isAppended] = heading;
    const text = onPort(code.slice(length), await this.#port);
    const old = () => fs.readFileSync(join(this.folder, name), 'utf8');
    if (language === 'diff') this.#write(name, patched(old(), text));
    else this.#write(name, isAppended ? `${old()}\n${text}` : text);
    // As `tsx watch` does, but the next start waits for the next request.
    await this.#stop();
  }

  async #type(command, options) {
    const [, packages] = /^npm install (?:--save-dev )?(.+)/.exec(command) ?? [];
    if (packages) return packages.split(' ').forEach((name) => this.install(name));
    const [, entry] = /^npx tsx (?:watch )?(\S+)$/.exec(command) ?? [];
    if (entry) return void (this.#entry = entry);
    if (command.startsWith('curl')) this.#server ??= await this.#start();
    if (command === 'npx tsc') return this.#checkTypes();
    // This is the program that npx would find, after half a second of its own.
    const direct = command.replace(/^npx /, 'node_modules/.bin/');
    return shell(onPort(direct, await this.#port), this.folder, options);
  }

  #checkTypes() {
    expect(fs.readdirSync(join(this.folder, 'node_modules/.bin'))).to.include('tsc');
    const project = projectOf(join(this.folder, 'tsconfig.json'));
    const complaints = complaintsOf(project, this.folder);
    expect(complaints).to.equal('');
    return complaints;
  }

  /** Express logs an error only after it has answered. */
  async #expectInLog(text) {
    const end = Date.now() + 10_000;
    while (!this.#server.log.includes(text) && Date.now() < end) await setTimeout(25);
    expect(this.#server.log).to.include(text);
  }

  async #start() {
    const sources = fs
      .readdirSync(this.folder)
      .flatMap((name) =>
        name === 'src'
          ? fs.readdirSync(join(this.folder, name), { recursive: true }).map((s) => join(name, s))
          : [name],
      )
      .filter((name) => name.endsWith('.ts'));
    const files = sources.map((name) => join(this.folder, name));
    expect(complaintsOf(programOf(files, { types: ['node'] }))).to.equal('');
    return serve(['--import=tsx', this.#entry], this.folder, await this.#port);
  }

  async #stop() {
    await this.#server?.stop();
    this.#server = undefined;
  }
}
