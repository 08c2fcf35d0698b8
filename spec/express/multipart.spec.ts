import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import fileUpload from 'express-fileupload';
import multer from 'multer';
import { number, string } from 'yup';
import {
  anyJson,
  dto,
  Field,
  file,
  mapOf,
  NotNull,
  ReadOnly,
  Size,
  validate,
} from '../../lib/index.js';
import { holding } from '../support/check.js';
import { describeOnExpress, errorsOf } from '../support/http.js';

const BYTES = Buffer.from('abc');
const named = (key, value) => (value?.fieldname ? `<${value.originalname}>` : value);
const show = ({ body, files }, res) =>
  res.type('json').send(JSON.stringify({ body, files }, named));

/** Sends the parts as Node's own FormData writes them, which is how browsers and axios do. */
async function send(client, parts) {
  const form = new FormData();
  for (const [name, value] of parts) form.append(name, value);
  const encoded = new Response(form);
  const bytes = Buffer.from(await encoded.arrayBuffer());
  return client.post('/').type(encoded.headers.get('content-type')).send(bytes);
}
const json = (value) =>
  new Blob([typeof value === 'string' ? value : JSON.stringify(value)], {
    type: 'application/json',
  });

describeOnExpress('a multipart form', ({ serve }) => {
  const route = (model, options = {}, reader = multer().any()) =>
    serve((app) => app.use(reader).post('/', validate(model, options), show));

  it("gets multer's refusals as problems, wherever multer is mounted", async () => {
    for (const model of [holding(file()), holding(string())]) {
      const client = route(model, {}, multer({ limits: { fileSize: 2 } }).single('v'));
      const large = await client.post('/').attach('v', BYTES, 'a').expect(413);
      expect(errorsOf(large)).to.eql(['v TooLarge']);
      const other = await client.post('/').attach('größe', BYTES, 'a').expect(400);
      expect(errorsOf(other)).to.eql(['größe Unknown']);
      await client.post('/').type('multipart/form-data; boundary=b').send('--b\r\n').expect(400);
    }
  });

  it("is not blamed for another error with the text of multer's", () =>
    serve((app) => app.post('/', (req, res, next) => next(new Error('Unexpected end of file'))))
      .post('/')
      .send({})
      .expect(500));

  it('does not pass a file() unchecked behind express-fileupload', async () => {
    for (const parseNested of [false, true]) {
      const Post = dto('Post', { title: string(), v: Field(file(), Size({ max: 1 })) });
      const client = route(Post, {}, fileUpload({ parseNested }));
      for (const name of ['v', 'v[0]']) {
        await client.post('/').field('title', 'a').attach(name, BYTES, 'a').expect(500);
        expect(client.errors.pop().message).to.include('multer');
      }
      await client.post('/').field('title', 'a').expect(200);
    }
    await route(holding(string()), {}, fileUpload())
      .post('/')
      .field('v', 'a')
      .attach('f', BYTES, 'a')
      .expect(200);
  });

  it('has names in UTF-8, whichever charset multer assumes', async () => {
    const Shoe = dto('Shoe', { größe: number(), 写真: file(), maße: mapOf(number()) });
    for (const defParamCharset of ['latin1', 'utf8']) {
      const client = route(Shoe, { unknown: 'reject' }, multer({ defParamCharset }).any());
      const parts = [
        ['größe', '42'],
        ['maße[höhe]', '3'],
        ['写真', new File([BYTES], 'a')],
      ];
      const { body } = await send(client, parts);
      expect(body.body).to.eql({ größe: 42, 写真: '<a>', maße: { höhe: 3 } });
    }
  });

  describe('with JSON in a Blob', () => {
    const Address = dto('Address', {
      city: Field(string(), NotNull()),
      id: Field(number(), ReadOnly()),
      plan: file(),
    });
    const Home = dto('Home', {
      address: Address,
      rooms: [holding(number())],
      more: anyJson(),
      data: file(),
    });
    const oslo = { city: 'Oslø' };

    it('reads it as the field, and keeps a JSON file for a file()', async () => {
      const { body } = await send(route(Home), [
        ['address[plan]', new File([BYTES], 'p')],
        ['address', json({ ...oslo, id: 1 })],
        ['rooms', json([{ v: 1 }])],
        ['more', json({ a: [1] })],
        ['data', json({})],
      ]);
      expect(body).to.eql({
        body: {
          address: { ...oslo, plan: '<p>' },
          rooms: [{ v: 1 }],
          more: { a: [1] },
          data: '<blob>',
        },
        files: ['<p>', '<blob>'],
      });
    });

    it('reads one part for each element, a root, and a model with no file()', async () => {
      const parts = [1, 2].map((v) => ['rooms', json({ v })]);
      expect((await send(route(Home), parts)).body.body).to.eql({ rooms: [{ v: 1 }, { v: 2 }] });
      const wrapped = await send(route(holding(number()), { root: 'it' }), [
        ['it', json({ v: 1 })],
      ]);
      expect(wrapped.body.body).to.eql({ v: 1 });
    });

    it('reads it from disk, and names a storage that it cannot read', async () => {
      const parts = [['address', json(oslo)]];
      const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
      try {
        const { body } = await send(route(Home, {}, multer({ dest }).any()), parts);
        expect(body.body).to.eql({ address: oslo });
      } finally {
        rmSync(dest, { recursive: true });
      }
      const storage = {
        _handleFile: (req, { stream }, done) => stream.resume().on('end', () => done(null, {})),
      };
      const { body } = await send(route(Home, {}, multer({ storage }).any()), parts);
      expect(body.errors[0].message).to.include('as a text field');
    });

    it('checks it like any input', async () => {
      for (const [name, value, fault] of [
        ['address', json({}), 'address.city NotNull'],
        ['address', json('{'), 'address Type'],
        ['more', json('{'), 'more Type'],
        ['address', json({ city: 'a'.repeat(1024 * 1024) }), 'address TooLarge'],
        ['address', json({ ...oslo, plan: { mimetype: 'a/b', size: 1 } }), 'address.plan Type'],
      ]) {
        expect(errorsOf(await send(route(Home), [[name, value]]))).to.eql([fault]);
      }
    });
  });
});
