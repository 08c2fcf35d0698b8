import { expect } from 'chai';
import express from 'express';
import request from 'supertest';
import { date, mixed, number, string } from 'yup';
import {
  accessTable,
  anyJson,
  bigInt,
  bytes,
  decimal,
  Default,
  defineConstraint,
  defineType,
  DefinitionError,
  Delimited,
  dto,
  enumOf,
  envelope,
  Field,
  From,
  group,
  jsonSchema,
  jsonText,
  JsonView,
  LimitView,
  localDate,
  localTime,
  mapOf,
  Max,
  NestedView,
  NotBlank,
  NotNull,
  OneOf,
  problemDetails,
  ProjectionError,
  projector,
  ReadOnly,
  Reads,
  Rule,
  selection,
  Size,
  toYup,
  validate,
  validator,
  view,
  FutureOrPresent,
} from '../../lib/index.js';
import { openapi } from '../../lib/openapi/index.js';
import Ajv from 'ajv/dist/2020.js';

const Public = view('Public', { ensures: [Default] });
const Owner = view('Owner', { extends: [Public] });
const Loose = view('Loose');

class Id {
  constructor(readonly hex) {}
}
const id = defineType({
  name: 'id',
  wire: string().matches(/^[0-9a-f]{4}$/),
  read: (text, refuse) => (text === '0000' ? refuse('is reserved') : new Id(text)),
  write: (value) => value.hex,
});
enum Level {
  Low,
  High,
}
const Shelf = dto('Shelf', {
  id: Field(number(), ReadOnly(), JsonView(Public)),
  code: Field(string(), ReadOnly(), JsonView(Owner)),
});
const shelf = defineType({ name: 'shelf', wire: number().integer(), sent: Shelf });

function read(type, v, options = {}) {
  const result = validator(dto('In', { v: type }), options).check({ v });
  return result.ok
    ? result.value.v
    : result.violations.map(({ path, code }) => `${path} ${code}`).join();
}
const send = (type, v, shown = Public) =>
  projector(envelope({ v: type }), shown, { context: undefined })({ v }).v;
const schemaOf = (type) => jsonSchema(dto('In', { v: type })).properties.v;

