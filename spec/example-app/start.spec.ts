import { execSync } from 'node:child_process';
import { expect } from 'chai';
import { scratchFolder, startShop } from './running.js';

describe('starting the example app', () => {
  const inScratch = scratchFolder();

  it('makes and fills its file, prints curl lines that work, and keeps its data', async () => {
    for (const usersAtStart of [3, 4]) {
      const { greeting, stop } = await startShop(inScratch('new/shop.db'));
      try {
        const lines = greeting.split('\n').filter((line) => line.startsWith('curl'));
        const answers = lines.map((line) =>
          execSync(`${line} --noproxy '*' -sS -w ' %{http_code}'`, { encoding: 'utf8' }),
        );
        expect(answers.map((answer) => answer.slice(-3)).join()).to.equal(
          '200,200,200,200,200,200,200,400,201,200',
        );
        expect(JSON.parse(answers[0].slice(0, -3))).to.have.length(usersAtStart);
      } finally {
        await stop();
      }
    }
  });
});
