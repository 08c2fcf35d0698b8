import { expect } from 'chai';
import { validateYupSchema, yupToFormErrors } from 'formik';
import { array, mixed, number, object, string, tuple } from 'yup';
import * as api from '../../lib/index.js';
import { expectDefinitionError, holding, rejectionOf } from '../support/check.js';

const { dto, Field, JsonName, NotNull, toYup } = api;

describe('toYup', () => {
  const Person = dto('Person', {
    age: Field(
      number().transform((n) => n + 1),
      JsonName('years'),
      NotNull(),
    ),
  });
  const person = toYup(Person);
  const [sent, clean] = [{ years: '1', stray: 1 }, { age: 2 }];
  const passes = (schema) =>
    [null, undefined, sent, {}].map((value) => +schema.isValidSync(value)).join('');

  it('takes null and no value only when that is chained on', async () => {
    expect(passes(person)).to.equal('0010');
    expect(passes(person.nullable())).to.equal('1010');
    expect(passes(person.optional())).to.equal('0110');
    expect(passes(person.notRequired())).to.equal('1110');
    expect(passes(person.notRequired().required())).to.equal('0010');
    expect(await person.nullable().validate(null)).to.equal(null);
    expect((await rejectionOf(person.required('Who?').validate(null))).errors).to.eql(['Who?']);
  });

  it('applies a chained default, transform and condition', () => {
    expect(person.default(sent).validateSync(undefined)).to.eql(clean);
    expect(person.transform((years) => ({ years })).validateSync(1)).to.eql(clean);
    const guest = person.when('$guest', { is: true, then: (it) => it.nullable() });
    expect([true, false].map((it) => guest.isValidSync(null, { context: { guest: it } }))).to.eql([
      true,
      false,
    ]);
  });

  it('keeps the model through concat()', () => {
    expect(passes(person.concat(mixed().nullable()))).to.equal('1010');
    expectDefinitionError(() => person.concat(object({ a: string() })), 'extend the model');
    expectDefinitionError(() => person.concat(toYup(Person)), 'extend the model');
  });

  it('gives the clean value inside another schema, and leaves the input as it was', async () => {
    for (const [schema, around] of [
      [object({ one: person }), (it) => ({ one: it })],
      [array(person), (it) => [it]],
      [object({ all: array(person) }), (it) => ({ all: [it] })],
    ]) {
      const input = around({ ...sent });
      const results = [
        schema.validateSync(input),
        await schema.validate(input),
        schema.cast(input),
      ];
      expect(results).to.eql(Array(3).fill(around(clean)));
      expect(input).to.eql(around(sent));
    }
  });

  it('awaits a test that returns a promise, and casts without it', async () => {
    const schema = toYup(holding(string().test('free', () => Promise.resolve(false))));
    expect([await schema.isValid({ v: 'a' }), schema.cast({ v: 'a' })]).to.eql([false, { v: 'a' }]);
  });

  it('reads the everyday types of a form', async () => {
    const Form = dto('Form', {
      price: api.decimal(),
      id: api.bigInt(),
      day: api.localDate(),
      time: api.localTime(),
      start: api.localDateTime(),
      at: tuple([number(), number()]),
      picture: api.file({ types: ['image/*'] }),
      note: string(),
    });
    const schema = toYup(Form, { emptyAsNull: true });
    const picture = new File(['a'], 'a.png', { type: 'image/png' });
    const texts = { price: '12.50', day: '2031-04-05', time: '09:30', start: '2031-04-05T09:30' };
    const value = await schema.validate({
      ...texts,
      id: '9007199254740993',
      at: ['1', '2'],
      picture,
      note: '',
    });
    expect(value).to.eql({ ...texts, id: 9007199254740993n, at: [1, 2], picture, note: null });
    expect(await schema.validate(value)).to.eql(value);
    const wrong = {
      price: '12,50',
      day: '2031-02-30',
      at: ['1', 'x'],
      picture: new File(['a'], 'a'),
    };
    const errors = await validateYupSchema(wrong, schema).then(() => ({}), yupToFormErrors);
    expect(errors).to.have.keys('price', 'day', 'at', 'picture');
    expect(errors.at[1]).to.be.a('string');
  });
});
