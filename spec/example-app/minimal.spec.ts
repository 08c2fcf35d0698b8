import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import request from 'supertest';
import { errorsOf } from '../support/http.js';
import { runCurlLines, start } from './running.js';

describe('the one-file example', () => {
  let wiki;
  before(async () => void (wiki = await start('example-app/minimal.ts')));
  after(() => wiki.stop());

  const as = (who) => request.agent(wiki.base).set('Authorization', `Bearer demo-${who}`);

  it('prints curl lines that work', () => {
    const answers = runCurlLines(wiki.greeting);
    const home = { id: 1, title: 'Home', text: 'Welcome.' };
    expect(answers.map(({ status }) => status)).to.eql([200, 200, 200, 201, 400]);
    expect(answers.slice(0, 4).map(({ text }) => JSON.parse(text))).to.eql([
      home,
      { ...home, title: 'Start' },
      { ...home, title: 'Start', authorEmail: 'ann@example.com' },
      { id: 2, title: 'Tea', text: 'Hot.' },
    ]);
  });

  it('takes back what each caller got, and refuses a change to the id or the author', async () => {
    for (const who of ['stranger', 'admin']) {
      const { body } = await as(who).get('/pages/1');
      const put = (changes) =>
        as(who)
          .put('/pages/1')
          .send({ ...body, ...changes });
      await put({ text: who }).expect(200, { ...body, text: who });
      expect(errorsOf(await put({ id: 5, authorEmail: 'eve@example.com' }))).to.eql([
        'id NotWritable',
        'authorEmail NotWritable',
      ]);
    }
    await as('admin').put('/pages/99').send({}).expect(404);
  });

  it('has under 100 lines, and starts with no warning', async () => {
    expect(readFileSync('example-app/minimal.ts', 'utf8').split('\n')).to.have.length.below(100);
    expect(await wiki.stop()).to.equal('');
  });
});
