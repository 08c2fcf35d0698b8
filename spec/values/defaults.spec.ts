import { expect } from 'chai';
import {
  bigInt,
  bytes,
  decimal,
  Default,
  DefinitionError,
  dto,
  enumOf,
  Field,
  file,
  filterBy,
  jsonSchema,
  JsonView,
  localDate,
  localDateTime,
  localTime,
  NotNull,
  projector,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import { warningsDuring } from '../support/warnings.js';

enum Level {
  Low,
  High,
}
const Public = view('Public', { ensures: [Default] });
const modelOf = (type) =>
  dto('Row', { value: Field(type, NotNull(), Writable(), JsonView(Public)) });

describe('default() of a value type', () => {
  const cases = [
    ['enumOf', enumOf(Level), Level.Low, 'Low'],
    ['decimal', decimal(), '0.00', '0.00'],
    ['bigInt', bigInt(), 0n, '0'],
    ['localDate', localDate(), '2031-04-05', '2031-04-05'],
    ['localTime', localTime(), '09:30', '09:30'],
    ['localDateTime', localDateTime(), '2031-04-05T09:30', '2031-04-05T09:30'],
    ['bytes', bytes(), Uint8Array.of(65, 66), 'QUI='],
  ];
  for (const [name, type, value, onWire] of cases) {
    it(`fills an absent ${name}(), and the schema states it as on the wire`, () => {
      const Row = modelOf(type.default(value));
      expect(warningsDuring(() => validator(Row))).to.eql([]);
      expect(validator(Row).check({}).value).to.eql({ value });
      expect(validator(Row, { partial: true }).check({}).value).to.eql({});
      expect(validator(Row).check({ value: null }).violations[0].code).to.equal('NotNull');
      expect(validator(modelOf(type)).check({}).ok).to.equal(false);
      const schema = jsonSchema(Row);
      expect(schema.properties.value.default).to.equal(onWire);
      expect(schema).not.to.have.property('required');
    });

    it(`refuses at once a default that is no ${name}()`, () => {
      for (const wrong of ['?', null, undefined, () => value]) {
        expect(() => type.default(wrong)).to.throw(DefinitionError, 'default(): expected');
      }
    });
  }

  it('gives way to a value that is sent, and to null where no rule refuses that', () => {
    const { check } = validator(dto('Row', { level: enumOf(Level).default(Level.High) }));
    expect(check({ level: 'Low' }).value).to.eql({ level: Level.Low });
    expect(check({ level: null }).value).to.eql({ level: null });
  });

  it('fills neither a filter nor a response', () => {
    const Row = modelOf(enumOf(Level).default(Level.High));
    expect(validator(filterBy(Row, Public, ['value'])).check({}).value).to.eql({});
    expect(() => projector(Row, Public)({})).to.throw('got nothing');
  });

  it('says nothing about who may write the field', () => {
    const Row = dto('Row', { level: Field(enumOf(Level).default(Level.Low), JsonView(Public)) });
    expect(() => validator(Row)).to.throw(DefinitionError, 'any client could set it');
  });

  it('is refused for a file', () => {
    expect(() => file().default('a')).to.throw(DefinitionError, 'cannot have a default');
  });
});