describe('defineType', () => {
  it('reads a field, an element and a value of a map', () => {
    expect(read(id, 'abcd')).to.eql(new Id('abcd'));
    expect(read([id], ['abcd'])).to.eql([new Id('abcd')]);
    expect(read(mapOf(id), { k: 'abcd' })).to.eql({ k: new Id('abcd') });
    expect(read([id], ['abcd', null, 'x'])).to.equal('v[1] Type,v[2] matches');
    expect(read(Field([id], Delimited()), 'abcd,abce', { coerce: true })).to.have.length(2);
  });

  it('calls read once, only for input that passes the wire, in every group', () => {
    const seen = [];
    const type = defineType({
      name: 't',
      wire: number().min(1),
      read: (n, refuse) => (seen.push(n), refuse()),
    });
    const Alone = group('Alone', { extends: [] });
    expect([0, 'x', null, undefined, 2].map((v) => read(type, v, { groups: [Alone] }))).to.eql([
      'v min',
      'v Type',
      null,
      undefined,
      'v Type',
    ]);
    expect(seen).to.eql([2]);
  });

  it('words a refusal, counts one that is not returned, and lets a throw through', () => {
    expect(validator(dto('In', { id })).check({ id: '0000' }).violations[0].message).to.equal(
      'is reserved',
    );
    const reading = (convert) => defineType({ name: 't', wire: string(), read: convert });
    expect(
      read(
        reading((text, refuse) => (refuse('no'), text)),
        'a',
      ),
    ).to.equal('v Type');
    expect(() =>
      read(
        reading((text) => BigInt(text)),
        'a',
      ),
    ).to.throw(SyntaxError);
  });

  it("keeps the wire's presence and default, and checks a model on it whole", () => {
    const sized = (wire) => defineType({ name: 't', wire, read: (text) => text.length });
    expect(read(sized(string().required()), undefined)).to.equal('v required');
    expect(read(sized(Field(string(), NotBlank())), null)).to.equal('v NotBlank');
    expect(read(sized(Field(string(), NotBlank())), 'abc')).to.equal(3);
    expect(read(sized(string().default('ab')), undefined)).to.equal(2);
    const wire = dto('Point', { x: number().required(), y: number().required() });
    const point = defineType({ name: 'point', wire, read: ({ x, y }) => `${x} ${y}` });
    expect(read(point, { x: 1, y: 2, z: 3 })).to.equal('1 2');
    expect(read(point, { x: 1 }, { partial: true })).to.equal('v.y required');
  });

  it("shows what read gave to the user's constraints", () => {
    const IsEven = defineConstraint({
      name: 'IsEven',
      validate: (value) => value.hex.endsWith('0'),
    });
    expect(read(Field(id, NotNull(), IsEven()), 'abc1')).to.equal('v IsEven');
    expect(read(Field(id, NotNull(), IsEven()), 'abc0')).to.eql(new Id('abc0'));
    expect(schemaOf(Field(id, NotNull(), IsEven()))).to.eql({
      type: 'string',
      pattern: '^[0-9a-f]{4}$',
      description: 'Also checked: IsEven.',
    });
  });

  it('filters, limits and ensures what write gives', () => {
    const wrapping = (sent) =>
      defineType({
        name: 't',
        wire: number(),
        sent,
        write: (n) => (n === 0 ? null : { id: n, code: 'SECRET', more: 'SECRET' }),
      });
    expect(send(wrapping(Shelf), 1)).to.eql({ id: 1 });
    expect(send(Field(wrapping(Shelf), NestedView(Public)), 1, Owner)).to.eql({ id: 1 });
    const limit = LimitView(() => Public, { views: [Public, Owner], reads: [] });
    const Limited = dto(
      'Limited',
      { shelf: Field(wrapping(Shelf), JsonView(Public)) },
      { annotations: [limit] },
    );
    expect(send(Limited, { shelf: 1 }, Owner)).to.eql({ shelf: { id: 1 } });
    expect(() => send(wrapping(Shelf), 'x')).to.throw(ProjectionError, 'v.id');
    expect(() => send(Field(wrapping(Shelf), NotNull()), 0)).to.throw(ProjectionError, 'got null');
    expect(() => send(id, Promise.resolve())).to.throw(ProjectionError, 'promise');
  });

  it('shows each side in selection and the access table', () => {
    const column = defineType({ name: 'column', wire: Shelf, write: (value) => value });
    const Book = dto(
      'Book',
      { shelf, column, part: Field(column, Reads('part.id')) },
      { annotations: [JsonView(Public), ReadOnly()] },
    );
    expect(selection(Book, Public).paths).to.eql(['column', 'part.id', 'shelf.id']);
    const rows = accessTable(Book).fields.filter(({ path }) => path.startsWith('shelf.'));
    expect(rows.map(({ path, shownIn }) => [path, shownIn])).to.eql([
      ['shelf.id', ['Public', 'Owner']],
      ['shelf.code', ['Owner']],
    ]);
  });

  it('works in params, a query, headers, a form, OpenAPI and toYup', async () => {
    const Named = dto('Named', { id, level: enumOf(Level) });
    const router = express.Router();
    const parts = ['params', 'query', 'headers'].map((from) => validate(Named, { from }));
    router.post(
      '/:id',
      express.urlencoded({ extended: false }),
      ...parts,
      validate(Named),
      (req, res) => res.json([req.params.id, req.query.id, req.query.level, req.body]),
    );
    const app = express().use(router).use(problemDetails());
    const post = (header) =>
      request(app)
        .post('/aaaa?id=bbbb&level=High')
        .set('id', header)
        .type('form')
        .send('id=cccc&level=');
    expect((await post('dddd')).body).to.eql([
      { hex: 'aaaa' },
      { hex: 'bbbb' },
      1,
      { id: { hex: 'cccc' } },
    ]);
    expect((await post('0000')).status).to.equal(400);
    const { parameters } = openapi({ info: { title: 't', version: '1' }, routers: { '/': router } })
      .paths['/{id}'].post;
    expect(parameters[0].schema).to.eql({ type: 'string', pattern: '^[0-9a-f]{4}$' });
    expect(toYup(Named).validateSync({ id: 'abcd', level: 'Low' })).to.eql({
      id: new Id('abcd'),
      level: 0,
    });
  });

  it('refuses each misuse at start-up', () => {
    const Free = defineConstraint({ name: 'Free', async: true, validate: async () => true });
    const on = (wire) => defineType({ name: 't', wire });
    const misuses = [
      [() => defineType({ name: 't' }), '"wire" is undefined'],
      [() => defineType({ name: 't', wire: string(), sent: undefined }), '"sent" is undefined'],
      [() => defineType({ name: 't', wire: string(), parse: String }), '"parse" is not an option'],
      [() => defineType({ name: 't', wire: string(), read: async () => 1 }), 'cannot be async'],
      [() => read(Field(id, Size({ max: 1 }))), 'Put it on the type\'s "wire"'],
      [() => read(on(Field(string(), Free()))), 'Put the lookup on the field'],
      [() => read(on(string().when('other', () => string()))), 'names the field "other"'],
      [() => read(jsonText([id])), 'it holds the type id'],
      [() => read(Field(id, JsonView(Public))), 'any client could set it'],
      [() => read(Field(enumOf(Level), JsonView(Public))), 'any client could set it'],
      [
        () => validator(dto('B', { id: shelf }, { extends: dto('A', { id }) })),
        'inherited as a id',
      ],
      [() => enumOf(['a']), 'pass an enum'],
      [() => bytes({ max: 1 }), 'takes no options'],
    ];
    for (const [misuse, text] of misuses) expect(misuse).to.throw(DefinitionError, text);
  });
});

