import { rejects } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { de } from '../../lib/messages/locales/de.js';
import { en } from '../../lib/messages/locales/en.js';
import { fr } from '../../lib/messages/locales/fr.js';
import { browserBundles, bundleForBrowser, gzippedSizes } from '../browser-bundles.js';
import { consumer, newest } from './install.js';
import { expectRoute } from './route.js';

const project = consumer('bundles');

describe('a minified esbuild bundle for Node', () => {
  const TARGET = '--target=es2022';

  async function bundle(entry: string, ...flags: string[]): Promise<string> {
    const outfile = `out/${entry}.cjs`;
    await project.run(
      'esbuild',
      entry,
      '--bundle',
      '--minify',
      '--platform=node',
      `--outfile=${outfile}`,
      ...flags,
    );
    return outfile;
  }
  const printed = async (program: string): Promise<unknown> =>
    JSON.parse(await project.node(program));

  it('runs a route', async () => expectRoute(project, await bundle('app.ts', TARGET)));

  it('needs a target for standard decorators', async () =>
    rejects(
      expectRoute(project, await bundle('app.ts')),
      /SyntaxError: Invalid or unexpected token/,
    ));

  it('holds one instance for import and require', async () => {
    expect(await printed(await bundle('both-ways.js'))).to.equal(true);
  });

  it("keeps a schema's name by ModelName", async () => {
    expect(await printed(await bundle('names.ts', TARGET)))
      .to.include('Address')
      .and.not.include('Phone');
  });

  it('keeps every name with --keep-names', async () => {
    expect(await printed(await bundle('names.ts', TARGET, '--keep-names'))).to.include.members([
      'Address',
      'Phone',
    ]);
  });

  it("answers through Express's res.json and through an app's own, as it does unbundled", async () => {
    const expected = {
      stock: { name: 'Ann' },
      own: { data: { name: 'Ann' } },
    };
    expect(await printed('own-json.mjs'), 'unbundled').to.eql(expected);
    expect(await printed(await bundle('own-json.mjs')), 'bundled').to.eql(expected);
  });
});

describe('a bundle for a browser', () => {
  for (const bundle of Object.values(browserBundles)) {
    it(`adds at most ${bundle.limit} bytes to yup: ${bundle.name}`, async () => {
      const [, added] = gzippedSizes(bundle, await project.folder());
      expect(added).to.be.at.most(bundle.limit);
    });
  }

  /** Runs a script with none of Node's globals. Gives a good input's value and a bad one's messages. */
  function answersOf(script: string): unknown {
    const ask = `JSON.stringify([
      bundled.check({ name: ' Ann ', email: 'a@b.example' }).value.name,
      ...['de', 'fr'].map((locale) => bundled.check({ name: 'Ann' }, { locale }).violations[0].message),
    ])`;
    return JSON.parse(runInNewContext(`${script}; ${ask}`) as string);
  }

  const { english, german, everyLanguage } = browserBundles;
  const answers = [
    [english, ['Ann', en.NotNull, en.NotNull]],
    [german, ['Ann', de.NotNull, en.NotNull]],
    [everyLanguage, ['Ann', de.NotNull, fr.NotNull]],
  ] as const;
  for (const [bundle, expected] of answers) {
    it(`checks input: ${bundle.name}`, async () => {
      expect(answersOf(bundleForBrowser(bundle, await project.folder()))).to.eql(expected);
    });
  }

  it('holds the languages that Vite is told to keep', async () => {
    const folder = await project.folder();
    writeFileSync(join(folder, 'form.js'), german.source);
    const lib = { entry: 'form.js', name: 'bundled', formats: ['iife'], fileName: 'form' };
    const build = `import { build } from 'vite'; await build(${JSON.stringify({ build: { lib } })});`;
    await project.node('--input-type=module', '--eval', build);
    const script = readFileSync(join(folder, 'dist/form.iife.js'), 'utf8');
    expect(answersOf(script)).to.eql(['Ann', de.NotNull, en.NotNull]);
  });

  it("has each language's texts under their own keys, but for those of the middleware", async () => {
    const source = `export { fr } from './node_modules/express-dto-views/dist/esm/browser/fr.js';`;
    const script = bundleForBrowser({ source }, await newest());
    const texts = JSON.parse(
      runInNewContext(`${script}; JSON.stringify(bundled.fr)`) as string,
    ) as object;
    expect(fr).to.include(texts);
    expect(texts)
      .to.include.keys('NotNull', 'Unknown', 'Missing')
      .and.not.include.keys('Malformed');
  });
});
