import { expect } from 'chai';
import express from 'express';
import { number, object, string, tuple } from 'yup';
import {
  accessTable,
  bigInt,
  decimal,
  Default,
  Delimited,
  Digits,
  dto,
  Email,
  Field,
  file,
  From,
  JsonNaming,
  jsonSchema,
  JsonView,
  localDate,
  localDateTime,
  localTime,
  Min,
  ModelName,
  Negative,
  NegativeOrZero,
  NeverNull,
  NotNull,
  OneOf,
  Positive,
  PositiveOrZero,
  projector,
  validate,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import { openapi } from '../../lib/openapi/index.js';
import { compile } from '../support/ajv.js';
import { holding } from '../support/check.js';
import { expectValidDocument } from './support/valid-document.js';

const Public = view('Public', { ensures: [Default] });
const NUMERALS = ['12.50', '0', '0.00', '-0.0', '-3', '-0.5', '0.5', '123', '1.255', 12.5, 0, -3];

describe('the schemas of everyday values', () => {
  for (const [title, type, annotations, values, options] of [
    ['decimal', decimal(), [], [...NUMERALS, '12,50', '', true, null]],
    ['a positive decimal', decimal(), [Positive()], NUMERALS],
    ['a decimal from 0', decimal(), [PositiveOrZero()], NUMERALS],
    ['a negative decimal', decimal(), [Negative()], NUMERALS],
    ['a decimal up to 0', decimal(), [NegativeOrZero()], NUMERALS],
    ['a decimal’s digits', decimal(), [Digits({ integer: 2, fraction: 1 })], NUMERALS],
    ['bigInt', bigInt(), [], ['9007199254740993', 7, 2 ** 53, 1.5, '1.5', '9'.repeat(1001)]],
    ['a choice of bigInts', bigInt(), [OneOf([1n, 2n])], ['1', '3']],
    ['localDate', localDate(), [], ['2031-04-05', '2031-02-30', '2031-04-05T09:30', 5]],
    ['localTime', localTime(), [], ['09:30', '09:30:05.123', '24:00', '09:30Z']],
    ['localDateTime', localDateTime(), [], ['2031-04-05T09:30', '2031-04-05', '2031-04-05T09:30Z']],
    [
      'a tuple',
      tuple([number(), string().nullable()]),
      [],
      [[1, 'a'], [1, null], [null, 'a'], [1], [1, 'a', 2]],
    ],
    ['NeverNull', string(), [NeverNull()], ['a', null, undefined]],
    ['From beside Writable', number(), [From('cents'), Writable(), Positive()], [3, -3]],
    ['a blank email', string(), [Email()], ['', null, 'a@example.com', 'a'], { emptyAsNull: true }],
    ['a blank number', number(), [], ['', 1, 'a'], { emptyAsNull: true }],
    ['a blank required text', string(), [NotNull()], ['', 'a'], { emptyAsNull: true }],
  ]) {
    it(`agree with the validator on ${title}`, () => {
      const model = holding(type, ...annotations);
      const accepts = compile(jsonSchema(model, options));
      const verdicts = values.map((v) => [v, validator(model, options).check({ v }).ok]);
      expect(values.map((v) => [v, accepts({ v })])).to.eql(verdicts);
      expect(verdicts.map(([, isValid]) => isValid)).to.include.members([true, false]);
    });
  }

  it('name a bound that a pattern cannot hold text to', () => {
    const { v } = jsonSchema(holding(decimal(), Min(5))).properties;
    expect(v).to.include({ minimum: 5, description: 'Also checked: Min.' });
  });

  it('hold what a view sends to text, and have no file', () => {
    const types = { a: decimal(), b: bigInt(), c: localDate(), d: localTime(), e: localDateTime() };
    const fields = { ...types, f: tuple([number(), decimal()]), g: file() };
    const Model = dto('M', fields, { annotations: [JsonView(Public)] });
    const record = {
      a: 1e21,
      b: -5n,
      c: '2031-04-05',
      d: '09:30:00',
      e: '2031-04-05T09:30',
      f: [1, 2.5],
    };
    const schema = jsonSchema(Model, { view: Public });
    const sent = projector(Model, Public)(record);
    expect(schema.properties).to.have.keys(Object.keys(record));
    expect(compile(schema)(sent)).to.equal(true);
    for (const key of Object.keys(record))
      expect(compile(schema)({ ...sent, [key]: 1 }), key).to.equal(false);
  });

  it('use the names of ModelName and JsonNaming', () => {
    @ModelName('Address')
    @JsonNaming('snake_case')
    class us {
      @Field(string(), NotNull(), JsonView(Public)) addressLine1;
    }
    expect(jsonSchema(us)).to.deep.include({ title: 'Address', required: ['address_line1'] });
    expect(jsonSchema(us, { view: Public })).to.deep.include({
      title: 'AddressPublic',
      required: ['address_line1'],
    });
  });

  it('give the access table rows for files and for the records in a tuple', () => {
    const fields = {
      scan: Field(file(), NotNull()),
      pair: tuple([number(), object({ part: string() })]),
    };
    const table = accessTable(dto('M', fields, { annotations: [JsonView(Public)] }));
    expect(table.toMarkdown().split('\n').slice(2, 5)).to.eql([
      '| scan | required | hidden |',
      '| pair | accepted | shown |',
      '| pair[1].part | accepted | shown |',
    ]);
  });
});

describe('everyday values in a document', () => {
  async function operationOf(fields, options) {
    const routers = { '/': express.Router().post('/', validate(dto('M', fields), options)) };
    const document = openapi({ info: { title: 'Spec', version: '1' }, routers });
    await expectValidDocument(document);
    return { ...document.paths['/'].post, schemas: document.components.schemas };
  }

  it('make a body with files multipart', async () => {
    const { requestBody, schemas } = await operationOf({
      title: string(),
      cover: Field(file({ types: ['image/png'] }), NotNull()),
      scans: [file({ types: ['image/*', 'application/pdf'] })],
    });
    expect(requestBody.content).to.eql({
      'multipart/form-data': {
        schema: { $ref: '#/components/schemas/M' },
        encoding: {
          cover: { contentType: 'image/png' },
          scans: { contentType: 'image/*, application/pdf' },
        },
      },
    });
    expect(schemas.M.properties).to.deep.include({
      title: { type: 'string' },
      cover: { type: 'string', format: 'binary', contentMediaType: 'image/png' },
    });
  });

  it('list JSON too, without the files, where none is required', async () => {
    const Album = dto('Album', { cover: Field(file(), NotNull()), name: string() });
    const { requestBody, schemas } = await operationOf({
      title: string(),
      cover: file(),
      album: Album,
      note: dto('Note', { text: string(), scans: [file()] }),
    });
    expect(requestBody.content).to.have.keys('multipart/form-data', 'application/json');
    expect(requestBody.content['application/json'].schema.$ref).to.match(/\/MJson$/);
    expect(schemas.M.properties).to.have.keys('title', 'cover', 'album', 'note');
    expect(schemas.MJson.properties).to.have.keys('title', 'note');
    expect(schemas.MJson.properties.title).to.eql({ type: ['string', 'null'] });
    expect(schemas.NoteJson.properties).to.have.keys('text');

    const needing = { album: Field(Album, NotNull()) };
    expect((await operationOf(needing)).requestBody.content).to.have.keys('multipart/form-data');
  });

  it('give each parameter the style in which it is read', async () => {
    const Range = dto('Range', { min: number() });
    const list = (...separator) => Field([string()], Delimited(...separator));
    const fields = { a: list(), b: list('|'), c: list(' '), d: list(';'), e: Range, f: [Range] };
    const { parameters } = await operationOf(fields, { from: 'query' });
    expect(
      parameters.map(({ style, explode, content }) => [
        style,
        explode,
        content && Object.keys(content),
      ]),
    ).to.eql([
      [undefined, false, undefined],
      ['pipeDelimited', false, undefined],
      ['spaceDelimited', false, undefined],
      [undefined, undefined, undefined],
      ['deepObject', true, undefined],
      [undefined, undefined, ['application/json']],
    ]);
  });

  it('list cookies, and say which are signed', async () => {
    const { parameters } = await operationOf(
      { id: Field(string(), NotNull()) },
      { from: 'signedCookies' },
    );
    expect(parameters).to.eql([
      {
        name: 'id',
        in: 'cookie',
        required: true,
        description: 'Signed by the server.',
        schema: { type: 'string' },
      },
    ]);
  });
});