describe('bytes, enumOf and jsonText', () => {
  it('reads strict base64 and base64url, and counts bytes', () => {
    for (const text of ['+/8=', '+/8', '-_8=', '-_8'])
      expect(read(bytes(), text)).to.eql(Uint8Array.of(251, 255));
    for (const text of ['+_8=', 'QQ=', 'QR==', 'Q', 'QQ==QQ==', 'QU JD', '====', 'QUJD=', 1])
      expect(read(bytes(), text), text).to.equal('v Type');
    expect(read(bytes(), 'A'.repeat(8e6))).to.have.length(6e6);
    expect(read(Field(bytes(), Size({ max: 2 })), 'QUI=')).to.have.length(2);
    expect(read(Field(bytes(), Size({ max: 2 })), 'QUJD')).to.equal('v Size');
  });

  it('sends bytes in each form', () => {
    const forms = [
      Buffer.from('xAB').subarray(1),
      Uint8Array.of(65, 66),
      Uint8Array.of(65, 66).buffer,
    ];
    for (const form of forms) expect(send(bytes(), form, Loose)).to.equal('QUI=');
    expect(() => send(bytes(), 'QUI=')).to.throw(ProjectionError, 'got a string');
  });

  it("takes and sends only an enum's names", () => {
    expect(['Low', 0, '0', 'constructor'].map((v) => read(enumOf(Level), v))).to.eql([
      0,
      'v OneOf',
      'v OneOf',
      'v OneOf',
    ]);
    expect([0, 1n, '1'].map((v) => send(enumOf(Level), v, Loose))).to.eql(['Low', 'High', 'High']);
    expect(() => send(enumOf(Level), 7, Loose)).to.throw(ProjectionError, 'one of Low, High');
    expect(schemaOf(enumOf(Level)).enum).to.eql(['Low', 'High', null]);
  });

  it('stores JSON text, and filters text and parsed values alike', () => {
    expect(read(jsonText(dto('T', { n: bigInt() })), { n: 1, more: 2 })).to.equal('{"n":"1"}');
    for (const stored of ['{"id":1,"code":"SECRET"}', { id: 1, code: 'SECRET' }])
      expect(send(jsonText(Shelf), stored)).to.eql({ id: 1 });
    expect(() => send(jsonText(anyJson()), '{SECRET')).to.throw(
      ProjectionError,
      /^(?!.*SECRET).*malformed/,
    );
  });
});

