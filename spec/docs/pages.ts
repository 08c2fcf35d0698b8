// The manual's pages, and the blocks in them.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'chai';

export const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

/** `PAGES=guide.md,views.md` runs the samples of those pages alone. */
export const isChosen = (page) => process.env.PAGES?.split(',').includes(basename(page)) ?? true;

const FENCE = /^```(\w*)\n(.*?)^```/gms;

export const textOf = (page) => readFileSync(page, 'utf8');
export const proseOf = (page) => textOf(page).replace(FENCE, '');

export const blocksOf = (page) =>
  [...textOf(page).matchAll(FENCE)].map(([, language, code]) => ({ language, code }));

export const codeOf = (page, wanted) =>
  blocksOf(page).flatMap(({ language, code }) => (language === wanted ? [code] : []));

/** The commands of a `sh` block, without comments. */
export const commandsOf = (code) =>
  code
    .split('\n')
    .map((line) => line.replace(/(^|\s+)#.*/, ''))
    .filter(Boolean);

/** The commands of a `console` block, each with the answer that the page shows. */
export const callsOf = (code) =>
  code
    .split(/^\$ /m)
    .slice(1)
    .map((call) => {
      const [command, ...answer] = call.split('\n');
      return { command, answer: answer.join('\n') };
    });

/** A page may wrap JSON over several lines. Any other answer is compared as text. */
export function expectAnswer({ command, answer }, actual) {
  const read = (text) => {
    try {
      return JSON.parse(text);
    } catch {
      return text.trim();
    }
  };
  expect(read(actual), `${command}\n${actual}\n`).to.eql(read(answer));
}
