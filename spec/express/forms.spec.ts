import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import multer from 'multer';
import { boolean, number, string } from 'yup';
import {
  anyJson,
  dto,
  Field,
  file,
  group,
  localDate,
  localDateTime,
  mapOf,
  NotNull,
  ReadOnly,
  Size,
  validate,
  validator,
  Writable,
} from '../../lib/index.js';
import { expectDefinitionError, faultsOf, holding } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';

describeOnExpress('an HTML form', ({ express, serve }) => {
  const Settings = dto('Settings', {
    news: boolean().default(false),
    born: localDate(),
    at: localDateTime(),
    seats: number(),
  });

  for (const extended of [false, true]) {
    const post = (text, options = {}) =>
      serve((app) =>
        app.post('/', express.urlencoded({ extended }), validate(Settings, options), echo),
      )
        .post('/')
        .type('form')
        .send(text);

    describe(`with extended: ${extended}`, () => {
      it('is {} when no checkbox is ticked', () => post('').expect(200, { news: false }));

      it('reads a hidden input beside a checkbox', async () => {
        await post('news=0').expect(200, { news: false });
        for (const text of ['news=0&news=1', 'news=on&news=false']) {
          await post(text).expect(200, { news: true });
        }
      });

      it('refuses any other repetition', async () => {
        for (const text of [
          'news=1&news=1',
          'news=0&news=0',
          'news=0&news=1&news=1',
          'news=x&news=1',
        ]) {
          expect(errorsOf(await post(text))).to.eql(['news Type']);
        }
        expect(errorsOf(await post('seats=0&seats=1'))).to.eql(['seats Type']);
      });

      it('reads a datetime-local input', () =>
        post('at=2031-04-05T09%3A30').expect(200, { news: false, at: '2031-04-05T09:30' }));

      it('clears a blanked date under emptyAsNull', async () => {
        await post('born=', { partial: true }).expect(200, {});
        await post('born=', { partial: true, emptyAsNull: true }).expect(200, { born: null });
      });
    });
  }

  it('takes the pair of words only in a form body', async () => {
    const client = serve((app) =>
      app
        .get('/', validate(Settings, { from: 'query' }), echo)
        .post('/', validate(Settings, { coerce: true }), echo),
    );
    expect(errorsOf(await client.get('/?news=0&news=1'))).to.eql(['news Type']);
    expect(errorsOf(await client.post('/').send({ news: ['0', '1'] }))).to.eql(['news Type']);
  });
});

const PNG = { filename: 'a.png', contentType: 'image/png' };
const bytes = (text = 'png') => Buffer.from(text);

/** Answers with each file as `<name>`. */
function showFiles(req, res) {
  const named = (_, value) => (value?.originalname ? `<${value.originalname}>` : value);
  const { body, file, files } = req;
  res
    .type('json')
    .send(JSON.stringify({ body, file, files, ignored: req.validated.ignored }, named));
}

