import { expect } from 'chai';
import { runCurlLines, scratchFolder, startShop } from './running.js';

describe('starting the example app', () => {
  const inScratch = scratchFolder();

  it('makes and fills its file, prints curl lines that work and no warning, and keeps its data', async () => {
    for (const usersAtStart of [3, 4]) {
      const { greeting, stop } = await startShop(inScratch('new/shop.db'));
      try {
        const answers = runCurlLines(greeting);
        expect(answers.map(({ status }) => status).join()).to.equal(
          '200,200,200,200,200,200,200,400,201,200',
        );
        expect(JSON.parse(answers[0].text)).to.have.length(usersAtStart);
        expect(await stop()).to.equal('');
      } finally {
        await stop();
      }
    }
  });
});
