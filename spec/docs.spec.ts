// Runs the manual against the build. `PAGES=guide.md,views.md` picks pages.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect } from 'chai';
import { moduleOf, runModule } from './docs/module.js';
import { blocksOf, codeOf, commandsOf, isChosen, pages, proseOf, textOf } from './docs/pages.js';
import { freePort } from './docs/processes.js';
import { Reader } from './docs/reader.js';
import { complaintsOf, programOf } from './support/compiler.js';
import { generatePrismaClient } from './support/prisma.js';

/** Pages whose blocks are the files and commands of a project. */
const PROJECTS = ['README.md', 'docs/guide.md'];
/** Pages whose commands are for a project such as the guide's. */
const AFTER_GUIDE = ['docs/types.md', 'docs/openapi.md'];
/** `npm run test:package` holds its named files against the projects in scripts/consumers. */
const TOOLCHAINS = 'docs/toolchains.md';

const isForThisRepository = ({ language, code }) =>
  language === 'sh' &&
  commandsOf(code).every((line) => /^(npm (ci|run|start|test)|\.ci)/.test(line));

describe('the samples of the manual', function () {
  this.timeout(180_000);

  describe('that form a module', () => {
    const modules = pages.filter(
      (page) => isChosen(page) && !PROJECTS.includes(page) && codeOf(page, 'ts').length > 0,
    );
    const ports = new Map();
    let folder;
    let complaints;
    const fileOf = (page, extension) => join(folder, basename(page, '.md') + extension);

    before(async () => {
      // Inside the repository, where the package can be imported by its name.
      folder = mkdtempSync('.samples-');
      for (const page of modules) {
        ports.set(page, await freePort());
        writeFileSync(fileOf(page, '.ts'), moduleOf(page, ports.get(page)));
      }
      const prismaModels = modules.flatMap((page) => codeOf(page, 'prisma'));
      if (prismaModels.length > 0) await generatePrismaClient(folder, prismaModels.join('\n'));
      const files = modules.map((page) => fileOf(page, '.ts'));
      const program = programOf(files, { types: ['node'] });
      complaints = complaintsOf(program);
      program.emit();
    });
    after(() => rmSync(folder, { recursive: true }));

    it('compile', () => expect(complaints).to.equal(''));

    for (const page of modules) {
      it(`do what ${page} says`, () => runModule(page, fileOf(page, '.js'), ports.get(page)));
    }
  });

  describe('that form a project', () => {
    let reader;
    beforeEach(() => (reader = new Reader()));
    afterEach(() => reader.leave());

    for (const page of PROJECTS.filter(isChosen)) {
      it(`do what ${page} says, from an empty folder`, async () => {
        const blocks = blocksOf(page).filter((block) => !isForThisRepository(block));
        for (const block of blocks) await reader.follow(block);
        if (page !== 'docs/guide.md') return;
        reader.install('openapi-typescript');
        for (const code of AFTER_GUIDE.flatMap((other) => codeOf(other, 'sh'))) {
          await reader.follow({ language: 'sh', code });
        }
      });
    }

    if (isChosen(TOOLCHAINS)) {
      it(`load and bundle as ${TOOLCHAINS} says`, async () => {
        const save = (code) => reader.follow({ language: 'ts', code });
        const run = (code) => reader.follow({ language: 'sh', code });
        for (const block of blocksOf('README.md').slice(0, 2)) await reader.follow(block);
        reader.install('esbuild');
        await save("// form.ts\nexport { validator } from 'express-dto-views';");
        for (const { language, code } of blocksOf(TOOLCHAINS)) {
          if (language === 'sh') await run(`npx ${code}`);
          else if (!code.startsWith('// ')) {
            const file = code.includes('require(') ? 'load.cjs' : 'load.mjs';
            await save(`// ${file}\n${code}`);
            await run(`node ${file}`);
          }
        }
      });
    }
  });

  it('name only scripts that this repository has', () => {
    const { scripts } = JSON.parse(textOf('package.json'));
    const named = pages.flatMap((page) =>
      [...textOf(page).matchAll(/npm (?:run (?:-s )?([\w:-]+)|(start|test))/g)].map(
        ([, script, short]) => script ?? short,
      ),
    );
    expect(scripts).to.include.keys([...new Set(named)]);
  });

  it('have HTML forms whose inputs and actions their page declares', () => {
    for (const page of pages) {
      const [html, code] = ['html', 'ts'].map((language) => codeOf(page, language).join('\n'));
      for (const [, name] of html.matchAll(/ name="(\w+)/g)) expect(code).to.include(` ${name}: `);
      for (const [, path] of html.matchAll(/ action="(.+?)"/g))
        expect(code).to.include(`'${path}'`);
    }
  });

  it('include no block that nothing checks', () => {
    const isChecked = (page, block, previous) =>
      ['ts', 'console', 'html', 'prisma'].includes(block.language) ||
      isForThisRepository(block) ||
      (block.language === 'sh' && AFTER_GUIDE.includes(page)) ||
      (block.language === 'text' && /\/\/ throws$/m.test(previous?.code));
    const unchecked = pages
      .filter((page) => isChosen(page) && ![...PROJECTS, TOOLCHAINS].includes(page))
      .flatMap((page) =>
        blocksOf(page)
          .filter((block, index, all) => !isChecked(page, block, all[index - 1]))
          .map(({ code }) => `${page}: ${code}`),
      );
    expect(unchecked).to.eql([]);
  });
});

describe('the links of the manual', () => {
  /** As GitHub makes them. */
  const anchorsOf = (page) =>
    [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const linksOf = (page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)].map(
      ([link, path, anchor]) => ({ link, anchor, target: path ? join(dirname(page), path) : page }),
    );

  it('lead to files and headings that exist', () => {
    const broken = pages.flatMap((page) =>
      linksOf(page)
        .filter(
          ({ target, anchor }) =>
            !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
        )
        .map(({ link }) => `${page}: ${link}`),
    );
    expect(broken).to.eql([]);
  });

  it('lead from the README to every page', () => {
    const targets = linksOf('README.md').map(({ target }) => target);
    expect(['README.md', ...targets]).to.include.members(pages);
  });
});