describeOnExpress('an upload', ({ express, serve }) => {
  const Admin = group('Admin');
  const Post = dto('Post', {
    title: string(),
    addr: dto('Address', { city: string(), map: file() }),
    cover: Field(file({ types: ['image/*', 'application/pdf'] }), Size({ max: 10 })),
    photos: Field([file()], Size({ max: 2 })),
    seal: Field(file(), Writable(Admin)),
    notes: mapOf(string()),
    extra: anyJson(),
  });
  const post = (reader, options = {}, model = Post) =>
    serve((app) => app.post('/', reader, validate(model, options), showFiles)).post('/');
  const any = (options = {}, model = Post) => post(multer().any(), options, model);

  it("gives the handler multer's own file", () =>
    serve((app) =>
      app.post('/', multer().single('cover'), validate(Post), (req, res) =>
        res.json([req.body.cover === req.file, req.body.cover.buffer.toString()]),
      ),
    )
      .post('/')
      .attach('cover', bytes(), PNG)
      .expect(200, [true, 'png']));

  it('reads what array() and fields() have read', async () => {
    await post(multer().array('photos'))
      .attach('photos', bytes(), 'a')
      .expect(200, { body: { photos: ['<a>'] }, files: ['<a>'], ignored: [] });
    const { body } = await post(multer().fields([{ name: 'cover' }, { name: 'photos' }]))
      .attach('cover', bytes(), PNG)
      .attach('photos', bytes(), 'b')
      .attach('photos', bytes(), 'c');
    expect(body.body).to.eql({ cover: '<a.png>', photos: ['<b>', '<c>'] });
    expect(body.files).to.eql({ cover: ['<a.png>'], photos: ['<b>', '<c>'] });
  });

  it('reads bracketed names, and JSON text beside a file', async () => {
    for (const [name, text] of [
      ['addr[city]', 'Oslo'],
      ['addr', '{"city":"Oslo"}'],
    ]) {
      const { body } = await any()
        .field(name, text)
        .attach('addr[map]', bytes(), 'm')
        .attach('photos[]', bytes(), 'a')
        .attach('photos[]', bytes(), 'b');
      expect(body.body).to.eql({ addr: { city: 'Oslo', map: '<m>' }, photos: ['<a>', '<b>'] });
    }
    const Album = dto('Album', { pages: [dto('Page', { text: string(), scan: file() })] });
    const { body } = await any({ root: 'album' }, Album)
      .field('album[pages][0][text]', 'one')
      .attach('album[pages][1][scan]', bytes(), 's');
    expect(body.body).to.eql({ pages: [{ text: 'one' }, { scan: '<s>' }] });
  });

  it('closes up indexes that a client has skipped', async () => {
    const { body } = await any({}, holding([number()])).field('v[4000000000]', '1');
    expect(body.body).to.eql({ v: [1] });
  });

  it('checks the declared type, the size and the count', async () => {
    const refused = await any().attach('cover', bytes(), {
      filename: 'a.png',
      contentType: 'text/html',
    });
    expect(refused.body.errors[0]).to.include({
      code: 'FileType',
      message: 'must be a file of one of these types: image/*, application/pdf',
    });
    expect(errorsOf(await any().attach('cover', bytes('12345678901'), PNG))).to.eql(['cover Size']);
    const twice = any().attach('cover', bytes(), PNG).attach('cover', bytes(), PNG);
    expect(errorsOf(await twice)).to.eql(['cover Type']);
    const thrice = ['a', 'b', 'c'].reduce(
      (sent, name) => sent.attach('photos', bytes(), name),
      any(),
    );
    expect(errorsOf(await thrice)).to.eql(['photos Size']);
  });

  it('refuses a file where something else is declared', async () => {
    for (const name of ['title', 'addr', 'notes', 'extra']) {
      expect(errorsOf(await any().attach(name, bytes(), PNG))).to.eql([`${name} Type`]);
    }
    const clash = any().field('title', 'a').attach('title[x]', bytes(), PNG);
    expect(errorsOf(await clash)).to.eql(['title Type']);
  });

  it('strips a file that is undeclared or not writable, from req.file and req.files too', async () => {
    const send = (request) =>
      request
        .attach('seal', bytes(), 's')
        .attach('other', bytes(), 'o')
        .attach('cover', bytes(), PNG);
    const stripped = { body: { cover: '<a.png>' }, ignored: ['seal', 'other'] };
    await send(any()).expect(200, { ...stripped, files: ['<a.png>'] });
    const fields = multer().fields(['seal', 'other', 'cover'].map((name) => ({ name })));
    await send(post(fields)).expect(200, { ...stripped, files: { cover: ['<a.png>'] } });
    await post(multer().single('seal'))
      .attach('seal', bytes(), 's')
      .expect(200, { body: {}, ignored: ['seal'] });
    expect(errorsOf(await send(any({ unknown: 'reject' })))).to.eql([
      'seal NotWritable',
      'other Unknown',
    ]);
    expect((await send(any({ groups: [Admin] }))).body.body.seal).to.equal('<s>');
    const Closed = holding(file(), ReadOnly());
    await any({}, Closed)
      .attach('v', bytes(), 'v')
      .expect(200, { body: {}, files: [], ignored: ['v'] });
  });

  it('lets no name of a file reach a prototype', async () => {
    const { body } = await any()
      .attach('__proto__[x]', bytes(), 'a')
      .attach('constructor[prototype][x]', bytes(), 'b');
    expect(body).to.eql({ body: {}, files: [], ignored: ['__proto__', 'constructor'] });
    expect({}).not.to.have.property('x');
  });

  it('starts a second validate from all that was sent', async () => {
    const { body } = await post([multer().any(), validate(Post)], { groups: [Admin] }).attach(
      'seal',
      bytes(),
      's',
    );
    expect(body).to.eql({ body: { seal: '<s>' }, files: ['<s>'], ignored: [] });
  });

  it('leaves uploads alone where the model declares no file', () =>
    post(multer().single('avatar'), { unknown: 'reject' }, holding(string()))
      .attach('avatar', bytes(), 'a')
      .expect(200, { body: {}, file: '<a>', ignored: [] }));

  it('takes a file input that is left empty as absent, under emptyAsNull too', async () => {
    const part =
      'Content-Disposition: form-data; name="v"; filename=""\r\nContent-Type: application/octet-stream';
    const send = (request) =>
      request.type('multipart/form-data; boundary=b').send(`--b\r\n${part}\r\n\r\n\r\n--b--\r\n`);
    const absent = { body: {}, files: [], ignored: [] };
    await send(any({ emptyAsNull: true }, holding(file()))).expect(200, absent);
    await any({ emptyAsNull: true }, holding([file()]))
      .field('v', '')
      .expect(200, absent);
    expect(errorsOf(await send(any({}, holding(file(), NotNull()))))).to.eql(['v NotNull']);
  });

  it('says what is wrong when a form without enctype sends the name of the file', async () => {
    const { body } = await post(express.urlencoded({ extended: false }))
      .type('form')
      .send('cover=a.png');
    expect(body.errors[0].message).to.equal('must be a file, uploaded as multipart/form-data');
  });

  it("answers multer's refusals as problems", async () => {
    const limited = (limits) => post(multer({ limits }).single('cover'));
    const large = await limited({ fileSize: 2 }).attach('cover', bytes(), PNG).expect(413);
    expect(errorsOf(large)).to.eql(['cover TooLarge']);
    expect(errorsOf(await limited({}).attach('other', bytes(), PNG).expect(400))).to.eql([
      'other Unknown',
    ]);
    const many = await limited({ fields: 1 }).field({ a: '1', b: '2' }).expect(413);
    expect(errorsOf(many)).to.eql(['TooManyParameters']);
    for (const type of ['multipart/form-data', 'multipart/form-data; boundary=b']) {
      expect(errorsOf(await limited({}).type(type).send('--b\r\n').expect(400))).to.eql([
        'Malformed',
      ]);
    }
  });

  it("answers multer's refusals where the model declares no file too", () =>
    post(multer().none(), {}, holding(string())).attach('a', bytes(), PNG).expect(400));

  it('reads a file on disk, and leaves a refused one there', async () => {
    const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
    try {
      const reader = multer({ dest }).single('cover');
      expect((await post(reader).attach('cover', bytes(), PNG)).body.body).to.eql({
        cover: '<a.png>',
      });
      await post(reader).attach('cover', bytes(), 'a.txt').expect(400);
      expect(readdirSync(dest)).to.have.length(2);
    } finally {
      rmSync(dest, { recursive: true });
    }
  });
});

describe('file() outside a request body', () => {
  const Picture = holding(file({ types: ['image/png'] }), Size({ max: 3 }));

  it("takes a browser's File, or multer's file with its bytes", () => {
    const inMemory = { mimetype: 'IMAGE/PNG', size: 3, buffer: bytes() };
    for (const v of [new File(['png'], 'a', { type: 'image/png' }), inMemory]) {
      expect(validator(Picture).check({ v }).value.v).to.equal(v);
    }
    expect(faultsOf(Picture, { v: new File(['long'], 'a', { type: 'image/png' }) })).to.eql([
      'v Size',
    ]);
  });

  it('is refused at start-up in another part of the request', () =>
    expectDefinitionError(() => validate(Picture, { from: 'query' }), 'file()', 'query'));
});
