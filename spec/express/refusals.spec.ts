import { expect } from 'chai';
import { string } from 'yup';
import { dto, Field, NotNull, problemDetails, validate } from '../../lib/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';

const required = Field(string(), NotNull());
const Login = dto('Login', { name: required, code: required, pin: required });

describeOnExpress('a failure that an error handler edits', ({ serve }) => {
  const messages = { en: { NotNull: 'is needed', later: 'try later' } };
  async function sent(edit, options = {}) {
    const editing = (failure, req, res, next) => (edit(failure), next(failure));
    const client = serve((app) => app.post('/', validate(Login), editing), {
      messages,
      ...options,
    });
    return (await client.post('/').send({}).expect(400)).body;
  }
  const listed = ({ errors }) => errors.map(({ path, message }) => `${path} ${message}`);

  it('is sent as edited, and the rest has the messages of problemDetails', async () => {
    const edit = ({ violations }) => {
      violations.shift();
      violations[0].path = 'otp';
      violations[1].message = 'is secret';
      violations.push({ path: 'x', pointer: '/x', code: 'X', message: 'later', params: {} });
    };
    const expected = ['otp is needed', 'pin is secret', 'x try later'];
    expect(listed(await sent(edit))).to.eql(expected);
    const format = (problem, { violations }) => ({ errors: violations });
    expect(listed(await sent(edit, { format }))).to.eql(expected);
  });

  it('is sent with the copies that replace its violations', async () => {
    const edit = (failure) => (failure.violations = [{ ...failure.violations[2], path: 'p' }]);
    expect(listed(await sent(edit))).to.eql(['p is needed']);
  });
});

describeOnExpress('the language of a refusal', ({ serve }) => {
  const post = (header, ofApp, ofRoute = {}) =>
    serve((app) => app.post('/', validate(Login, ofRoute), () => {}), ofApp)
      .post('/')
      .type('json')
      .set('Accept-Language', header);
  async function answer(...given) {
    const { headers, body } = await post(...given).send({});
    return `${headers['content-language']}: ${body.errors[0].message}`;
  }

  it('is found by dropping one subtag at a time', async () => {
    const messages = { 'zh-Hant': { NotNull: '繁' }, 'sr-Latn': { NotNull: 'sr' } };
    expect(await answer('zh-Hant-TW', { messages })).to.equal('zh-Hant: 繁');
    expect(await answer('ZH-hant-tw, zh;q=0.9', { messages })).to.equal('zh-Hant: 繁');
    expect(await answer('sr-Latn-RS, en;q=0.5', { messages })).to.equal('sr-Latn: sr');
    expect(await answer('zh-Hans-CN', { messages })).to.match(/^zh: /);
    expect(await answer('en;q=0, *', {})).to.match(/^de: /);
  });

  it('is one of "languages", and else the first of them', async () => {
    expect(await answer('de', { languages: ['en'] })).to.equal('en: must not be null');
    expect(await answer('de, en;q=0.5', { languages: ['fr', 'en'] })).to.match(/^en: /);
    for (const header of ['de', '*', '']) {
      expect(await answer(header, { languages: ['fr', 'en'] })).to.equal(
        'fr: ne doit pas être nul',
      );
    }
    await post('de', { languages: ['en'] })
      .send('{')
      .expect(400)
      .expect('Content-Language', 'en');
  });

  it("follows a route's own list, in onInvalid too", async () => {
    expect(await answer('de', { languages: ['de'] }, { languages: ['fr'] })).to.match(/^fr: /);
    const onInvalid = (failure, req, res) => res.json({ errors: failure.violations });
    expect(await answer('de', {}, { languages: ['en'], onInvalid })).to.equal(
      'en: must not be null',
    );
  });
});

describe('"languages"', () => {
  it('lists tags that have messages', () => {
    for (const make of [problemDetails, (options) => validate(Login, options)]) {
      for (const languages of ['en', [], ['e n']]) {
        expectDefinitionError(() => make({ languages }), 'a list of language tags');
      }
      expectDefinitionError(() => make({ languages: ['en', 'pt'] }), 'no messages in "pt"');
      expect(make({ languages: ['en-GB', 'pt'], messages: { pt: {} } })).to.be.a('function');
    }
  });
});
