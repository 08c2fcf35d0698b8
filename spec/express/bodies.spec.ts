import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import request from 'supertest';
import { string } from 'yup';
import { anyJson, dto, Field, NotNull, validate, ValidationFailure } from '../../lib/index.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';
import { User } from '../support/user.js';

const Note = dto('Note', { text: Field(string(), NotNull()), extra: anyJson() });
const note = { text: 'José Müller, Иван, 김민준, 李 😀\r\nline' };
const json = JSON.stringify(note, null, 2);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describeOnExpress('a body as people save it', ({ express, serve }) => {
  const post = (bytes, type = 'application/json', options = {}) =>
    serve((app) => app.post('/', validate(Note, options), echo))
      .post('/')
      .set('Content-Type', type)
      .serialize((raw) => raw)
      .send(bytes);

  const same = {
    'UTF-8': [Buffer.from(json)],
    'a byte-order mark': [Buffer.from(`\uFEFF${json}`)],
    CRLF: [Buffer.from(`${json.replaceAll('\n', '\r\n')}\r\n`)],
    'declared UTF-16 with a mark': [utf16(`\uFEFF${json}`), 'application/json; charset=utf-16'],
    'declared UTF-16BE': [utf16(json).swap16(), 'application/json; charset=UTF-16BE'],
  };
  for (const [name, args] of Object.entries(same))
    it(`is read the same with ${name}`, () => post(...args).expect(200, note));

  const latin1 = Buffer.from('{"text":"José"}', 'latin1');
  const refused = {
    'undeclared UTF-16': [[utf16(`\uFEFF${json}`)], 400, 'Malformed', 'UTF-16'],
    'undeclared UTF-16BE with no mark': [[utf16(json).swap16()], 400, 'Malformed', 'UTF-16'],
    'undeclared Latin-1': [[latin1], 400, 'text Encoding', 'UTF-8'],
    'Latin-1 in a key of free-form data': [
      [Buffer.from('{"text":"","extra":{"é":1}}', 'latin1')],
      400,
      'extra.\uFFFD Encoding',
      'UTF-8',
    ],
    'Shift JIS whose second byte is a backslash': [
      [Buffer.from('{"text":"\x95\x5c"}', 'latin1')],
      400,
      'Encoding',
      'UTF-8',
    ],
    'declared Latin-1': [[latin1, 'application/json; charset=iso-8859-1'], 415, 'Charset', 'UTF-8'],
    'a trailing comma': [['{"text":"a",}'], 400, 'Malformed', 'position 12'],
    'a bare text': [['"a"'], 400, 'Malformed', 'object or array'],
    'too many bytes': [[JSON.stringify({ text: 'a'.repeat(200_000) })], 413, 'TooLarge', '102400'],
    'a type that no parser reads': [
      [json, 'application/merge-patch+json; a=b'],
      415,
      'ContentType',
      'reads application/merge-patch+json;',
    ],
  };
  for (const [name, [args, status, fault, cause]] of Object.entries(refused)) {
    it(`is refused by its cause with ${name}`, async () => {
      const response = await post(...args).expect(status);
      expect(errorsOf(response)).to.eql([fault]);
      expect(response.body.errors[0].message).to.include(cause);
    });
  }

  it('may hold U+FFFD where the route accepts damaged text', () =>
    post(latin1, 'application/json', { damagedText: 'accept' }).expect(200, { text: 'Jos\uFFFD' }));

  it('is read when compressed, and refused by its cause when that fails', async () => {
    await post(gzipSync(json)).set('Content-Encoding', 'gzip').expect(200, note);
    expect(errorsOf(await post(json).set('Content-Encoding', 'gzip').expect(400))).to.eql([
      'Malformed',
    ]);
    expect(errorsOf(await post(json).set('Content-Encoding', 'rot13').expect(415))).to.eql([
      'ContentEncoding',
    ]);
  });

  it('is missing when it is chunked and empty, but not when it is {}', async () => {
    const chunked = (text) => {
      const sending = serve((app) => app.post('/', validate(Note), echo))
        .post('/')
        .type('json')
        .set('Transfer-Encoding', 'chunked');
      sending.write(text);
      return sending;
    };
    expect(errorsOf(await chunked(''))).to.eql(['Missing']);
    expect(errorsOf(await chunked('{}'))).to.eql(['text NotNull']);
  });

  it('is a 415 that names the fix when the app has no parser', async () => {
    const app = express().set('env', 'test').post('/', validate(Note), echo);
    await request(app)
      .post('/')
      .send(note)
      .expect(415, /express\.json\(\)/);
  });
});

