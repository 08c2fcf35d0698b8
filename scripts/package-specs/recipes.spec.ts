import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { globSync } from 'tinyglobby';
import { checkout, templates } from './install.js';

describe('the files that docs/toolchains.md shows', () => {
  it('are those that the consumers run', () => {
    const page = readFileSync(join(checkout, 'docs/toolchains.md'), 'utf8');
    const shown = [...page.matchAll(/^```\w+\n\/\/ \S+\n(.*?)^```/gms)].map(
      ([, text = '']) => text,
    );
    const files = globSync('**', { cwd: templates, absolute: true }).map((file) =>
      readFileSync(file, 'utf8'),
    );
    expect(shown).to.have.length.above(0);
    expect(shown.filter((text) => !files.some((file) => file.includes(text)))).to.eql([]);
  });
});
