import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import ts from 'typescript';
import * as api from '../lib/index.js';
import * as openapi from '../lib/openapi/index.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const textOf = (page) => readFileSync(page, 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    (match) => match[1],
  );

/** The page's samples as one program, with their stated results as assertions. */
function programOf(page) {
  const code = blocksOf(page, 'ts')
    .join('\n')
    .replace(/^(.+); \/\/ => (.+)$/gm, 'assertSame($1, $2);');
  expect(code).not.to.include('// =>');
  const calls = blocksOf(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
  const requests = calls.map((call) => {
    const [command, ...output] = call.split('\n');
    return `assertSame(JSON.parse(await curl(${JSON.stringify(command)})), ${output.join('')});`;
  });
  const serving = `
    const server = app.listen(0, '127.0.0.1');
    await new Promise((resolve) => server.once('listening', resolve));
    const port = (server.address() as { port: number }).port;
    const curl = (line: string) => new Promise<string>((resolve) =>
      exec(line.replace(':3000', ':' + port) + " --noproxy '*'", (_, output) => resolve(output)));
    ${requests.join('\n')}
    server.close();`;
  return `
    import { deepStrictEqual } from 'node:assert';
    import { exec } from 'node:child_process';
    const assertSame = (actual: unknown, expected: unknown): void => deepStrictEqual(actual, expected);
    ${code.replace("app.listen(3000, '127.0.0.1');", '')}
    ${calls.length > 0 ? serving : ''}`;
}

describe('the manual', () => {
  const withSamples = pages.filter(
    (page) =>
      blocksOf(page, 'ts').length > 0 &&
      (process.env.PAGES?.split(',').includes(basename(page)) ?? true),
  );
  // Inside the repository, where the package can be imported by its name.
  let folder;
  let diagnostics;
  const fileOf = (page, extension) => join(folder, basename(page, '.md') + extension);

  before(function () {
    this.timeout(120_000);
    folder = mkdtempSync('.samples-');
    for (const page of withSamples) writeFileSync(fileOf(page, '.ts'), programOf(page));
    const options = {
      strict: true,
      target: 'es2022',
      module: 'nodenext',
      types: ['node'],
      skipLibCheck: true,
    };
    const files = withSamples.map((page) => fileOf(page, '.ts'));
    const program = ts.createProgram(
      files,
      ts.convertCompilerOptionsFromJson(options, '.').options,
    );
    diagnostics = ts.getPreEmitDiagnostics(program);
    program.emit();
  });
  after(() => rmSync(folder, { recursive: true }));

  it('has samples that compile', () => {
    const described = diagnostics.map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
    expect(described).to.eql([]);
  });

  for (const page of withSamples) {
    it(`has samples that do what ${page} says`, () =>
      promisify(execFile)(process.execPath, [fileOf(page, '.js')]));
  }

  it('names every export in its reference', () => {
    const reference = textOf('docs/api.md') + textOf('docs/constraints.md');
    expect(
      Object.keys({ ...api, ...openapi }).filter(
        (name) => !new RegExp(`\`${name}\\b`).test(reference),
      ),
    ).to.eql([]);
  });

  it('links only to files and headings that exist', () => {
    for (const page of pages) {
      for (const [, path, anchor] of textOf(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        expect(existsSync(target), `${page} → ${target}`).to.equal(true);
        if (anchor)
          expect(
            textOf(target).toLowerCase().replaceAll(' ', '-'),
            `${page} → ${anchor}`,
          ).to.include(`#-${anchor}\n`);
      }
    }
  });
});
