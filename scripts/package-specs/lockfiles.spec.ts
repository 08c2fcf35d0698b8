import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { globSync } from 'tinyglobby';
import { checkout, templates } from './install.js';

const textOf = (...path: string[]): string => readFileSync(join(...path), 'utf8');

describe("the consumers' lockfiles", () => {
  const { dependencies } = JSON.parse(textOf(checkout, 'package.json')) as { dependencies: object };
  const lockfiles = globSync('**/*-lock.*', { cwd: templates });

  it("hold the package's own dependencies, and name no registry", () => {
    expect(lockfiles).to.have.length(4);
    for (const file of lockfiles) {
      const text = textOf(templates, file);
      for (const name of Object.keys(dependencies)) {
        expect(text, file).to.match(RegExp(`"node_modules/${name}"|\\s'?${name}@`));
      }
      expect(text, file).not.to.match(/"resolved": "http|tarball:/);
    }
  });
});
