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
    ['express/routes', "await import('../request/a.js');", 'from express/request'],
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
