import { expect } from 'chai';
import multer from 'multer';
import { number, string } from 'yup';
import { Delimited, dto, mapOf, NotNull, validate, withDefaults } from '../../lib/index.js';
import { holding } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';

describeOnExpress('input that could be misread', ({ express, serve }) => {
  const post = (model, options = {}, extended = false) =>
    serve((app) =>
      app.post(
        '/',
        express.urlencoded({ extended }),
        multer().any(),
        validate(model, options),
        echo,
      ),
    ).post('/');

  it('refuses a blank that would move the values after it', async () => {
    const Rows = dto('Rows', { sku: [string()], qty: [number()] });
    const rows = 'sku=a&qty=1&sku=b&qty=&sku=c&qty=3';
    for (const extended of [false, true]) {
      expect(errorsOf(await post(Rows, {}, extended).send(rows).expect(400))).to.eql([
        'qty[1] Type',
      ]);
    }
    expect(errorsOf(await post(Rows).field('qty', ['', '', '3']))).to.eql(['qty[1] Type']);
    const blanks = await post(Rows, { emptyAsNull: true }).send('sku=a&sku=&sku=c');
    expect(errorsOf(blanks)).to.eql(['sku[1] Type']);
    await post(Rows)
      .send('qty=&qty=1&qty=&qty=')
      .expect(200, { qty: [1] });
    await post(dto('Rows', { qty: [number().nullable()] }), { emptyAsNull: true })
      .send(rows)
      .expect(200, { qty: [1, null, 3] });
  });

  it('refuses JSON that is declared as a form', async () => {
    const texts = ['{"v":"B"}', ' {\n "v": "a=b&c", "w": [1]}', '[{"v":"B"}]', '{}', "'{v:B}'"];
    for (const extended of [false, true]) {
      for (const text of texts) {
        const { body } = await post(holding(string()), { partial: true }, extended)
          .send(text)
          .expect(415);
        expect(body.errors[0].message, text).to.include('Content-Type');
      }
    }
    await post(holding(string())).send('v={"a":1}').expect(200, { v: '{"a":1}' });
    await post(mapOf(string())).send('{name}=a').expect(200, { '{name}': 'a' });
  });

  it('refuses a form in UTF-16, whose keys would all be stripped', async () => {
    for (const text of ['v=a', '\uFEFFv=a']) {
      const sent = post(holding(string()))
        .type('form')
        .serialize((bytes) => bytes);
      expect(errorsOf(await sent.send(Buffer.from(text, 'utf16le')))).to.eql(['Encoding']);
    }
  });

  it('splits a form under coerce, and never a JSON body', async () => {
    const Names = holding([string()], Delimited());
    await post(Names, { coerce: true })
      .send({ v: ['Smith, John'] })
      .expect(200, { v: ['Smith, John'] });
    await post(Names, { coerce: true })
      .send('v=a,b')
      .expect(200, { v: ['a', 'b'] });
  });

  it('names the replacement character, which valid UTF-8 can hold', async () => {
    const { body } = await post(holding(string())).send({ v: '\uFFFD' }).expect(400);
    expect(body.errors[0].code).to.equal('Encoding');
    expect(body.errors[0].message).to.include('character U+FFFD').and.not.include('send UTF-8');
  });

  for (const parser of ['simple', 'extended']) {
    it(`reads brackets at any depth (${parser})`, async () => {
      for (const levels of [5, 6, 7, 12]) {
        let [type, value] = [[number()], [1, 2]];
        for (let level = 0; level < levels; level++) [type, value] = [holding(type), { v: value }];
        const check = validate(holding(type), { from: 'query' });
        const inner = express().set('query parser', parser);
        const client = serve((app) =>
          app.use(inner.get('/', check, (req, res) => res.json(req.query))),
        );
        for (const [first, second] of [
          ['', ''],
          ['[]', '[]'],
          ['[0]', '[1]'],
        ]) {
          const name = `v${'[v]'.repeat(levels)}`;
          await client.get(`/?${name}${first}=1&${name}${second}=2`).expect(200, { v: value });
        }
      }
    });
  }

  it('takes a bare body where the route switches the default root off', async () => {
    const api = withDefaults({ validate: { root: 'note' } });
    const Note = holding(string(), NotNull());
    const client = serve((app) => {
      app.post('/bare', api.validate(Note, { root: false }), echo);
      app.post('/wrapped', api.validate(Note), echo);
    });
    await client.post('/bare').send({ v: 'a' }).expect(200, { v: 'a' });
    expect(errorsOf(await client.post('/wrapped').send({ v: 'a' }))).to.eql(['note Missing']);
  });
});
