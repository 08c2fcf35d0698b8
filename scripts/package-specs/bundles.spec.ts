import { rejects } from 'node:assert';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { bundleForBrowser, gzippedSizes, oneModel, withValidator } from '../browser-bundles.js';
import { consumer } from './install.js';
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

  it("tells Express's res.json from an app's own, as it does unbundled", async () => {
    const expected = {
      stock: [{ name: 'Ann' }, { stringified: 0 }],
      own: { data: { name: 'Ann' } },
    };
    expect(await printed('own-json.mjs'), 'unbundled').to.eql(expected);
    expect(await printed(await bundle('own-json.mjs')), 'bundled').to.eql(expected);
  });
});

describe('a bundle for a browser', () => {
  for (const bundle of [oneModel, withValidator]) {
    it(`adds at most ${bundle.limit} bytes to yup: ${bundle.name}`, async () => {
      const [, added] = gzippedSizes(bundle, await project.folder());
      expect(added).to.be.at.most(bundle.limit);
    });
  }

  it("checks input with none of Node's globals, in any language", async () => {
    const script = bundleForBrowser(withValidator.source, await project.folder());
    const results = `[bundled.check({ name: ' Ann ', email: 'a@b.example' }), bundled.check({ name: 'Ann' }, { locale: 'de' })]`;
    const [good, bad] = JSON.parse(
      runInNewContext(`${script}; JSON.stringify(${results})`) as string,
    ) as object[];
    expect(good).to.deep.include({ ok: true, value: { name: 'Ann', email: 'a@b.example' } });
    expect(bad).to.have.nested.property('violations[0].message', 'darf nicht null sein');
  });
});