describeOnExpress('problemDetails', ({ serve }) => {
  const client = (problem, route) =>
    serve((app) => app.post('/', validate(User, route), echo), problem);

  it('answers as RFC 9457 describes', () =>
    client()
      .post('/')
      .send({})
      .expect('Content-Type', 'application/problem+json; charset=utf-8')
      .expect(400, {
        type: 'about:blank',
        title: 'Bad Request',
        status: 400,
        detail: 'The request is not valid.',
        errors: [
          {
            in: 'body',
            path: 'name',
            pointer: '/name',
            code: 'NotBlank',
            message: 'must not be blank',
          },
        ],
      }));

  it('uses another status for violations, but not for a body that cannot be read', async () => {
    const { body } = await client({ status: 422 }).post('/').send({}).expect(422);
    expect(body).to.include({ status: 422, title: 'Unprocessable Content' });
    await client({ status: 422 }).post('/').type('json').send('{').expect(400);
  });

  it('says when the list is cut short', async () => {
    const { body } = await client({}, { maxErrors: 1 }).post('/').send({ id: 'x', name: 1 });
    expect([body.errors.length, body.detail]).to.eql([
      1,
      'The request is not valid. Only the first errors are listed.',
    ]);
  });

  const languages = {
    'de-CH, en;q=0.5': 'de',
    'ja, ko;q=0.1': 'ko',
    'zh-CN': 'zh',
    ja: 'en',
    '*': 'en',
    pt: 'pt-BR',
    '<script>': 'en',
  };
  for (const [header, language] of Object.entries(languages)) {
    it(`answers "${header}" in ${language}`, () =>
      client({ messages: { 'pt-BR': {} } })
        .post('/')
        .set('Accept-Language', header)
        .send({})
        .expect('Content-Language', language)
        .expect('Vary', 'Accept-Language')
        .expect(400));
  }

  it('puts a route’s bundles over its own, and those over the built-in ones', async () => {
    const problem = { messages: { de: { NotBlank: 'app', Email: 'app' } } };
    const { body } = await client(problem, { messages: { de: { Email: 'route' } } })
      .post('/')
      .set('Accept-Language', 'de')
      .send({ id: 'x', email: 'x' });
    expect(body.errors.map((error) => error.message)).to.eql([
      'muss eine Zahl sein',
      'app',
      'route',
    ]);
  });

  it('answers a failure that the application made, and translates a message that is a key', async () => {
    const violations = ['taken', '{as} it is'].map((message) => ({
      path: '',
      pointer: '',
      code: 'X',
      message,
      params: { n: 1 },
    }));
    const failing = (req, res, next) => next(new ValidationFailure(violations, { status: 409 }));
    const { body } = await serve((app) => app.use(failing), {
      messages: { en: { taken: 'taken {n}' } },
    })
      .get('/')
      .expect(409);
    expect(body.errors.map((error) => error.message)).to.eql(['taken 1', '{as} it is']);
  });

  it('passes other errors on', async () => {
    const error = Object.assign(new Error(), { status: 400, type: 'mine' });
    const other = serve((app) => app.use((req, res, next) => next(error)));
    await other.get('/').expect(500);
    expect(other.errors).to.eql([error]);
  });
});