describe('the two directions of a type', () => {
  it('refuses an instant that no view could send', () => {
    for (const v of ['9999-12-31T23:59:59-05:00', '0000-01-01T00:00+01:00', new Date(8e15)])
      expect(read(date(), v)).to.equal('v Type');
    expect(send(date(), read(date(), '9999-12-31T23:59:59Z'))).to.equal('9999-12-31T23:59:59.000Z');
  });

  it('keeps the zone of a day that is declared again', () => {
    for (const [timeZone, step] of [
      ['Etc/GMT+12', 0],
      ['Etc/GMT-14', -1],
    ]) {
      const Parent = dto('Parent', { v: Field(localDate({ timeZone }), FutureOrPresent()) });
      const v = new Date(Date.now() + step * 864e5).toLocaleDateString('sv', { timeZone });
      expect(
        validator(dto('Child', { v: localDate() }, { extends: Parent })).check({ v }).ok,
      ).to.equal(step === 0);
    }
  });

  it('writes valid schemas that agree with the check', () => {
    const ajv = new Ajv({ strict: false });
    const allows = (type, v) => ajv.validate(schemaOf(type), v);
    for (const type of [decimal(), bigInt()])
      expect([19, '19', 8].map((v) => allows(Field(type, OneOf([7, 19])), v))).to.eql([
        true,
        true,
        false,
      ]);
    expect(allows(number().min(-Infinity).max(Infinity), 1)).to.equal(true);
    expect(allows(number().moreThan(Infinity), 1)).to.equal(false);
    expect(['ab', 'abc'].map((v) => allows(string().min(-1).max(2.5), v))).to.eql([true, false]);
    expect(allows(string().max(Infinity), 'a')).to.equal(true);
    expect(allows(Field(bigInt(), Max(10n ** 400n)), 1)).to.equal(true);
  });

  it('gives advice that works', () => {
    expect(() => read(Field(localDate(), Rule(string())))).to.throw(
      DefinitionError,
      'Use mixed().test()',
    );
    expect(
      read(Field(localDate(), Rule(mixed().test('odd', 'no', () => false))), '2031-04-05'),
    ).to.equal('v odd');
    expect(() => send(string(), Uint8Array.of(1))).to.throw(
      ProjectionError,
      'Declare the field as bytes()',
    );
    for (const made of ['High', { id: 1 }]) {
      expect(() =>
        send(
          Field(
            number(),
            From(() => made),
          ),
          1,
        ),
      ).to.throw(ProjectionError, /^(?!.*decimal\(\)).*enumOf\(\).*defineType\(\)/);
    }
  });

  it("sends BSON's numbers, Prisma's times and Firestore's timestamps", () => {
    for (const _bsontype of ['Double', 'Int32'])
      expect(send(number(), { _bsontype, value: 7 })).to.equal(7);
    expect(() => send(bigInt(), { _bsontype: 'Double', value: 1e21 })).to.throw(ProjectionError);
    expect(send(localTime(), new Date('1970-01-01T09:30:00Z'))).to.equal('09:30:00');
    expect(send(localTime(), new Date('1970-01-01T09:30:00.250Z'))).to.equal('09:30:00.250');
    expect(() => send(localTime(), new Date('2031-04-05T09:30:00Z'))).to.throw(ProjectionError);
    const stamp = { seconds: 1, nanoseconds: 0, toDate: () => new Date(1000) };
    for (const shown of [Public, Loose])
      expect(send(date(), stamp, shown)).to.equal('1970-01-01T00:00:01.000Z');
  });
});
