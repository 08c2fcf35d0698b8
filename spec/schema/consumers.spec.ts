import { sValidator } from '@hono/standard-validator';
import { expect } from 'chai';
import { validateYupSchema, yupToFormErrors } from 'formik';
import { Hono } from 'hono';
import { number, object, string } from 'yup';
import { defineConstraint, dto, Field, Min, NotNull, toYup, validator } from '../../lib/index.js';
import { holding, rejectionOf } from '../support/check.js';
import { New, signUp, User } from '../support/user.js';

const Free = defineConstraint({
  name: 'Free',
  async: true,
  validate: async (value, ctx) => value !== ctx.context?.taken,
});

describe('a validator as a Standard Schema', () => {
  it('makes Hono accept and refuse the right input', async () => {
    const Paging = dto('Paging', { page: Field(number().integer(), NotNull(), Min(1)) });
    const check = sValidator('query', validator(Paging, { coerce: true }));
    const app = new Hono().get('/', check, (c) => c.json(c.req.valid('query')));
    expect(await (await app.request('/?page=2&stray=1')).json()).to.eql({ page: 2 });
    const refused = await app.request('/?page=0');
    expect([refused.status, (await refused.json()).error]).to.eql([
      400,
      [{ message: 'must be at least 1', path: ['page'] }],
    ]);
  });

  it('gives a promise where there is a lookup', async () => {
    const { validate } = validator(holding([Field(string(), Free())]))['~standard'];
    const result = await validate(
      { v: ['a', 'b'] },
      { libraryOptions: { context: { taken: 'b' } } },
    );
    expect(result).to.eql({ issues: [{ message: 'is not valid', path: ['v', 1] }] });
  });
});

describe('toYup', () => {
  const formErrors = (schema, values, context) =>
    validateYupSchema(values, schema, false, context).then(() => ({}), yupToFormErrors);

  it('gives Formik the errors of a group, field by field', async () => {
    const schema = toYup(User, { groups: [New] });
    expect(await formErrors(schema, signUp)).to.eql({});
    expect(await formErrors(schema, { ...signUp, name: '', email: 'x' })).to.eql({
      name: 'must not be blank',
      email: 'must be an email address',
    });
    expect(
      await formErrors(toYup(holding([User]), { locale: 'de' }), { v: [{ id: 'x', name: 'a' }] }),
    )
      .to.have.nested.property('v[0].id')
      .that.includes('ganze Zahl');
  });

  it('runs lookups with yup’s context', async () => {
    expect(await formErrors(toYup(holding(string(), Free())), { v: 'a' }, { taken: 'a' })).to.eql({
      v: 'is not valid',
    });
  });

  it('gives the clean value, and checks one field as Formik’s validateField does', async () => {
    const schema = toYup(User);
    const sent = { id: '1', name: ' a ', stray: 1 };
    for (const value of [schema.validateSync(sent), schema.cast(sent), await schema.validate(sent)])
      expect(value).to.eql({ id: 1, name: 'a' });
    expect(await schema.validateAt('id', { id: 1 })).to.equal(1);
    expect((await rejectionOf(schema.validateAt('name', {}))).errors).to.eql(['must not be blank']);
    expect([schema.isValidSync({}), await schema.isValid({})]).to.eql([false, false]);
  });

  it('works inside a yup object and with further tests', async () => {
    expect(await formErrors(object({ owner: toYup(User) }), { owner: {} })).to.eql({
      owner: { name: 'must not be blank' },
    });
    expect(
      toYup(User)
        .test('never', () => false)
        .isValidSync({ name: 'a' }),
    ).to.equal(false);
  });
});
