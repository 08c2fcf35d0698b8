import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect } from 'chai';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

describe("the linter, on lib's imports", () => {
  const eslint = new ESLint({
    overrideConfig: tseslint.configs.disableTypeChecked,
    ruleFilter: ({ ruleId }) => ['layout/imports', 'no-restricted-globals'].includes(ruleId),
  });
  const complaints = async (folder, code) => {
    const [{ messages }] = await eslint.lintText(code, { filePath: `lib/${folder}/sample.ts` });
    return messages.map(({ message }) => message);
  };

  const refused = [
    ['support', "import { a } from '../model/declare/a.js';", 'support may not import from model'],
    ['model/declare', "import type { A } from '../resolve/a.js';", 'from model/resolve'],
    ['model/declare', "type A = import('../../schema/a.js').A;", 'from schema'],
    ['validation', "export * from '../projection/a.js';", 'from projection'],
    ['validation/plan', "export { a } from '../interpret/a.js';", 'from validation/interpret'],
    ['express/typing', "await import('../request/a.js');", 'from express/request'],
    ['express/response', "import { a } from '../request/a.js';", 'from express/request'],
    ['openapi', "import { a } from '../index.js';", 'from index.js'],
    ['extras', "import { a } from '../support/a.js';", 'Give extras a place'],
    ['express', "import { a } from 'node:stream';", "Node's modules"],
    ['schema', "import { a } from 'fs';", "Node's modules"],
    ['schema', "import type { Request } from 'express';", 'may not know Express'],
    ['express', "import express from 'express';", 'only types'],
    ['support', "import _ from 'lodash';", 'a single function'],
    ['projection', 'Buffer.from(text);', 'A browser loads'],
    ['messages', 'process.env.LANG;', 'A browser loads'],
  ];
  for (const [folder, code, reason] of refused) {
    it(`refuses in ${folder}: ${code}`, async () => {
      expect((await complaints(folder, code)).join()).to.include(reason);
    });
  }

  const allowed = [
    ['model/resolve', "import { a } from '../declare/a.js';"],
    ['constraints/yup', "import { a } from '../../yup/a.js';"],
    ['express/request', "import type { Request } from 'express';"],
    ['cli', "import { a } from 'node:fs'; process.exit();"],
    ['schema', "import isEqual from 'lodash/isEqual.js';"],
  ];
  for (const [folder, code] of allowed) {
    it(`allows in ${folder}: ${code}`, async () => {
      expect(await complaints(folder, code)).to.eql([]);
    });
  }
});

describe('the linter, on circles of imports', () => {
  let cwd;
  beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), 'circles-'))));
  afterEach(() => rmSync(cwd, { recursive: true }));

  /** Lints a project that has these files in its lib/. */
  async function complaints(files) {
    for (const [name, code] of Object.entries(files)) {
      const file = join(cwd, 'lib', `${name}.ts`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, code);
    }
    const eslint = new ESLint({
      cwd,
      overrideConfigFile: resolve('eslint.config.js'),
      overrideConfig: tseslint.configs.disableTypeChecked,
      ruleFilter: ({ ruleId }) => ruleId === 'layout/circles',
    });
    const results = await eslint.lintFiles('lib');
    return results.flatMap(({ messages }) => messages.map(({ message }) => message));
  }

  const value = (path) => `import { a } from '${path}.js';`;
  const type = (path) => `import type { A } from '${path}.js';`;

  for (const code of [
    value('./a'),
    type('./a'),
    "import './a.js';",
    "export * from './a.js';",
    "export type { A } from './a.js';",
    "type A = import('./a.js').A;",
    "const load = () => import('./a.js');",
  ]) {
    it(`refuses one that is closed by: ${code}`, async () => {
      const found = await complaints({ a: value('./b'), b: type('./c'), c: code, d: value('./a') });
      expect(found).to.have.length(3);
      expect(found[0]).to.include('lib/a.ts → lib/b.ts → lib/c.ts → lib/a.ts');
    });
  }

  it('allows two ways to one file', async () => {
    const files = { a: value('./b') + type('./c'), b: value('./c'), c: `// ${value('./a')}` };
    expect(await complaints(files)).to.eql([]);
  });

  it('allows model/declare and model/infer a circle that only a type closes', async () => {
    const files = { 'model/declare/a': value('../infer/b'), 'model/infer/b': type('../declare/a') };
    expect(await complaints(files)).to.eql([]);
  });

  it('refuses them a circle of values', async () => {
    const files = { 'model/declare/a': value('./b'), 'model/declare/b': value('./a') };
    expect(await complaints(files)).to.have.length(2);
  });

  it('refuses them a circle of types through another folder', async () => {
    const files = { 'model/declare/a': type('../b'), 'model/b': type('./declare/a') };
    expect((await complaints(files)).join()).to.include('lib/model/b.ts → lib/model/declare/a.ts');
  });
});
